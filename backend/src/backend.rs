//! The back end of one VM, as the driver sees it.

use std::rc::Rc;

use nanojs_ir::graph::{Compiler, Refusal};
use nanojs_ir::script::Source;
use nanojs_ir::tree::ClosedTable;
use nanojs_runtime::{Function, Vm};

use crate::options::{Engine, Options};
use crate::program::{DeoptimizationCount, Program, Statistics};
use crate::show::{self, Show, Showing};
use crate::teaching::partial;
use crate::tiering::{self, Onlooker, TieredEngine};

pub struct Backend {
    program: Rc<Program>,
    /// `None` under [`Engine::Partial`].
    tiered: Option<Rc<TieredEngine>>,
    shows_loops: bool,
}

/// Makes a back end, and has the VM call functions through it.
pub fn install(vm: &mut Vm, options: Options, compiler: Rc<dyn Compiler>) -> Rc<Backend> {
    let shows_loops = options.shows_loops;
    let (program, tiered) = match options.engine {
        Engine::Partial => (partial::install(vm, &options, compiler), None),
        Engine::Auto | Engine::Jit | Engine::Interp => {
            let engine = tiering::install(vm, options, compiler);
            (engine.shared_program(), Some(engine))
        }
    };
    Rc::new(Backend { program, tiered, shows_loops })
}

impl Backend {
    /// Gives a closure of the script's top level.
    pub fn load(&self, vm: &mut Vm, table: Rc<ClosedTable>) -> Function {
        self.tiered.as_ref().inspect(|engine| engine.age(vm, table.script.weight()));
        self.program.load(vm, table)
    }

    /// `top_level` came from [`Backend::load`]. If it has run, the passes use its feedback. They are those of
    /// `compiler`, which shows their results to whoever wants them.
    pub fn show(
        &self,
        vm: &mut Vm,
        top_level: Function,
        only: Option<&str>,
        compiler: &dyn Compiler,
        showing: Showing,
    ) {
        let loops_of = self.tiered.as_deref().filter(|_| self.shows_loops);
        Show { program: &self.program, loops_of, compiler, showing }.script(vm, top_level, only);
    }

    /// Has it look on at whatever is compiled from now on.
    pub fn admit(&self, onlooker: Rc<Onlooker>) {
        self.tiered.as_ref().inspect(|engine| engine.admit(onlooker));
    }

    /// After the run: the stages that follow the passes, for the versions that it has been shown.
    pub fn show_seen(&self, vm: &mut Vm, onlooker: &Onlooker, showing: Showing) {
        show::versions(vm, &self.program, onlooker, showing);
    }

    pub fn statistics(&self) -> Statistics {
        self.program.statistics.borrow().clone()
    }

    /// The most frequent come first.
    pub fn deoptimization_counts(&self) -> Vec<DeoptimizationCount> {
        self.program.deoptimization_counts()
    }

    pub fn fuel_used(&self) -> u64 {
        self.program.watchdog.fuel_used()
    }

    /// Why the run was ended, if a verifier did that, and the source of the function that it refused.
    pub fn take_refusal(&self) -> Option<(Refusal, Rc<Source>)> {
        self.program.watchdog.take_refusal()
    }
}
