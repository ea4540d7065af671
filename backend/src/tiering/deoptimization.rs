//! The ways from machine code back to the interpreter.

use nanojs_ir::graph::Site;
use nanojs_ir::graph::fast::{FrameState, Suspect};
use nanojs_runtime::{Args, Item, Vm};

use super::compiled::Compiled;
use super::engine::TieredEngine;
use super::function::TieredFunction;
use crate::calls::{Caller, Completion};
use crate::jit::{Entry, Sequel};
use crate::program::Body;
use crate::{interpreter, jit};

impl jit::Hooks for TieredEngine {
    type Owner = Compiled;

    #[inline(always)]
    fn interpret(&self, vm: &mut Vm, args: &Args) -> Completion {
        let code = args.callee.code();
        let function = TieredFunction::of_script(&code);
        match self.warm_up(vm, function) {
            // It has just been compiled. Calling it from here would keep this frame under its tail calls.
            Some(_) if !args.is_construct() => self.pending().leave(args),
            _ => self.interpret_call(vm, function, args),
        }
    }

    fn reject(&self, vm: &mut Vm, args: &Args) -> Completion {
        let code = args.callee.code();
        let tiered = TieredFunction::of_script(&code);
        if let Some(failed) = tiered.tier.latest() {
            if let Some(signature) = &failed.signature
                && self.program().tracing.deoptimizations
            {
                failed.speculating(self.program()).report_rejection(vm, signature, args);
            }
            let site = &tiered.function().plain().site;
            self.scheduler.count_deoptimization(vm, &failed, &tiered.tier, site);
        }
        self.interpret_call(vm, tiered, args)
    }

    // ANCHOR: deoptimize
    fn deoptimize(
        &self,
        vm: &mut Vm,
        failed: &Compiled,
        guard: &Site,
        state: &FrameState,
        values: &[Item],
    ) -> Completion {
        let resumable = failed.resumable(vm, self.program(), &self.scheduler.options);
        resumable.learn_from(self.program(), state, values);
        self.scheduler.count_deoptimization(vm, &failed.compilation, &failed.tier, guard);
        interpreter::resume(vm, self, resumable, state, values)
    }
    // ANCHOR_END: deoptimize

    fn trace_guard(
        &self,
        vm: &mut Vm,
        failed: &Compiled,
        guard: &Suspect,
        values: &[Item],
        state: &FrameState,
    ) {
        failed.compilation.speculating(self.program()).report_guard(vm, guard, values, state);
    }

    fn access_is_busy(&self, vm: &mut Vm, compiled: &Compiled) {
        self.scheduler.compile_with_feedback(vm, compiled);
    }

    fn stays_hot(&self, vm: &mut Vm, compiled: &Compiled) -> Sequel {
        self.scheduler.code_stays_hot(vm, compiled)
    }

    #[inline(always)]
    fn take_osr_entry(&self) -> Option<Entry> {
        self.osr_entry.take()
    }
}
