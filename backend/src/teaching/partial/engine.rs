//! Calls functions that are compiled part of the way, and runs what the interpreter's loop leaves to it.

use std::cell::Cell;
use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

use nanojs_ir::graph::fast::{Fast, FrameState, Guarded, Sinking};
use nanojs_ir::graph::{Compiler, Site};
use nanojs_ir::primitive::AnyPrimitive;
use nanojs_ir::script::FunctionId;
use nanojs_runtime::primitives::implementation;
use nanojs_runtime::{ActiveCall, Args, Engine, Item, JsResult, Thrown, Tracer, Vm};

use super::fast::{Evaluator, convert_operands};
use super::function::{PartialFunction, PartlyCompiled, Version};
use super::suspension::{restore, suspend};
use super::trace::Stopped;
use crate::calls::{Activations, Caller, Completion, PendingCall, walk_stack};
use crate::interpreter::{self, Frame, Next, Special, SpecialInstruction};
use crate::options::Options;
use crate::program::{Body, Program};

struct PartialEngine {
    program: Rc<Program>,
    pending: PendingCall,
    /// What takes the place of the pending call.
    sequel: Cell<Option<Sequel>>,
    activations: Activations<Site>,
}

/// What is to happen once a frame with fast operations is gone. Its values wait as a pending call's do.
enum Sequel {
    Deoptimize(Rc<FrameState>),
    /// A tail call of this function's native version.
    Native(FunctionId),
}

/// Has the VM call the functions of a new program through this engine.
pub fn install(vm: &mut Vm, options: &Options, compiler: Rc<dyn Compiler>) -> Rc<Program> {
    let program = Program::new::<PartialFunction>(compiler, options);
    let (pending, sequel, activations) = Default::default();
    vm.set_engine(Rc::new(PartialEngine {
        program: program.clone(),
        pending,
        sequel,
        activations,
    }));
    program
}

impl Engine for PartialEngine {
    fn call(&self, vm: &mut Vm, args: &Args) -> JsResult<Item> {
        let completion = self.start(vm, args);
        self.complete(vm, completion)
    }

    fn forget_dead(&self, tracer: &Tracer) {
        self.program.forget_dead(tracer);
    }

    fn walk_stack(&self, _: &Vm, visit: &mut dyn FnMut(ActiveCall) -> ControlFlow<()>) {
        walk_stack(self, std::iter::empty(), visit);
    }
}

impl Caller for PartialEngine {
    fn program(&self) -> &Program {
        &self.program
    }

    fn pending(&self) -> &PendingCall {
        &self.pending
    }

    fn activations(&self) -> &Activations<Site> {
        &self.activations
    }

    fn start(&self, vm: &mut Vm, args: &Args) -> Completion {
        let code = args.callee.code();
        let Some(function) = PartialFunction::of(&code) else {
            return self.start_built_in(vm, args);
        };
        self.program.watchdog.use_fuel(vm);
        let Ok(compiled) = function.compile(vm, &self.program) else { return Completion::Throw };
        let version = if compiled.accepts(vm, args) {
            &compiled.version
        } else {
            compiled.trace_rejection(vm, &self.program, args);
            compiled.inlined()
        };
        let completion = interpreter::call(vm, self, version, args);
        self.follow(vm, compiled, completion)
    }
}

impl interpreter::Hooks for PartialEngine {
    type Function = Version;

    fn iterate(
        &self,
        vm: &mut Vm,
        _: &Version,
        _: Frame,
        _: usize,
        _: &mut usize,
    ) -> Option<Completion> {
        self.program.watchdog.use_fuel(vm);
        None
    }

