//! The world of a script that has not run: there is no feedback, and no heap.

use std::rc::Rc;

use nanojs_grammar::{Goal, parse};
use nanojs_ir::Remarks;
use nanojs_ir::graph::world::{Daring, Feedback, Heap, Survey, World};
use nanojs_ir::graph::{Compiler, Function, Plain};
use nanojs_ir::script::{FunctionId, FunctionInfo, Source};
use nanojs_ir::tree::ClosedTable;
use nanojs_passes::{FunctionPipeline, Pass, Pipeline, Stage};

pub struct Unrun {
    pub table: ClosedTable,
    pub daring: Daring,
    bodies: Vec<Rc<Function<Plain>>>,
    survey: Rc<Survey>,
}

impl Unrun {
    pub fn new(source: &str) -> Unrun {
        let program = parse(source, Goal::Script).expect("the test's program parses");
        let parsed = Stage::Parsed(program, Source::new("test.js", source), Default::default());
        let remarks = &mut Remarks::default();
        let stage = Pipeline::default().run(parsed, Pass::LayoutEnv, remarks, |_, ir| ir.verify());
        let Ok(Stage::Closed(table)) = stage else { panic!("a pass before `flatten` is faulty") };
        let passes = FunctionPipeline::default();
        let bodies: Vec<_> =
            table.functions.iter().map(|it| Rc::new(passes.plain(it, &table.script))).collect();
        let survey = Rc::new(passes.survey(&table.script, &bodies));
        Unrun { table, daring: Daring::Full, bodies, survey }
    }

    pub fn daring(self, daring: Daring) -> Unrun {
        Unrun { daring, ..self }
    }

    pub fn function(&self, name: &str) -> Function<Plain> {
        let body = self.bodies.iter().find(|body| body.name.answers_to(name));
        (**body.expect("the test's program has that function")).clone()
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
