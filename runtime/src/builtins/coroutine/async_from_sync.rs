//! The wrapper that lets `for await` and an async `yield*` use a synchronous iterator.

use nanojs_ir::operation::Resumption;

use crate::builtins::iterator;
use crate::builtins::promise::{Promise, Reaction, await_value};
use crate::{
    Args, Class, Function, Instance, Intrinsic, Item, Iteration, JsResult, Member, Object, Pending,
    Thrown, Vm, trace_fields,
};

static PROTOTYPE: Intrinsic = Intrinsic::object("AsyncFromSyncIterator.prototype")
    .inheriting(&iterator::ASYNC_PROTOTYPE)
    .with(&[
        Member::method("next", 1, |vm, args| method(vm, args, Resumption::Next)),
        Member::method("return", 1, |vm, args| method(vm, args, Resumption::Return)),
        Member::method("throw", 1, |vm, args| method(vm, args, Resumption::Throw)),
    ]);

struct AsyncFromSync(Iteration);

trace_fields!(AsyncFromSync: 0);

impl Class for AsyncFromSync {
    const NAME: &str = "Async-from-Sync Iterator";
}

/// How an iterable gives its iterator.
pub enum Opener {
    Async(Function),
    Sync(Function),
}

/// GetIterator, with the kind `async`.
pub fn get_async_iterator(vm: &mut Vm, iterable: Item) -> JsResult<Item> {
    match find_method(vm, iterable)? {
        Some(method) => open(vm, iterable, method).map(Item::from),
        None => vm.throw_not_a(iterable, "async iterable"),
    }
}

pub fn find_method(vm: &mut Vm, iterable: Item) -> JsResult<Option<Opener>> {
    if iterable.is_nullish() {
        return vm.throw_not_a(iterable, "async iterable");
    }
    match vm.get_method(iterable, vm.symbols.async_iterator)? {
        Some(method) => Ok(Some(Opener::Async(method))),
        None => Ok(vm.get_method(iterable, vm.symbols.iterator)?.map(Opener::Sync)),
    }
}

pub fn open(vm: &mut Vm, iterable: Item, method: Opener) -> JsResult<Object> {
    match method {
        Opener::Async(method) => match vm.call(method, iterable, &[])?.as_object() {
            Some(iterator) => Ok(iterator),
            None => {
                vm.throw_type_error("Result of the Symbol.asyncIterator method is not an object")
            }
        },
        Opener::Sync(method) => {
            let iteration = vm.get_iterator_from_method(iterable, method.into())?;
            let prototype = vm.intrinsic(&PROTOTYPE);
            Ok(vm.new_instance(prototype, AsyncFromSync(iteration)).object())
        }
    }
}

fn method(vm: &mut Vm, args: &Args, mode: Resumption) -> JsResult<Item> {
    let promise = vm.new_promise();
    let started = forward(vm, args, mode, promise);
    if let Err(exception) = vm.catch(started)? {
        promise.complete(vm, Err(exception))?;
    }
    Ok(promise.into())
}

/// Calls the synchronous method, and awaits the value in its result.
fn forward(vm: &mut Vm, args: &Args, mode: Resumption, promise: Instance<Promise>) -> JsResult<()> {
    let Iteration { iterator, next } = vm.this_instance::<AsyncFromSync>(args)?.data(vm).0;
    let method = match mode {
        Resumption::Next => Some(next),
        Resumption::Return => vm.get_method(iterator.into(), vm.names.return_)?.map(Item::from),
        Resumption::Throw => vm.get_method(iterator.into(), vm.names.throw)?.map(Item::from),
    };
    let Some(method) = method else {
        if mode == Resumption::Throw {
            vm.close_iterator(iterator)?;
            return vm.throw_type_error("The iterator does not provide a 'throw' method");
        }
        let result = vm.new_iterator_result(args[0], true);
        return promise.complete(vm, Ok(result));
    };
    let result = vm.call(method, iterator.into(), args.values)?;
    let result = vm.require_iterator_result(result)?;
    let is_done = vm.get(result, vm.names.done)?.is_truthy();
    let value = vm.get(result, vm.names.value)?;

    // A rejection ends the loop, so the iterator is closed unless it has ended or is being closed.
    let to_close = (!is_done && mode != Resumption::Return).then_some(iterator);
    let reaction = Reaction {
        on_fulfilled: is_done.into(),
        on_rejected: to_close.map_or(Item::UNDEFINED, Item::from),
        ..Reaction::new(answer, promise)
    };
    await_value(vm, value, reaction)
        .or_else(|Thrown| to_close.map_or(Err(Thrown), |it| vm.close_iterator_on_unwind(it)))
}

fn answer(vm: &mut Vm, items: [Item; 4]) -> JsResult<()> {
    let (settlement, promise) = match Reaction::unpack(items) {
        (Ok(value), is_done, promise) => {
            (Ok(vm.new_iterator_result(value, is_done.is_truthy())), promise)
        }
        (Err(reason), to_close, promise) => {
            if let Some(iterator) = to_close.as_object() {
                vm.close_iterator_for(iterator, Pending::Exception(reason))?;
            }
            (Err(reason), promise)
        }
    };
    Promise::of(promise).complete(vm, settlement)
}