    #[inline(never)]
    fn special(&self, vm: &mut Vm, version: &Version, frame: Frame, at: usize) -> Next {
        let bytecode = &version.bytecode;
        let SpecialInstruction { special, site, result, is_tail_call, handler } =
            bytecode.special(at);
        let op = match special {
            Special::Suspend(why) => return Break(suspend(vm, bytecode, frame, at, *why)),
            Special::Resume => return Continue(restore(bytecode, frame).unwrap_or(at) + 1),
            Special::Hint(hint) => {
                let Some(converted) = convert_operands(hint, bytecode.listed(frame, at)) else {
                    return Break(self.deoptimize(vm, version, frame, at));
                };
                frame.set(result, converted[0]);
                return Continue(at + 1);
            }
            Special::Count(counter) => {
                counter.count();
                return Continue(at + 1);
            }
            Special::Fast(op) => op,
        };
        if op.checkpoint().is_some() {
            let kept = std::iter::once(at.into()).chain(bytecode.listed(frame, at));
            (bytecode.aside..).zip(kept).for_each(|(slot, value)| frame.set(slot, value));
            return Continue(at + 1);
        }
        // Whatever these point to is still in the frame, where the collector finds it.
        let Some(operands) = convert_operands(op, bytecode.listed(frame, at)) else {
            return Break(self.deoptimize(vm, version, frame, at));
        };
        if is_tail_call {
            let Some(Fast::CallNative(callee, _)) = op.fast() else {
                unreachable!("only a call is a tail call")
            };
            return Break(self.leave(Sequel::Native(callee.id), operands));
        }
        match self.activations.at(site, || self.fast(vm, version, op, &operands)) {
            Some(Ok(value)) => frame.set(result, value),
            Some(Err(Thrown)) => return handler.map_or(Break(Completion::Throw), Continue),
            None => return Break(self.deoptimize(vm, version, frame, at)),
        }
        Continue(at + 1)
    }
}

impl PartialEngine {
    /// `None` if a guard fails.
    fn fast(
        &self,
        vm: &mut Vm,
        version: &Version,
        op: &Sinking,
        operands: &[Item],
    ) -> Option<JsResult<Item>> {
        if let Some(Fast::CallNative(callee, _)) = op.fast() {
            let (compiled, completion) = self.start_native(vm, callee.id, operands);
            let completion = self.follow(vm, compiled, completion);
            return Some(self.complete(vm, completion));
        }
        if let Some(&Fast::Primitive(primitive)) = op.fast() {
            return Some(implementation(AnyPrimitive::Fast(primitive)).call(vm, operands));
        }
        let (program, pool, watchpoint) =
            (&self.program, &version.bytecode.pool, &version.watchpoint);
        Evaluator { vm, program, pool, watchpoint }.evaluate(op, operands).map(Ok)
    }

    fn deoptimize(&self, vm: &mut Vm, version: &Version, frame: Frame, at: usize) -> Completion {
        let Version { bytecode, watchpoint, traced } = version;
        let (aside, site) = (bytecode.aside, bytecode.special(at).site);
        let latest = frame.get(aside).as_int().map(|at| bytecode.special(at as usize).special);
        let Some(Special::Fast(Sinking::Checkpoint(state))) = latest else {
            unreachable!("a checkpoint is in force at every guard")
        };
        if let Some(traced) = traced {
            let speculating = traced.speculating(&self.program, &bytecode.pool, watchpoint);
            Stopped { bytecode, frame, at }.report(vm, &traced.guarded, speculating, state);
        }
        self.program.statistics.borrow_mut().count_deoptimization(site);
        let values = (aside + 1..).take(state.values.len()).map(|slot| frame.get(slot));
        self.leave(Sequel::Deoptimize(state.clone()), values)
    }

    fn leave(&self, sequel: Sequel, values: impl IntoIterator<Item = Item>) -> Completion {
        self.sequel.set(Some(sequel));
        self.pending.leave_values(values)
    }

    // ANCHOR: follow
    /// Does what each frame leaves to be done, in constant space.
    fn follow(
        &self,
        vm: &mut Vm,
        mut compiled: Rc<PartlyCompiled>,
        mut completion: Completion,
    ) -> Completion {
        while let Some(sequel) = self.sequel.take() {
            let followed = self.pending.with_values(vm, |vm, values| match sequel {
                Sequel::Deoptimize(state) => {
                    completion = interpreter::resume(vm, self, compiled.inlined(), &state, values)
                }
                Sequel::Native(callee) => {
                    (compiled, completion) = self.start_native(vm, callee, values)
                }
            });
            if followed.is_err() {
                return Completion::Throw;
            }
        }
        completion
    }
    // ANCHOR_END: follow

    fn start_native(
        &self,
        vm: &mut Vm,
        function: FunctionId,
        inputs: &[Item],
    ) -> (Rc<PartlyCompiled>, Completion) {
        self.program.watchdog.use_fuel(vm);
        let code = self.program.function(function).code(vm);
        let compiled = PartialFunction::of_script(&code).compiled.get().cloned();
        let compiled = compiled.expect("a function has no signature until it is compiled");
        let completion = interpreter::call_with(vm, self, &compiled.version, inputs);
        (compiled, completion)
    }
}
