//! What a promise holds, how it is settled, and who is told.

use std::collections::VecDeque;

use smallvec::SmallVec;

use super::{CONSTRUCTOR, PROTOTYPE};
use crate::builtins::error;
use crate::{
    Args, Class, Instance, Item, JsResult, Payload, StackTrace, Trace, Tracer, Vm, trace_fields,
};

/// The value of a fulfilled promise, or the reason of a rejected one.
pub type Settlement = Result<Item, Item>;

type JobFn = fn(&mut Vm, [Item; 4]) -> JsResult<()>;

#[derive(Default)]
pub struct Promise {
    /// `None` while it is pending.
    is_fulfilled: Option<bool>,
    is_handled: bool,
    result: Item,
    newest_waiter: Option<Payload<Waiter>>,
}

trace_fields!(Promise: result, newest_waiter);

impl Class for Promise {
    const NAME: &str = "Promise";
}

/// A job to queue once a promise is settled. It reads its Items with [`Reaction::unpack`].
#[derive(Clone, Copy)]
pub struct Reaction {
    pub job: JobFn,
    pub on_fulfilled: Item,
    pub on_rejected: Item,
    /// What the job settles or resumes.
    pub target: Item,
}

trace_fields!(Reaction: on_fulfilled, on_rejected, target);

struct Waiter {
    reaction: Reaction,
    older: Option<Payload<Waiter>>,
}

trace_fields!(Waiter: reaction, older);

/// The promises that had no handler when they were rejected, oldest first, with their reasons' origins.
#[derive(Default)]
struct Rejections(VecDeque<(Instance<Promise>, StackTrace)>);

impl Trace for Rejections {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.iter().for_each(|(promise, _)| promise.trace(tracer));
    }
}

impl Vm {
    pub fn new_promise(&mut self) -> Instance<Promise> {
        let prototype = self.intrinsic(&PROTOTYPE);
        self.new_instance(prototype, Promise::default())
    }
}

impl Instance<Promise> {
    pub fn settlement(self, vm: &Vm) -> Option<Settlement> {
        let Promise { is_fulfilled, result, .. } = *self.data(vm);
        Some(if is_fulfilled? { Ok(result) } else { Err(result) })
    }

    /// Resolves or rejects it. Call it once.
    pub fn complete(self, vm: &mut Vm, completion: Settlement) -> JsResult<()> {
        match completion {
            Ok(value) if value.is_object() => return self.resolve_with_object(vm, value),
            settlement => self.settle(vm, settlement),
        }
        Ok(())
    }

    fn resolve_with_object(self, vm: &mut Vm, object: Item) -> JsResult<()> {
        if object == self.into() {
            let message = "Chaining cycle detected for promise #<Promise>";
            let error = vm.new_error(&error::TYPE_ERROR_PROTOTYPE, message);
            return self.complete(vm, Err(error.into()));
        }
        let then = vm.get_value(object, vm.names.then);
        match vm.catch(then)? {
            Ok(then) if then.is_callable() => vm.enqueue_job(
                |vm, [promise, thenable, then, _]| Promise::of(promise).hand_to(vm, then, thenable),
                [self.into(), object, then, Item::UNDEFINED],
            ),
            Ok(_) => self.settle(vm, Ok(object)),
            Err(reason) => self.settle(vm, Err(reason)),
        }
        Ok(())
    }

    /// FulfillPromise and RejectPromise.
    fn settle(self, vm: &mut Vm, settlement: Settlement) {
        let promise = self.data_mut(vm);
        let (Ok(result) | Err(result)) = settlement;
        (promise.is_fulfilled, promise.result) = (Some(settlement.is_ok()), result);
        let (newest, is_handled) = (promise.newest_waiter.take(), promise.is_handled);
        if settlement.is_err() && !is_handled {
            let origin = vm.origin_of(result);
            vm.state::<Rejections>().0.push_back((self, origin));
        }
        // Queueing a job never collects, so the reactions need no root.
        let waiters = std::iter::successors(newest, |waiter| waiter.data(vm).older);
        let reactions: SmallVec<[_; 2]> = waiters.map(|waiter| waiter.data(vm).reaction).collect();
        reactions.iter().rev().for_each(|reaction| reaction.enqueue(vm, settlement));
    }

