//! What the engine keeps for each function.

use std::cell::OnceCell;
use std::rc::Rc;

use nanojs_ir::graph::{Function, Plain};
use nanojs_runtime::Vm;

use super::history::History;
use super::interpreted::Interpreted;
use super::tier::Tier;
use crate::interpreter::{self, Bytecode, Purpose};
use crate::options::{Engine, Options};
use crate::program::{Body, Program, ScriptFunction};

pub struct TieredFunction {
    function: Rc<ScriptFunction>,
    pub tier: Rc<Tier>,
    pub history: History,
    /// Boxed, since most functions of a large program are never called.
    interpreted: OnceCell<Box<Interpreted>>,
}

impl Body for TieredFunction {
    fn new(function: Rc<ScriptFunction>) -> Self {
        let (tier, history, interpreted) = Default::default();
        TieredFunction { function, tier, history, interpreted }
    }

    fn function(&self) -> &Rc<ScriptFunction> {
        &self.function
    }
}

impl TieredFunction {
    #[inline]
    pub fn interpreted(&self, vm: &mut Vm, program: &Program, options: &Options) -> &Interpreted {
        self.interpreted.get_or_init(|| {
            let (graph, pool) = (self.function.plain(), self.function.pool());
            let bytecode = interpreter::generate(vm, program, pool, graph, Purpose::Calls);
            self.function.is_profiled.set(options.engine != Engine::Jit);
            Box::new(self.with_loops(bytecode, graph, options))
        })
    }

    /// For the function's own graph, or for one that a compilation of it has made.
    pub fn with_loops(
        &self,
        bytecode: Bytecode,
        graph: &Rc<Function<Plain>>,
        options: &Options,
    ) -> Interpreted {
        Interpreted::new(bytecode, graph.clone(), self.tier.clone(), &self.history, options)
    }
}
