//! Async functions.

use nanojs_ir::operation::Resumption;
use nanojs_ir::script;

use super::{Coroutine, resumption_after};
use crate::builtins::function;
use crate::builtins::promise::{Promise, Reaction, await_value};
use crate::{Attributes, Instance, Intrinsic, Item, JsResult, Member, Payload, Vm, trace_fields};

pub static FUNCTION: Intrinsic = Intrinsic::constructor(
    "AsyncFunction",
    1,
    |vm, args| {
        function::create_dynamic(vm, args, Some(script::Coroutine::Async), &FUNCTION_PROTOTYPE)
    },
    &FUNCTION_PROTOTYPE,
)
.inheriting(&function::CONSTRUCTOR);

pub static FUNCTION_PROTOTYPE: Intrinsic =
    Intrinsic::object("AsyncFunction.prototype").inheriting(&function::PROTOTYPE).with(&[
        Member::object("constructor", &FUNCTION).with_attributes(Attributes::CONFIGURABLE),
        Member::tag("AsyncFunction"),
    ]);

/// One call that has not ended.
#[derive(Clone, Copy)]
struct Task {
    coroutine: Coroutine,
    promise: Instance<Promise>,
}

trace_fields!(Task: coroutine, promise);

/// Runs the body to its first `await`, and gives the promise.
pub fn start(vm: &mut Vm, body: Item) -> JsResult<Item> {
    let (coroutine, promise) = (Coroutine::new(vm, body), vm.new_promise());
    let task = vm.new_payload(Task { coroutine, promise });
    proceed(vm, task, (Resumption::Next, Item::UNDEFINED))?;
    Ok(promise.into())
}

/// Runs the body until it waits or ends.
fn proceed(vm: &mut Vm, task: Payload<Task>, mut next: (Resumption, Item)) -> JsResult<()> {
    let Task { coroutine, promise } = *task.data(vm);
    loop {
        let outcome = coroutine.resume(vm, next.0, next.1);
        let waiting = match vm.catch(outcome)? {
            Ok((Some(_), awaited)) => await_value(vm, awaited, Reaction::new(wake, task)),
            Ok((None, result)) => return promise.complete(vm, Ok(result)),
            Err(exception) => return promise.complete(vm, Err(exception)),
        };
        let Err(exception) = vm.catch(waiting)? else { return Ok(()) };
        next = (Resumption::Throw, exception);
    }
}

fn wake(vm: &mut Vm, items: [Item; 4]) -> JsResult<()> {
    let (settlement, _, task) = Reaction::unpack(items);
    let task = Payload::from_item(task).expect("the reaction's target is a task");
    proceed(vm, task, resumption_after(settlement))
}
