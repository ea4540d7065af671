//! `Iterator`, and the prototypes that all built-in iterators share.

mod adapters;
mod consumers;
mod helper;
mod sources;

use super::promise::{Promise, Reaction, await_value};
use crate::{Args, Intrinsic, Item, Iteration, JsResult, Key, Member, Object, Thrown, Vm};

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor("Iterator", 0, construct, &PROTOTYPE)
    .with(&[
        Member::method("concat", 0, sources::concat),
        Member::method("from", 1, sources::from),
    ]);

pub static PROTOTYPE: Intrinsic = Intrinsic::object("Iterator.prototype").with(&[
    Member::accessor(
        "constructor",
        |vm, _| Ok(vm.intrinsic(&CONSTRUCTOR).into()),
        |vm, args| set_own(vm, args, vm.names.constructor),
    ),
    Member::method("drop", 1, adapters::drop),
    Member::method("every", 1, consumers::every),
    Member::method("filter", 1, adapters::filter),
    Member::method("find", 1, consumers::find),
    Member::method("flatMap", 1, adapters::flat_map),
    Member::method("forEach", 1, consumers::for_each),
    Member::method("map", 1, adapters::map),
    Member::method("reduce", 1, consumers::reduce),
    Member::method("some", 1, consumers::some),
    Member::method("take", 1, adapters::take),
    Member::method("toArray", 0, consumers::to_array),
    Member::method("@@dispose", 0, |vm, args| call_return(vm, args).map(|_| Item::UNDEFINED)),
    Member::method("@@iterator", 0, |_, args| Ok(args.this)),
    Member::accessor(
        "@@toStringTag",
        |vm, _| Ok(vm.intern_str("Iterator").into()),
        |vm, args| set_own(vm, args, vm.symbols.to_string_tag),
    ),
]);

pub static ASYNC_PROTOTYPE: Intrinsic = Intrinsic::object("AsyncIterator.prototype").with(&[
    Member::method("@@asyncDispose", 0, async_dispose),
    Member::method("@@asyncIterator", 0, |_, args| Ok(args.this)),
]);

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_new(args)?;
    if args.new_target == args.callee.into() {
        return vm.throw_type_error("Abstract class Iterator not directly constructable");
    }
    let prototype = vm.prototype_from_constructor(args.new_target, &PROTOTYPE)?;
    Ok(vm.new_object_with_prototype(Some(prototype)).into())
}

/// SetterThatIgnoresPrototypeProperties: an assignment acts as if the prototype had a plain property.
fn set_own(vm: &mut Vm, args: &Args, key: Key) -> JsResult<Item> {
    let this = this_object(vm, args)?;
    if this == vm.intrinsic(&PROTOTYPE) {
        return vm.throw_failed_set(args.this, key);
    }
    match vm.has_own_property(this, key)? {
        true => vm.set(this, key, args[0])?,
        false => vm.create_data_property_or_throw(this, key, args[0])?,
    }
    Ok(Item::UNDEFINED)
}

fn call_return(vm: &mut Vm, args: &Args) -> JsResult<Option<Item>> {
    let method = vm.get_method(args.this, vm.names.return_)?;
    method.map(|method| vm.call(method, args.this, &[])).transpose()
}

fn async_dispose(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let promise = vm.new_promise();
    let finish = |vm: &mut Vm, items| {
        let (settlement, _, promise) = Reaction::unpack(items);
        Promise::of(promise).complete(vm, settlement.map(|_| Item::UNDEFINED))
    };
    let started = call_return(vm, args).and_then(|result| match result {
        Some(result) => await_value(vm, result, Reaction::new(finish, promise)),
        None => promise.complete(vm, Ok(Item::UNDEFINED)),
    });
    if let Err(error) = vm.catch(started)? {
        promise.complete(vm, Err(error))?;
    }
    Ok(promise.into())
}

fn this_object(vm: &mut Vm, args: &Args) -> JsResult<Object> {
    args.this.as_object().map_or_else(|| vm.throw_incompatible_receiver(args), Ok)
}

/// GetIteratorDirect.
fn direct(vm: &mut Vm, iterator: Object) -> JsResult<Iteration> {
    Ok(Iteration { iterator, next: vm.get(iterator, vm.names.next)? })
}

/// How a method starts: it checks its argument, and closes the iterator if that is bad.
fn begin<T>(
    vm: &mut Vm,
    args: &Args,
    check: impl FnOnce(&mut Vm, Item) -> JsResult<T>,
) -> JsResult<(Iteration, T)> {
    let this = this_object(vm, args)?;
    let argument = check(vm, args[0]).or_else(|Thrown| vm.close_iterator_on_unwind(this))?;
    Ok((direct(vm, this)?, argument))
}

/// GetIteratorFlattenable: the value is an iterable, or else an iterator itself.
fn flattenable(vm: &mut Vm, value: Item) -> JsResult<Iteration> {
    match vm.get_method(value, vm.symbols.iterator)? {
        Some(method) => vm.get_iterator_from_method(value, method.into()),
        None => vm.require_object(value).and_then(|iterator| direct(vm, iterator)),
    }
}
