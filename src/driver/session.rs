//! One VM, in which programs run one after another and share their globals.

use std::path::Path;
use std::rc::Rc;

use nanojs_runtime::builtins::{process, require, timers};
use nanojs_runtime::{Item, JsResult, Options, Vm};

use super::host::Driver;
use super::{Compiler, Console, Failure, Prepared, Unit, modules, stack};

/// How much native stack JavaScript may use. The rest is for the compiler, which `eval` can call at any depth.
const JAVASCRIPT_STACK: usize = 32 << 20;

pub struct Session {
    vm: Box<Vm>,
    driver: Rc<Driver>,
}

impl Session {
    /// Call it inside [`super::on_large_stack`]. `argv` becomes `process.argv`.
    pub fn new(
        compiler: Compiler,
        console: Rc<dyn Console>,
        argv: Vec<String>,
    ) -> Result<Session, Failure> {
        let defaults = Options::default();
        let options = Options {
            max_heap: compiler.settings.max_heap.unwrap_or(defaults.max_heap),
            stack_size: JAVASCRIPT_STACK.min(stack::size() / 4),
            gc_stress: compiler.settings.gc_stress,
            ..defaults
        };
        let mut vm = Vm::new(options)
            .map_err(|error| Failure::Stopped(format!("cannot reserve a heap: {error}")))?;
        process::start(&mut vm, argv);
        let driver = Driver::install(&mut vm, compiler, console);
        Ok(Session { vm, driver })
    }

    /// Runs a program, and then all the jobs and timers that it leaves.
    pub fn run(&mut self, unit: Unit) -> Result<(), Failure> {
        self.evaluate(unit, |vm, _| vm.run_event_loop())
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
        Prepared { name, is_module, stage }: Prepared,
        then: impl FnOnce(&mut Vm, Item) -> JsResult<T>,
    ) -> Result<T, Failure> {
        self.driver.program.replace(name.clone());
        self.vm.enter(|vm| {
            let top_level = self.driver.runner.load(vm, stage)?;
            let value = if is_module {
                let path = modules::canonical(Path::new(&name)).unwrap_or(name);
                vm.run_module(&path, top_level).map(|()| Item::UNDEFINED)
            } else {
                require::install(vm, Path::new(&name))
                    .and_then(|()| vm.call(top_level, vm.global_object().into(), &[]))
            };
            value.and_then(|value| then(vm, value)).map_err(|_| Failure::take_from(vm))
        })
    }

    /// Fixes the clocks and the random numbers, so that two runs of a program print the same.
    pub fn make_repeatable(&mut self) {
        const START_OF_2024: f64 = 1_704_067_200_000.0;
        self.vm.fix_clock(START_OF_2024);
        self.vm.seed_random(1);
        timers::simulate_time(&mut self.vm);
    }

    /// How many steps have counted towards the step limit.
    pub fn steps_taken(&self) -> u64 {
        self.driver.runner.steps_taken()
    }

    pub fn enter<T>(&mut self, work: impl FnOnce(&mut Vm) -> JsResult<T>) -> Result<T, Failure> {
        self.vm.enter(|vm| work(vm).map_err(|_| Failure::take_from(vm)))
    }
}
