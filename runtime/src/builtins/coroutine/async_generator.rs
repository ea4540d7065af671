//! Async generators. Each call of a method queues a request, and the requests are answered in order.

use std::collections::VecDeque;

use nanojs_ir::operation::{Resumption, Suspension};
use nanojs_ir::script;

use super::{Coroutine, resumption_after};
use crate::builtins::promise::{Promise, Reaction, Settlement, await_value};
use crate::builtins::{function, iterator};
use crate::{
    Args, Attributes, Class, Instance, Intrinsic, Item, JsResult, Member, Vm, trace_fields,
};

pub static FUNCTION: Intrinsic = Intrinsic::constructor(
    "AsyncGeneratorFunction",
    1,
    |vm, args| {
        function::create_dynamic(
            vm,
            args,
            Some(script::Coroutine::AsyncGenerator),
            &FUNCTION_PROTOTYPE,
        )
    },
    &FUNCTION_PROTOTYPE,
)
.inheriting(&function::CONSTRUCTOR);

pub static FUNCTION_PROTOTYPE: Intrinsic =
    Intrinsic::object("AsyncGeneratorFunction.prototype").inheriting(&function::PROTOTYPE).with(&[
        Member::object("prototype", &PROTOTYPE).with_attributes(Attributes::CONFIGURABLE),
        Member::object("constructor", &FUNCTION).with_attributes(Attributes::CONFIGURABLE),
        Member::tag("AsyncGeneratorFunction"),
    ]);

pub static PROTOTYPE: Intrinsic =
    Intrinsic::object("AsyncGenerator.prototype").inheriting(&iterator::ASYNC_PROTOTYPE).with(&[
        Member::object("constructor", &FUNCTION_PROTOTYPE)
            .with_attributes(Attributes::CONFIGURABLE),
        Member::method("next", 1, |vm, args| request(vm, args, Resumption::Next)),
        Member::method("return", 1, |vm, args| request(vm, args, Resumption::Return)),
        Member::method("throw", 1, |vm, args| request(vm, args, Resumption::Throw)),
        Member::tag("AsyncGenerator"),
    ]);

pub struct AsyncGenerator {
    /// `None` once it is done.
    coroutine: Option<Coroutine>,
    has_started: bool,
    /// It is running or waiting, and will look at the queue afterwards.
    is_busy: bool,
    queue: VecDeque<Request>,
}

trace_fields!(AsyncGenerator: coroutine, queue);

impl Class for AsyncGenerator {
    const NAME: &str = "AsyncGenerator";
}

#[derive(Clone, Copy)]
struct Request {
    mode: Resumption,
    sent: Item,
    promise: Instance<Promise>,
}

trace_fields!(Request: sent, promise);

type Generator = Instance<AsyncGenerator>;

pub fn create(vm: &mut Vm, callee: Item, body: Item) -> JsResult<Item> {
    let prototype = vm.prototype_from_constructor(callee, &PROTOTYPE)?;
    let (coroutine, queue) = (Some(Coroutine::new(vm, body)), VecDeque::new());
    let data = AsyncGenerator { coroutine, has_started: false, is_busy: false, queue };
    Ok(vm.new_instance(prototype, data).into())
}

fn request(vm: &mut Vm, args: &Args, mode: Resumption) -> JsResult<Item> {
    let promise = vm.new_promise();
    let generator: JsResult<Generator> = vm.this_instance(args);
    match vm.catch(generator)? {
        Ok(generator) => {
            let data = generator.data_mut(vm);
            data.queue.push_back(Request { mode, sent: args[0], promise });
            if !std::mem::replace(&mut data.is_busy, true) {
                serve(vm, generator, None)?;
            }
        }
        Err(error) => promise.complete(vm, Err(error))?,
    }
    Ok(promise.into())
}

/// Answers requests until none is left or it has to wait. `awaited` is how the last wait ended.
fn serve(vm: &mut Vm, generator: Generator, mut awaited: Option<Settlement>) -> JsResult<()> {
    while let Some(&request) = generator.data(vm).queue.front() {
        let Some(value) = advance(vm, generator, request, awaited.take())? else { continue };
        let waiting = await_value(vm, value, Reaction::new(wake, generator));
        let Err(exception) = vm.catch(waiting)? else { return Ok(()) };
        awaited = Some(Err(exception));
    }
    generator.data_mut(vm).is_busy = false;
    Ok(())
}

fn wake(vm: &mut Vm, items: [Item; 4]) -> JsResult<()> {
    let (settlement, _, generator) = Reaction::unpack(items);
    serve(vm, generator.downcast().expect("the reaction's target is a generator"), Some(settlement))
}

/// Answers the oldest request, or else gives a value to await first.
fn advance(
    vm: &mut Vm,
    generator: Generator,
    request: Request,
    awaited: Option<Settlement>,
) -> JsResult<Option<Item>> {
    let data = generator.data_mut(vm);
    // It is put back only if the body suspends again.
    let coroutine =
        data.coroutine.take().filter(|_| data.has_started || request.mode == Resumption::Next);
    data.has_started = true;
    let (settlement, is_done) = match (coroutine, request.mode, awaited) {
        (Some(coroutine), ..) => {
            let (mode, sent) = awaited.map_or((request.mode, request.sent), resumption_after);
            let outcome = coroutine.resume(vm, mode, sent);
            let is_suspended = matches!(outcome, Ok((Some(_), _)));
            generator.data_mut(vm).coroutine = is_suspended.then_some(coroutine);
            match vm.catch(outcome)? {
                Ok((Some(Suspension::Await), value)) => return Ok(Some(value)),
                outcome => (outcome.map(|(_, value)| value), !is_suspended),
            }
        }
        (None, Resumption::Next, _) => (Ok(Item::UNDEFINED), true),
        (None, Resumption::Throw, _) => (Err(request.sent), true),
        (None, Resumption::Return, None) => return Ok(Some(request.sent)),
        (None, Resumption::Return, Some(settlement)) => (settlement, true),
    };
    generator.data_mut(vm).queue.pop_front();
    let result = settlement.map(|value| vm.new_iterator_result(value, is_done));
    request.promise.complete(vm, result)?;
    Ok(None)
}
