//! What an operation needs of an engine, to make a call. Users are generic over it, so calls are direct.

use nanojs_ir::graph::Site;
use nanojs_runtime::{Args, Item, JsResult, Thrown, Vm};

use super::activations::Activations;
use super::completion::{Completion, PendingCall};
use crate::program::Program;

pub trait Caller {
    fn program(&self) -> &Program;

    fn pending(&self) -> &PendingCall;

    fn activations(&self) -> &Activations<Site>;

    /// Runs any function's body, up to its tail call if it makes one.
    fn start(&self, vm: &mut Vm, args: &Args) -> Completion;

    /// Starts what a [`Completion::TailCall`] has left.
    #[inline(never)]
    fn start_pending(&self, vm: &mut Vm) -> JsResult<Completion> {
        self.pending().with_values(vm, |vm, call| self.start_tail_call(vm, call))
    }

    /// `call` has the callee, `this` and the arguments.
    #[inline]
    fn start_tail_call(&self, vm: &mut Vm, call: &[Item]) -> Completion {
        let callee =
            call[0].as_function().expect("the frame that left the call checked its callee");
        let (this, new_target, values) = (call[1], Item::UNDEFINED, &call[2..]);
        self.start(vm, &Args { callee, this, new_target, values })
    }

    /// One that only passes its arguments on to a script function leaves that call pending.
    #[inline]
    fn start_built_in(&self, vm: &mut Vm, args: &Args) -> Completion {
        match vm.forwarded(args, |_, call| self.pending().leave(call)) {
            Ok(left) => left.unwrap_or_else(|| vm.run(args).into()),
            Err(Thrown) => Completion::Throw,
        }
    }

    // ANCHOR: complete
    /// Makes tail calls one after another, in constant space, until one gives a result.
    #[inline]
    fn complete(&self, vm: &mut Vm, mut completion: Completion) -> JsResult<Item> {
        loop {
            completion = match completion {
                Completion::Return(result) => return Ok(result),
                Completion::Throw => return Err(Thrown),
                Completion::TailCall => self.start_pending(vm)?,
            };
        }
    }
    // ANCHOR_END: complete
}
