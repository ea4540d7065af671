//! Calls a function in whichever tier it has reached, and moves a hot loop to machine code while it runs.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::rc::Rc;

use nanojs_ir::graph::machine::Low;
use nanojs_ir::graph::{Compiler, Function, Plain, Site};
use nanojs_regexp::NativeCode;
use nanojs_runtime::{ActiveCall, Args, Code, Engine, Item, JsResult, Tracer, Vm};

use super::function::TieredFunction;
use super::interpreted::Interpreted;
use super::onlooker::Onlooker;
use super::scheduler::Scheduler;
use super::thresholds::{self, WORTH_A_CALL};
use super::{matchers, trace};
use crate::calls::{Activations, Caller, Completion, PendingCall, walk_stack};
use crate::interpreter::{self, Frame, Next, Special};
use crate::jit::{Entry, Jit};
use crate::options::Options;
use crate::program::{Body, Program};

pub struct TieredEngine {
    pub(super) scheduler: Scheduler,
    warm_function: usize,
    pending: PendingCall,
    /// If the pending call is an on-stack replacement, the entry of the loop's code.
    pub(super) osr_entry: Cell<Option<Entry>>,
    activations: Activations<Site>,
}

impl TieredEngine {
    pub(super) fn new(options: Options, compiler: Rc<dyn Compiler>, jit: Jit) -> TieredEngine {
        let program = Program::new::<TieredFunction>(compiler, &options);
        TieredEngine {
            warm_function: thresholds::warm_function(&options),
            scheduler: Scheduler::new(program, options, jit),
            pending: PendingCall::default(),
            osr_entry: Cell::new(None),
            activations: Activations::default(),
        }
    }

    pub fn shared_program(&self) -> Rc<Program> {
        self.scheduler.program.clone()
    }

    /// A run has at most one.
    pub fn admit(&self, onlooker: Rc<Onlooker>) {
        self.scheduler.onlooker.get_or_init(|| onlooker);
    }

    /// Notes that a script of this weight is being loaded.
    pub fn age(&self, vm: &mut Vm, weight: usize) {
        self.scheduler.retirement.age(vm, self.program(), weight);
    }

    /// What [`Options::shows_loops`] has noted for a function, if a loop of it has run.
    pub fn shown_osr_entry(&self, vm: &mut Vm, code: Code) -> Option<Function<Plain>> {
        self.interpreted(vm, TieredFunction::of_script(&code)).shown_osr_entry().cloned()
    }

    // ANCHOR: warm_up
    /// Counts a call, and gives the entry of the function's code if it has any.
    #[inline(always)]
    pub(super) fn warm_up(&self, vm: &mut Vm, function: &TieredFunction) -> Option<Entry> {
        let tier = &*function.tier;
        if tier.entry().is_none() {
            tier.heat.update(|heat| heat + 1);
            tier.calls.update(|calls| calls + 1);
            if tier.heat.get() > self.warm_function {
                self.scheduler.function_is_warm(vm, function);
            }
        }
        tier.entry()
    }
    // ANCHOR_END: warm_up

    #[inline(always)]
    pub(super) fn interpret_call(
        &self,
        vm: &mut Vm,
        function: &TieredFunction,
        args: &Args,
    ) -> Completion {
        let interpreted = self.interpreted(vm, function);
        interpreter::call(vm, self, interpreted, args)
    }

    #[inline(always)]
    fn interpreted<'f>(&self, vm: &mut Vm, function: &'f TieredFunction) -> &'f Interpreted {
        function.interpreted(vm, &self.scheduler.program, &self.scheduler.options)
    }
}

impl Engine for TieredEngine {
    fn call(&self, vm: &mut Vm, args: &Args) -> JsResult<Item> {
        let completion = self.start(vm, args);
        self.complete(vm, completion)
    }

    fn trace_roots(&self, return_addresses: &[usize], tracer: &mut Tracer) {
        self.scheduler.trace_roots(return_addresses, tracer);
    }

    fn forget_dead(&self, tracer: &Tracer) {
        self.program().forget_dead(tracer);
    }

    fn walk_stack(&self, vm: &Vm, visit: &mut dyn FnMut(ActiveCall) -> ControlFlow<()>) {
        walk_stack(self, self.scheduler.jit.frames(vm), visit);
    }

    fn compile_matcher(&self, vm: &mut Vm, matcher: Function<Low>) -> Option<Box<dyn NativeCode>> {
        matchers::compile(&self.scheduler, vm, matcher)
    }
}

impl Caller for TieredEngine {
    #[inline(always)]
    fn program(&self) -> &Program {
        &self.scheduler.program
    }

    #[inline(always)]
    fn pending(&self) -> &PendingCall {
        &self.pending
    }

    #[inline(always)]
    fn activations(&self) -> &Activations<Site> {
        &self.activations
    }

    #[inline]
    fn start(&self, vm: &mut Vm, args: &Args) -> Completion {
        let code = args.callee.code();
        let Some(function) = TieredFunction::of(&code) else {
            return self.start_built_in(vm, args);
        };
        match self.warm_up(vm, function) {
            Some(entry) => {
                entry.call(vm, [args.callee.into(), args.this, args.new_target], args.values).into()
            }
            None => self.interpret_call(vm, function, args),
        }
    }

    #[inline(never)]
    fn start_pending(&self, vm: &mut Vm) -> JsResult<Completion> {
        let osr_entry = self.osr_entry.take();
        self.pending.with_values(vm, |vm, call| match osr_entry {
            Some(entry) => entry.call(vm, [Item::UNDEFINED; 3], &call[2..]).into(),
            None => self.start_tail_call(vm, call),
        })
    }
}

impl interpreter::Hooks for TieredEngine {
    type Function = Interpreted;

    // ANCHOR: loop
    /// `effort` is how many instructions this frame has run in loops. If the loop has machine code, the frame ends in
    /// a tail call of it.
    #[inline(always)]
    fn iterate(
        &self,
        vm: &mut Vm,
        function: &Interpreted,
        frame: Frame,
        index: usize,
        effort: &mut usize,
    ) -> Option<Completion> {
        let running = &function.loops[index];
        function.tier.heat.update(|it| it + usize::from(*effort % WORTH_A_CALL < running.length));
        *effort += running.length;
        if running.tier.entry().is_none() {
            if *effort < running.threshold * running.back_off.factor() {
                return None;
            }
            *effort -= function.hot_loop / 16;
            self.scheduler.loop_is_hot(vm, function, frame, index);
        }
        self.osr_entry.set(Some(running.tier.entry()?));
        if self.program().tracing.tiers {
            trace::entering_loop(vm, self.program(), &running.tier);
        }
        let arguments = function.osr_arguments(frame, index);
        Some(self.pending.leave_values([Item::UNDEFINED; 2].into_iter().chain(arguments)))
    }
    // ANCHOR_END: loop

    fn special(&self, _: &mut Vm, function: &Interpreted, _: Frame, at: usize) -> Next {
        let Special::Count(counter) = function.bytecode.special(at).special else {
            unreachable!("`Plain` has no special operations of its own")
        };
        counter.count();
        Next::Continue(at + 1)
    }
}
