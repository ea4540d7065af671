//! `Iterator.from` and `Iterator.concat`.

use super::helper::{self, Helper};
use super::{CONSTRUCTOR, flattenable};
use crate::{
    Args, Class, Instance, Intrinsic, Item, Iteration, JsResult, Member, Vm, trace_fields,
};

static WRAPPER_PROTOTYPE: Intrinsic = Intrinsic::object("WrapForValidIterator.prototype")
    .inheriting(&super::PROTOTYPE)
    .with(&[Member::method("next", 0, next), Member::method("return", 0, close)]);

/// Lends the methods of `Iterator.prototype` to an iterator that does not inherit them.
struct Wrapper(Iteration);

trace_fields!(Wrapper: 0);

impl Class for Wrapper {
    const NAME: &str = "Iterator";
}

pub fn from(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if !args[0].is_object() && !args[0].is_string() {
        return vm.throw_not_a(args[0], "an iterator or an iterable");
    }
    let iteration = flattenable(vm, args[0])?;
    let constructor = vm.intrinsic(&CONSTRUCTOR).into();
    let constructor = vm.require_function(constructor)?;
    if vm.ordinary_has_instance(constructor, iteration.iterator.into())? {
        return Ok(iteration.iterator.into());
    }
    let prototype = vm.intrinsic(&WRAPPER_PROTOTYPE);
    Ok(vm.new_instance(prototype, Wrapper(iteration)).into())
}

fn next(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let Iteration { iterator, next } = vm.this_instance::<Wrapper>(args)?.data(vm).0;
    vm.call(next, iterator.into(), &[])
}

fn close(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let iterator = vm.this_instance::<Wrapper>(args)?.data(vm).0.iterator.into();
    match vm.get_method(iterator, vm.names.return_)? {
        Some(method) => vm.call(method, iterator, &[]),
        None => Ok(vm.new_iterator_result(Item::UNDEFINED, true)),
    }
}

/// The helper keeps each iterable, followed by the method that opens it.
pub fn concat(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let pairs = vm.new_array(&[]);
    for &iterable in args.values {
        vm.require_object(iterable)?;
        let method = vm.iterator_method(iterable)?;
        pairs.push(vm, iterable)?;
        pairs.push(vm, method)?;
    }
    Ok(helper::create(vm, next_of_any, None, pairs.into(), 0.0))
}

fn next_of_any(vm: &mut Vm, helper: Instance<Helper>) -> JsResult<Option<Item>> {
    loop {
        let Helper { inner, argument, count, .. } = *helper.data(vm);
        if let Some(value) = inner.map(|inner| vm.step_iterator(inner)).transpose()?.flatten() {
            return Ok(Some(value));
        }
        let pairs = argument.as_array().expect("`concat` made it");
        let [iterable, method, ..] = pairs.items(vm)[count as usize..] else { return Ok(None) };
        let inner = vm.get_iterator_from_method(iterable, method)?;
        let helper = helper.data_mut(vm);
        (helper.inner, helper.count) = (Some(inner), count + 2.0);
    }
}
