//! When to compile, and when to compile again. Every change of tier starts here.
//!
//! The passes run on the program's thread, since they look at its heap. The JIT, which takes most of the time, works
//! on another, while the interpreter goes on.

use std::cell::{OnceCell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Instant;

use nanojs_ir::graph::world::SpeculationLevel;
use nanojs_ir::graph::{Site, Start};
use nanojs_runtime::{Tracer, Vm, Watchpoint};

use super::budget::Budget;
use super::compilation::{Cause, Compilation, Source, knowledge};
use super::compiled::Compiled;
use super::function::TieredFunction;
use super::interpreted::Interpreted;
use super::onlooker::Onlooker;
use super::retirement::Retirement;
use super::thresholds::deoptimization_allowance;
use super::tier::{Progress, Tier};
use super::trace;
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
    pub onlooker: OnceCell<Rc<Onlooker>>,
    budget: Budget,
    /// What the JIT has, in the order in which it will answer.
    queue: RefCell<VecDeque<(Rc<Compiled>, Records)>>,
}

impl Scheduler {
    pub fn new(program: Rc<Program>, options: Options, jit: Jit) -> Scheduler {
        let (retirement, onlooker, budget, queue) = Default::default();
        Scheduler { program, options, jit, retirement, onlooker, budget, queue }
    }

    #[cold]
    pub fn function_is_hot(&self, vm: &mut Vm, tiered: &TieredFunction) {
        if tiered.tier.progress.get() == Progress::Idle {
            if self.may_compile() {
                let function = tiered.function();
                let (graph, pool) = (function.plain().clone(), function.pool().clone());
                let code = function.code(vm);
                let source = Source { graph, pool, start: Start::Function, loop_site: None, code };
                let cause =
                    if self.options.engine == Engine::Jit { Cause::FirstCall } else { Cause::Heat };
                self.compile(vm, source, cause, &tiered.tier);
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
            let loop_site = Some(function.bytecode.loops[index].site.clone());
            let source = Source { graph, pool, start: Start::Loop, loop_site, code };
            self.compile(vm, source, Cause::Heat, &hot.tier);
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
            self.compile_again(vm, failed, Cause::Deoptimizations(failed.version), tier);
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
            self.compile_again(vm, compilation, Cause::Feedback, tier);
        }
    }

    /// Code lives while it is being made, and while a frame is to return into it.
    pub fn trace_roots(&self, return_addresses: &[usize], tracer: &mut Tracer) {
        self.jit.trace_roots(return_addresses, tracer);
        self.onlooker.get().inspect(|it| it.trace_roots(tracer));
        for (compiled, _) in self.queue.borrow().iter() {
            tracer.mark(compiled.compilation.pool.keeper.into());
        }
    }

    /// Unless a successor is there already, or on its way.
    fn compile_again(&self, vm: &mut Vm, last: &Compilation, cause: Cause, tier: &Rc<Tier>) {
        if tier.is_latest(last) && tier.progress.get() == Progress::Idle && self.may_compile() {
            self.compile(vm, last.source.clone(), cause, tier);
        }
        self.install_finished(vm);
    }

    /// Under `--engine=jit`, `--eager` or `--trace`, what is compiled when does not depend on the clock.
    fn waits_for_code(&self) -> bool {
        self.options.engine == Engine::Jit || self.options.is_eager || self.options.is_repeatable
    }

    fn may_compile(&self) -> bool {
        self.waits_for_code() || self.budget.allows(self.queue.borrow().len())
    }

    fn compile(&self, vm: &mut Vm, source: Source, cause: Cause, tier: &Rc<Tier>) {
        let is_ready = self.jit.get_ready(vm);
        if !is_ready || !source.graph.is_small_enough_to_compile() {
            let why = if is_ready { "it is too large to compile" } else { "the JIT cannot start" };
            trace::refused(vm, &self.program, &source, why);
            return tier.progress.set(Progress::Refused);
        }
        let (started, pool) = (Instant::now(), Rc::new(Pool::new(vm, Some(source.pool.clone()))));
        let submitted =
            vm.holding(pool.keeper, |vm| self.submit(vm, source, cause, pool.clone(), tier));
        tier.progress.set(submitted.map_or(Progress::Refused, |()| Progress::Compiling));
        self.budget.spend(started.elapsed());
    }

    /// Runs the passes, and hands what they make to the JIT. `None` if a verifier refuses it.
    fn submit(
        &self,
        vm: &mut Vm,
        source: Source,
        cause: Cause,
        pool: Rc<Pool>,
        tier: &Rc<Tier>,
    ) -> Option<()> {
        let (program, code, start) = (&*self.program, source.code, source.start);
        let (tiered, watchpoint) = (TieredFunction::of_script(&code), Watchpoint::new());
        let (generation, level) = tier.latest().map_or((0, SpeculationLevel::Full), |last| {
            (last.generation + 1, last.level_of_successor(program))
        });
        let version = tiered.history.next_version();
        let may_watch =
            tiered.history.admit(tier.latest().is_some_and(|it| !it.watchpoint.holds()));
        let showing = self.onlooker.get().and_then(|it| it.passes_for(tiered.function(), version));
        let optimized = World::with(vm, program, &pool, &watchpoint, |world| {
            let world = world.limited(level, may_watch);
            showing.unwrap_or(&*program.compiler).optimize((*source.graph).clone(), start, &world)
        });
        let refuse = |refusal| program.watchdog.refuse(vm, refusal, tiered.function().source());
        let optimized = optimized.map_err(refuse).ok()?;

        let inlined = Rc::new(optimized.inlined.into_resumable().compact());
        let compilation = Compilation {
            source,
            cause,
            version,
            pool: pool.clone(),
            knowledge: knowledge(program, &inlined),
            inlined,
            signature: optimized.low.signature.clone(),
            watchpoint: watchpoint.clone(),
            level,
            generation,
            deoptimizations: Default::default(),
            last_heat: Default::default(),
            is_entered: Default::default(),
        };
        trace::compiled(vm, program, &compilation);
        self.onlooker.get().inspect(|it| it.see(program, &compilation, &optimized.low));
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
            if installed.is_none() {
                let why = "its machine code could not be made or placed";
                trace::refused(vm, &self.program, &compiled.compilation.source, why);
            }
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
        trace::installing(vm, &self.program, &compiled.compilation, &compiled.tier);
        compiled.install(vm, placed, entries);
        if !compiled.tier.has_retired() {
            self.retirement.schedule(compiled);
        }
        Some(())
    }
}
