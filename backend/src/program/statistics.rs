//! What the back end has done, for `--stats` and `--explain`.

use std::rc::Rc;
use std::time::Duration;

use nanojs_ir::Span;
use nanojs_ir::graph::world::SpeculationLevel;
use nanojs_ir::graph::{Site, Start};
use nanojs_ir::script::{FunctionId, FunctionName, Source};
use rustc_hash::FxHashMap;

use crate::options::CodeGenerator;

#[derive(Clone, Debug, Default)]
pub struct Statistics {
    pub functions_compiled: u64,
    pub loops_compiled: u64,
    /// How many of those came after deoptimizations of earlier code.
    pub recompilations: u64,
    /// How many of those gave up guessing, because the deoptimizations had taught nothing.
    pub without_guards: u64,
    /// How many of them Cranelift made, and not our own back end.
    pub by_cranelift: u64,
    pub regexps_compiled: u64,
    /// Spent in linking what our own back end has emitted.
    pub time_linking: Duration,
    /// Spent in translating to CLIF.
    pub time_translating: Duration,
    /// Spent in Cranelift, on its own thread, for the code that was installed.
    pub time_generating: Duration,
    pub deoptimizations: u64,
    /// Those of the functions that are alive, by the first guard of the checkpoint that was resumed.
    pub(super) deoptimizations_by_place: FxHashMap<FunctionId, FxHashMap<Span, u64>>,
}

impl Statistics {
    pub fn count_compilation(
        &mut self,
        start: Start,
        is_recompilation: bool,
        speculation_level: SpeculationLevel,
    ) {
        match start {
            Start::Function => self.functions_compiled += 1,
            Start::Loop => self.loops_compiled += 1,
        }
        self.recompilations += u64::from(is_recompilation);
        self.without_guards += u64::from(speculation_level == SpeculationLevel::NoGuards);
    }

    /// For code that has been installed.
    pub fn count_time(&mut self, generator: CodeGenerator, time: Duration) {
        match generator {
            CodeGenerator::Nano => self.time_linking += time,
            CodeGenerator::Cranelift => self.time_generating += time,
        }
    }

    pub fn count_deoptimization(&mut self, site: &Site) {
        self.deoptimizations += 1;
        let places = self.deoptimizations_by_place.entry(site.frame.function.id).or_default();
        *places.entry(site.span).or_default() += 1;
    }

    pub fn forget(&mut self, function: FunctionId) {
        self.deoptimizations_by_place.remove(&function);
    }
}

/// A place at which machine code has handed over to the interpreter.
pub struct DeoptimizationCount {
    pub function: FunctionName,
    pub source: Rc<Source>,
    pub span: Span,
    pub count: u64,
}
