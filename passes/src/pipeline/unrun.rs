//! The world of a script that has not run: there is no feedback, and no heap. Tests and labs use it to call
//! the function passes without a VM.

use std::rc::Rc;

use nanojs_ir::graph::world::{CallGraphFacts, Feedback, Heap, SpeculationLevel, World};
use nanojs_ir::graph::{Compiler, Function, Plain};
use nanojs_ir::script::{FunctionId, FunctionInfo};
use nanojs_ir::tree::{ClosedTable, OneFunction};

use crate::Pipeline;

pub struct Unrun {
    pub table: Rc<ClosedTable>,
    speculation_level: SpeculationLevel,
    bodies: Vec<Rc<Function<Plain>>>,
    call_graph: Rc<CallGraphFacts>,
}

impl Unrun {
    pub fn new(table: Rc<ClosedTable>, passes: &Pipeline) -> Unrun {
        let bodies: Vec<_> =
            OneFunction::each_of(&table).map(|it| Rc::new(passes.plain(it))).collect();
        let call_graph = Rc::new(passes.call_graph(&table.script, &bodies));
        Unrun { table, speculation_level: SpeculationLevel::Full, bodies, call_graph }
    }

    pub fn speculation_level(self, speculation_level: SpeculationLevel) -> Unrun {
        Unrun { speculation_level, ..self }
    }

    pub fn functions(&self) -> impl Iterator<Item = Function<Plain>> {
        self.bodies.iter().map(|body| (**body).clone())
    }

    pub fn function(&self, name: &str) -> Option<Function<Plain>> {
        self.functions().find(|function| function.name.answers_to(name))
    }
}

impl Feedback for Unrun {}

impl Heap for Unrun {}

impl World for Unrun {
    fn info(&self, function: FunctionId) -> Rc<FunctionInfo> {
        Rc::new(self.table.script.functions[function].clone())
    }

    fn body(&self, function: FunctionId) -> Option<Rc<Function<Plain>>> {
        self.bodies.iter().find(|body| body.name.id == function).cloned()
    }

    fn call_graph(&self, _function: FunctionId) -> Option<Rc<CallGraphFacts>> {
        Some(self.call_graph.clone())
    }

    fn speculation_level(&self) -> SpeculationLevel {
        self.speculation_level
    }
}
