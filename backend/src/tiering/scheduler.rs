//! When to compile, and when to compile again. Every change of tier starts here.
//!
//! The passes run on the program's thread, since they look at its heap. The JIT, which takes most of the time, works
//! on another, while the interpreter goes on.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Instant;

use nanojs_ir::graph::world::SpeculationLevel;
use nanojs_ir::graph::{Site, Start};
use nanojs_runtime::{Tracer, Vm, Watchpoint};

use super::budget::Budget;
use super::compilation::{Compilation, Source, knowledge};
use super::compiled::Compiled;
use super::function::TieredFunction;
use super::interpreted::Interpreted;
use super::retirement::Retirement;
use super::thresholds::deoptimization_allowance;
use super::tier::{Progress, Tier};
use crate::interpreter::Frame;
use crate::jit::{Jit, Job, MachineCode, Records};
use crate::options::{Engine, Options};
use crate::program::{Body, Pool, Program};
use crate::world::World;

/// How often missing feedback may have one function compiled again.
const MOST_RETRIES: u32 = 4;

pub struct Scheduler {
    pub program: Rc<Program>,
    pub options: Options,
    pub jit: Jit,
    pub retirement: Retirement,
    budget: Budget,
    /// What the JIT has, in the order in which it will answer.
    queue: RefCell<VecDeque<(Rc<Compiled>, Records)>>,
}

impl Scheduler {
    pub fn new(program: Rc<Program>, options: Options, jit: Jit) -> Scheduler {
        let (retirement, budget, queue) = Default::default();
        Scheduler { program, options, jit, retirement, budget, queue }
    }

    #[cold]
    pub fn function_is_hot(&self, vm: &mut Vm, tiered: &TieredFunction) {
        if tiered.tier.progress.get() == Progress::Idle {
            if self.may_compile() {
                let function = tiered.function();
                let (graph, pool) = (function.plain().clone(), function.pool().clone());
                let source =
                    Source { graph, pool, start: Start::Function, code: function.code(vm) };
                self.compile(vm, source, &tiered.tier);
            } else {
                tiered.tier.heat.update(|heat| heat / 2);
            }
        }
        self.install_finished(vm);
    }

    #[cold]
    pub fn loop_is_hot(&self, vm: &mut Vm, function: &Interpreted, frame: Frame, index: usize) {
        let (hot, osr_entry) =
            (&function.loops[index], || function.osr_entry(&self.program, frame, index));
        if self.options.shows_loops {
            hot.shown.get_or_init(osr_entry);
            return;
        }
        let is_idle = !function.is_compiling_a_loop() && hot.tier.progress.get() == Progress::Idle;
        if is_idle && self.may_compile() {
            let (graph, pool) = (osr_entry().into(), function.bytecode.pool.clone());
            let code = self.program.function(function.graph.name.id).code(vm);
            hot.back_off.count_compilation();
            self.compile(vm, Source { graph, pool, start: Start::Loop, code }, &hot.tier);
        }
        self.install_finished(vm);
    }

    // ANCHOR: count
    pub fn count_deoptimization(
        &self,
        vm: &mut Vm,
        failed: &Compilation,
        tier: &Rc<Tier>,
        guard: &Site,
    ) {
        self.program.statistics.borrow_mut().count_deoptimization(guard);
        let heat = TieredFunction::of_script(&failed.source.code).tier.heat.get();
        let allowance = deoptimization_allowance(&self.options, failed.generation);
        if failed.count_deoptimization(heat) > allowance {
            self.compile_again(vm, failed, tier);
        }
    }
    // ANCHOR_END: count

    /// Code that was compiled before it ever ran has no fast form for any property access. Those accesses record
    /// feedback, so once one of them is busy there may be something to compile the function again with.
    #[cold]
    pub fn compile_with_feedback(
        &self,
        vm: &mut Vm,
        Compiled { compilation, tier, .. }: &Compiled,
    ) {
        let may_retry = self.options.engine == Engine::Jit && compilation.generation < MOST_RETRIES;
        if may_retry && compilation.has_learnt(&self.program) {
            self.compile_again(vm, compilation, tier);
        }
    }

    /// Code lives while it is being made, and while a frame is to return into it.
    pub fn trace_roots(&self, return_addresses: &[usize], tracer: &mut Tracer) {
        self.jit.trace_roots(return_addresses, tracer);
        for (compiled, _) in self.queue.borrow().iter() {
            tracer.mark(compiled.compilation.pool.keeper.into());
        }
    }

