//! Ends a run that a faulty pass has spoilt: one that takes too many steps, or whose code a verifier refuses.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use nanojs_ir::graph::Refusal;
use nanojs_ir::script::{FunctionId, Source};
use nanojs_runtime::{Termination, Vm};

use crate::engine::Backend;

#[derive(Default)]
pub struct Watchdog {
    /// A step is a call, or a turn of a loop.
    steps_taken: Cell<u64>,
    refusal: RefCell<Option<(Refusal, Rc<Source>)>>,
}

impl Backend {
    pub fn steps_taken(&self) -> u64 {
        self.watchdog.steps_taken.get()
    }

    /// Why the run was ended, if a verifier did that, and the source of the function that it refused.
    pub fn take_refusal(&self) -> Option<(Refusal, Rc<Source>)> {
        self.watchdog.refusal.take()
    }

    /// At the limit, the run ends with its next call or turn.
    pub(crate) fn count_step(&self, vm: &mut Vm) {
        self.watchdog.steps_taken.update(|steps| steps + 1);
        if self.options.step_limit.is_some_and(|limit| self.steps_taken() > limit) {
            vm.interrupt(Termination::StepLimit);
        }
    }

    /// The run ends with its next call or turn.
    pub(crate) fn refuse(&self, vm: &mut Vm, function: FunctionId, refusal: Refusal) {
        let source = self.function(function).source().clone();
        self.watchdog.refusal.borrow_mut().get_or_insert((refusal, source));
        vm.interrupt(Termination::Exit(1));
    }
}
