//! `Array.fromAsync`. The standard writes it as an async function; here each `await` ends a step.

use super::create::{Mapper, construct_this, define_element};
use super::set_length;
use crate::builtins::coroutine::async_from_sync;
use crate::builtins::promise::{Promise, Reaction, Settlement, await_value};
use crate::{Args, Instance, Item, Iteration, JsResult, Object, Payload, Thrown, Vm, trace_fields};

#[derive(Clone, Copy)]
struct Task {
    promise: Instance<Promise>,
    result: Object,
    /// Without an iteration, the values are the elements of `items`, up to `length`.
    iteration: Option<Iteration>,
    items: Item,
    length: u64,
    mapper: Mapper,
    index: u64,
    /// What is to be done with the value that is awaited.
    then: Step,
}

trace_fields!(Task: promise, result, iteration, items, mapper);

type Step = fn(&mut Vm, Payload<Task>, Settlement) -> JsResult<()>;

pub fn from_async(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let promise = vm.new_promise();
    let started = start(vm, args, promise);
    reject_on_failure(vm, promise, started)?;
    Ok(promise.into())
}

fn start(vm: &mut Vm, args: &Args, promise: Instance<Promise>) -> JsResult<()> {
    let (mut items, mapper) = (args[0], Mapper::new(vm, args)?);
    let (result, iteration, length);
    if let Some(method) = async_from_sync::find_method(vm, items)? {
        result = construct_this(vm, args.this, None)?;
        let iterator = async_from_sync::open(vm, items, method)?;
        (iteration, length) =
            (Some(Iteration { iterator, next: vm.get(iterator, vm.names.next)? }), 0);
    } else {
        let source = vm.to_object(items)?;
        (items, iteration, length) = (source.into(), None, vm.length_of_array_like(source)?);
        result = construct_this(vm, args.this, Some(length))?;
    }
    let task = Task { promise, result, iteration, items, length, mapper, index: 0, then: map };
    let task = vm.new_payload(task);
    ask(vm, task)
}

fn ask(vm: &mut Vm, task: Payload<Task>) -> JsResult<()> {
    let Task { iteration, items, length, index, .. } = *task.data(vm);
    match iteration {
        Some(Iteration { iterator, next }) => {
            let result = vm.call(next, iterator.into(), &[])?;
            wait(vm, task, result, unwrap_result)
        }
        None if index < length => {
            let value = vm.get_value(items, index)?;
            wait(vm, task, value, map)
        }
        None => finish(vm, task),
    }
}

fn unwrap_result(vm: &mut Vm, task: Payload<Task>, result: Settlement) -> JsResult<()> {
    let result = result.or_else(|error| vm.throw(error))?;
    let result = vm.require_iterator_result(result)?;
    if vm.get(result, vm.names.done)?.is_truthy() {
        return finish(vm, task);
    }
    let value = vm.get(result, vm.names.value)?;
    map(vm, task, Ok(value))
}

fn map(vm: &mut Vm, task: Payload<Task>, value: Settlement) -> JsResult<()> {
    let Task { mapper, index, .. } = *task.data(vm);
    match value {
        Ok(value) if mapper.has_function() => mapper
            .apply(vm, value, index)
            .and_then(|mapped| wait(vm, task, mapped, store))
            .or_else(|Thrown| close(vm, task)),
        _ => store(vm, task, value),
    }
}

fn store(vm: &mut Vm, task: Payload<Task>, value: Settlement) -> JsResult<()> {
    let Task { result, index, .. } = *task.data(vm);
    let value = value.or_else(|error| vm.throw(error));
    if value.and_then(|value| define_element(vm, result, index, value)).is_err() {
        return close(vm, task);
    }
    task.data_mut(vm).index += 1;
    ask(vm, task)
}

fn finish(vm: &mut Vm, task: Payload<Task>) -> JsResult<()> {
    let Task { promise, result, index, .. } = *task.data(vm);
    set_length(vm, result, index)?;
    promise.complete(vm, Ok(result.into()))
}

/// AsyncIteratorClose, with an exception pending. That outranks whatever closing gives.
fn close(vm: &mut Vm, task: Payload<Task>) -> JsResult<()> {
    let Some(Iteration { iterator, .. }) = task.data(vm).iteration else { return Err(Thrown) };
    let error = vm.take_exception()?;
    // The items are not needed any more.
    task.data_mut(vm).items = error;
    let rethrow: Step = |vm, task, _| vm.throw(task.data(vm).items);
    let waiting = vm.get_method(iterator.into(), vm.names.return_).and_then(|method| {
        let Some(method) = method else { return vm.throw(error) };
        let closing = vm.call(method, iterator.into(), &[])?;
        wait(vm, task, closing, rethrow)
    });
    vm.catch(waiting)?.or_else(|_| vm.throw(error))
}

fn wait(vm: &mut Vm, task: Payload<Task>, value: Item, then: Step) -> JsResult<()> {
    task.data_mut(vm).then = then;
    let resume = |vm: &mut Vm, items| {
        let (settlement, _, task) = Reaction::unpack(items);
        let task = Payload::<Task>::from_item(task).expect("the reaction's target is a task");
        let Task { promise, then, .. } = *task.data(vm);
        let result = then(vm, task, settlement);
        reject_on_failure(vm, promise, result)
    };
    await_value(vm, value, Reaction::new(resume, task))
}

fn reject_on_failure(
    vm: &mut Vm,
    promise: Instance<Promise>,
    result: JsResult<()>,
) -> JsResult<()> {
    vm.catch(result)?.or_else(|error| promise.complete(vm, Err(error)))
}
