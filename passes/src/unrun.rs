//! The world of a script that has not run: there is no feedback, and no heap. Tests and labs use it to call
//! the function passes without a VM.

use std::rc::Rc;

use nanojs_ir::graph::world::{Daring, Feedback, Heap, Survey, World};
use nanojs_ir::graph::{Compiler, Function, Plain};
use nanojs_ir::script::{FunctionId, FunctionInfo};
use nanojs_ir::tree::ClosedTable;

use crate::FunctionPipeline;

pub struct Unrun {
    pub table: ClosedTable,
    daring: Daring,
    bodies: Vec<Rc<Function<Plain>>>,
    survey: Rc<Survey>,
}

impl Unrun {
    pub fn new(table: ClosedTable, passes: &FunctionPipeline) -> Unrun {
        let bodies: Vec<_> =
            table.functions.iter().map(|it| Rc::new(passes.plain(it, &table.script))).collect();
        let survey = Rc::new(passes.survey(&table.script, &bodies));
        Unrun { table, daring: Daring::Full, bodies, survey }
    }

    pub fn daring(self, daring: Daring) -> Unrun {
        Unrun { daring, ..self }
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

    fn survey(&self, _function: FunctionId) -> Option<Rc<Survey>> {
        Some(self.survey.clone())
    }

    fn daring(&self) -> Daring {
        self.daring
    }
}