    /// PerformPromiseThen.
    pub fn subscribe(self, vm: &mut Vm, reaction: Reaction) {
        self.data_mut(vm).is_handled = true;
        let Some(settlement) = self.settlement(vm) else {
            let waiter = vm.new_payload(Waiter { reaction, older: self.data(vm).newest_waiter });
            self.data_mut(vm).newest_waiter = Some(waiter);
            return;
        };
        if settlement.is_err() {
            // Keeps the list short in a loop that rejects and handles.
            vm.state::<Rejections>().0.pop_back_if(|(newest, _)| *newest == self);
        }
        reaction.enqueue(vm, settlement);
    }

    /// Calls an executor or a `then` with fresh resolving functions, and rejects with what it throws.
    pub(super) fn hand_to(self, vm: &mut Vm, function: Item, this: Item) -> JsResult<()> {
        let [resolve, reject] = self.resolving_functions(vm);
        let result = vm.call(function, this, &[resolve, reject]);
        if let Err(reason) = vm.catch(result)? {
            vm.call(reject, Item::UNDEFINED, &[reason])?;
        }
        Ok(())
    }

    /// CreateResolvingFunctions. They share a slot, and the first to be called takes the promise from it.
    pub(super) fn resolving_functions(self, vm: &mut Vm) -> [Item; 2] {
        let slot = [vm.new_payload(Some(self)).into()];
        let resolve =
            vm.new_built_in("", 1, |vm, args| complete_once(vm, args, Ok(args[0])), &slot);
        let reject =
            vm.new_built_in("", 1, |vm, args| complete_once(vm, args, Err(args[0])), &slot);
        [resolve.into(), reject.into()]
    }
}

fn complete_once(vm: &mut Vm, args: &Args, completion: Settlement) -> JsResult<Item> {
    let slot: Payload<Option<Instance<Promise>>> =
        Payload::from_item(args.callee.capture(0)).expect("a resolving function captures its slot");
    if let Some(promise) = slot.data_mut(vm).take() {
        if let Err(reason) = completion {
            vm.note_origin(reason);
        }
        promise.complete(vm, completion)?;
    }
    Ok(Item::UNDEFINED)
}

impl Promise {
    /// For an Item that the runtime itself has put aside.
    pub fn of(item: Item) -> Instance<Promise> {
        item.downcast().expect("a promise was stored here")
    }
}

impl Reaction {
    /// One with no handlers of the program's.
    pub fn new(job: JobFn, target: impl Into<Item>) -> Reaction {
        let (on_fulfilled, on_rejected) = (Item::UNDEFINED, Item::UNDEFINED);
        Reaction { job, on_fulfilled, on_rejected, target: target.into() }
    }

    /// The settlement, the handler that goes with it, and the target.
    pub fn unpack([is_fulfilled, value, handler, target]: [Item; 4]) -> (Settlement, Item, Item) {
        (if is_fulfilled == Item::TRUE { Ok(value) } else { Err(value) }, handler, target)
    }

    fn enqueue(&self, vm: &mut Vm, settlement: Settlement) {
        let items = match settlement {
            Ok(value) => [Item::TRUE, value, self.on_fulfilled, self.target],
            Err(reason) => [Item::FALSE, reason, self.on_rejected, self.target],
        };
        vm.enqueue_job(self.job, items);
    }
}

/// Await. The promises that the standard makes and nobody can see are left out: the one that `then`
/// would give, and the one around a primitive.
pub fn await_value(vm: &mut Vm, value: Item, reaction: Reaction) -> JsResult<()> {
    if value.is_object() {
        let constructor = vm.intrinsic(&CONSTRUCTOR).into();
        Promise::of(super::promise_resolve(vm, constructor, value)?.into()).subscribe(vm, reaction);
    } else {
        reaction.enqueue(vm, Ok(value));
    }
    Ok(())
}

/// The oldest rejected promise that still has no handler, its reason, and where that came from. Each is given once.
pub fn take_unhandled_rejection(vm: &mut Vm) -> Option<(Instance<Promise>, Item, StackTrace)> {
    while let Some((promise, origin)) = vm.state::<Rejections>().0.pop_front() {
        let Promise { is_handled, result, .. } = *promise.data(vm);
        if !is_handled {
            return Some((promise, result, origin));
        }
    }
    None
}
