//! One VM, in which programs run one after another and share their globals.

use std::path::Path;
use std::rc::Rc;

use nanojs_backend::{DeoptimizationCount, Statistics};
use nanojs_host::modules;
use nanojs_runtime::builtins::weak;
use nanojs_runtime::{
    Function, HeapStatistics, Interrupter, Item, JsResult, Options, Snapshot, Vm,
};

use super::host::Driver;
use super::runner::Runner;
use super::{Compiler, Console, Failure, Invocation, Prepared, Unit, stack, trace};

/// How much machine stack JavaScript may use. The rest is for the compiler, which `eval` can call at any depth.
const JAVASCRIPT_STACK: usize = 32 << 20;

pub struct Session {
    pub(super) vm: Box<Vm>,
    pub(super) driver: Rc<Driver>,
}

impl Session {
    /// Call it inside [`super::on_large_stack`].
    pub fn new(
        compiler: Compiler,
        console: Rc<dyn Console>,
        invocation: Invocation,
    ) -> Result<Session, Failure> {
        let defaults = Options::default();
        let options = Options {
            max_heap: compiler.settings.max_heap.unwrap_or(defaults.max_heap),
            stack_size: compiler
                .settings
                .stack_size
                .unwrap_or(JAVASCRIPT_STACK)
                .min(stack::size() / 4),
            gc_stress: compiler.settings.gc_stress,
            count_allocations: compiler.times.is_some(),
        };
        let mut vm = Vm::new(options)
            .map_err(|error| Failure::Stopped(format!("cannot reserve a heap: {error}")))?;
        trace::prepare(&mut vm, &compiler.settings, console.clone());
        let driver = Driver::install(&mut vm, compiler, console);
        nanojs_host::install(&mut vm, driver.clone(), invocation);
        Ok(Session { vm, driver })
    }

    /// Runs a program, and then its event loop.
    pub fn run(&mut self, unit: Unit) -> Result<(), Failure> {
        let prepared = self.driver.compiler.prepare(unit)?;
        self.start(prepared, |vm, started| nanojs_host::run_to_end(vm, started.map(drop)))
    }

    /// Runs a program's top level, and hands its value to `then`.
    pub fn evaluate<T>(
        &mut self,
        unit: Unit,
        then: impl FnOnce(&mut Vm, Item) -> JsResult<T>,
    ) -> Result<T, Failure> {
        let prepared = self.driver.compiler.prepare(unit)?;
        self.evaluate_prepared(prepared, then)
    }

    /// The same for a program that is compiled already, which can serve many sessions.
    pub fn evaluate_prepared<T>(
        &mut self,
        prepared: Prepared,
        then: impl FnOnce(&mut Vm, Item) -> JsResult<T>,
    ) -> Result<T, Failure> {
        self.start(prepared, |vm, started| then(vm, started?))
    }

    fn start<T>(
        &mut self,
        Prepared { name, is_module, stage }: Prepared,
        then: impl FnOnce(&mut Vm, JsResult<Item>) -> JsResult<T>,
    ) -> Result<T, Failure> {
        self.vm.enter(|vm| {
            let top_level = self.driver.runner.load(vm, stage)?;
            let value = start(vm, &self.driver, top_level, &name, is_module);
            let result = then(vm, value);
            self.driver.unless_faulty(result.map_err(|_| Failure::take_from(vm)))
        })
    }

    /// Runs a first program with the collector off, and gives the heap that it leaves.
    pub fn snapshot_after(mut self, unit: Unit) -> Result<Snapshot, Failure> {
        self.vm.stop_collecting();
        self.run(unit)?;
        Ok(self.vm.snapshot())
    }

    /// What the back end has done so far.
    pub fn statistics(&self) -> Statistics {
        match &self.driver.runner {
            Runner::Graphs(backend) => backend.statistics(),
            Runner::Trees(_) => Statistics::default(),
        }
    }

    /// Where guards have failed, most often first.
    pub fn deoptimization_counts(&self) -> Vec<DeoptimizationCount> {
        match &self.driver.runner {
            Runner::Graphs(backend) => backend.deoptimization_counts(),
            Runner::Trees(_) => Vec::new(),
        }
    }

    pub fn interrupter(&self) -> Interrupter {
        self.vm.interrupter()
    }

    pub fn heap_statistics(&mut self) -> HeapStatistics {
        self.vm.heap_statistics()
    }

    /// Fixes the clocks and the random numbers, and hides the collector and the stack, so that two runs of a
    /// program print the same.
    pub fn make_repeatable(&mut self) {
        const START_OF_2024: f64 = 1_704_067_200_000.0;
        self.vm.fix_clock(START_OF_2024);
        self.vm.seed_random(1);
        nanojs_host::simulate_time(&mut self.vm);
        weak::hold_targets(&mut self.vm);
        self.vm.hide_frames();
    }

    /// How many calls and iterations have used fuel.
    pub fn fuel_used(&self) -> u64 {
        self.driver.runner.fuel_used()
    }

    pub fn enter<T>(&mut self, work: impl FnOnce(&mut Vm) -> JsResult<T>) -> Result<T, Failure> {
        let result = self.vm.enter(|vm| work(vm).map_err(|_| Failure::take_from(vm)));
        self.driver.unless_faulty(result)
    }
}

pub(super) fn start(
    vm: &mut Vm,
    driver: &Driver,
    top_level: Function,
    name: &str,
    is_module: bool,
) -> JsResult<Item> {
    driver.program.replace(name.into());
    driver.files.borrow_mut().insert(name.into());
    if is_module {
        return modules::import::run_entry(vm, name, top_level).map(|()| Item::UNDEFINED);
    }
    modules::start_script(vm, Path::new(name))?;
    vm.call(top_level, vm.global_object().into(), &[])
}