    /// Unless a successor is there already, or on its way.
    fn compile_again(&self, vm: &mut Vm, last: &Compilation, tier: &Rc<Tier>) {
        if tier.is_latest(last) && tier.progress.get() == Progress::Idle && self.may_compile() {
            self.compile(vm, last.source.clone(), tier);
        }
        self.install_finished(vm);
    }

    /// Under `--engine=jit` or `--eager`, what is compiled when does not depend on the clock.
    fn waits_for_code(&self) -> bool {
        self.options.engine == Engine::Jit || self.options.is_eager
    }

    fn may_compile(&self) -> bool {
        self.waits_for_code() || self.budget.allows(self.queue.borrow().len())
    }

    fn compile(&self, vm: &mut Vm, source: Source, tier: &Rc<Tier>) {
        if !self.jit.get_ready(vm) || !source.graph.is_small_enough_to_compile() {
            return tier.progress.set(Progress::Refused);
        }
        let (started, pool) = (Instant::now(), Rc::new(Pool::new(vm, Some(source.pool.clone()))));
        let submitted = vm.holding(pool.keeper, |vm| self.submit(vm, source, pool.clone(), tier));
        tier.progress.set(submitted.map_or(Progress::Refused, |()| Progress::Compiling));
        self.budget.spend(started.elapsed());
    }

    /// Runs the passes, and hands what they make to the JIT. `None` if a verifier refuses it.
    fn submit(&self, vm: &mut Vm, source: Source, pool: Rc<Pool>, tier: &Rc<Tier>) -> Option<()> {
        let (program, code, start) = (&*self.program, source.code, source.start);
        let (tiered, watchpoint) = (TieredFunction::of_script(&code), Watchpoint::new());
        let (generation, level) = tier.latest().map_or((0, SpeculationLevel::Full), |last| {
            (last.generation + 1, last.level_of_successor(program))
        });
        let may_watch =
            tiered.history.admit(tier.latest().is_some_and(|it| !it.watchpoint.holds()));
        let optimized = World::with(vm, program, &pool, &watchpoint, |world| {
            let world = world.limited(level, may_watch);
            program.compiler.optimize((*source.graph).clone(), start, &world)
        });
        let refuse = |refusal| program.watchdog.refuse(vm, refusal, tiered.function().source());
        let optimized = optimized.map_err(refuse).ok()?;

        let inlined = Rc::new(optimized.inlined.into_resumable().compact());
        let compilation = Compilation {
            source,
            pool: pool.clone(),
            knowledge: knowledge(program, &inlined),
            inlined,
            signature: optimized.low.signature.clone(),
            watchpoint: watchpoint.clone(),
            level,
            generation,
            deoptimizations: Default::default(),
            last_heat: Default::default(),
        };
        let (compiled, started) = (Compiled::new(vm, compilation, tier.clone()), Instant::now());
        let (versions, owner) = (&optimized.low, Rc::downgrade(&compiled));
        let job = Job { versions, program, pool: &pool, watchpoint: &watchpoint, owner };
        let records = self.jit.submit(vm, job);
        self.queue.borrow_mut().push_back((compiled, records));
        let mut statistics = program.statistics.borrow_mut();
        statistics.time_translating += started.elapsed();
        statistics.count_compilation(start, generation, level);
        Some(())
    }

    /// Takes what the JIT has ready, or else waits for all of it.
    fn install_finished(&self, vm: &mut Vm) {
        while !self.queue.borrow().is_empty() {
            let Some(answer) = self.jit.receive(self.waits_for_code()) else { return };
            let Some((compiled, records)) = self.queue.borrow_mut().pop_front() else { return };
            let installed = vm.holding(compiled.compilation.pool.keeper, |vm| {
                self.install(vm, &compiled, answer?, records)
            });
            compiled.tier.progress.set(installed.map_or(Progress::Refused, |()| Progress::Idle));
        }
    }

    /// `None` if there is no room for the code.
    fn install(
        &self,
        vm: &mut Vm,
        compiled: &Rc<Compiled>,
        code: MachineCode,
        records: Records,
    ) -> Option<()> {
        let time = code.time;
        let (placed, entries) = self.jit.place(vm, code, records)?;
        self.program.statistics.borrow_mut().time_generating += time;
        compiled.install(vm, placed, entries);
        if !compiled.tier.has_retired() {
            self.retirement.schedule(compiled);
        }
        Some(())
    }
}
