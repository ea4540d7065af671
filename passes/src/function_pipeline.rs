//! The passes that see one function at a time, joined up. The back end runs them as functions get hot.

use std::rc::Rc;

use nanojs_ir::graph::world::Survey;
use nanojs_ir::graph::{BlockId, Compiler, Flat, Function, Plain, Site, Value};
use nanojs_ir::script::Script;
use nanojs_ir::tree::ClosedFunction;

#[derive(Clone)]
pub struct FunctionPipeline {
    pub flatten: fn(&ClosedFunction, &Script) -> Function<Flat>,
    pub generators: fn(&Function<Flat>) -> Function<Plain>,
}

impl Default for FunctionPipeline {
    fn default() -> Self {
        FunctionPipeline { flatten: crate::flatten::run, generators: crate::generators::run }
    }
}

impl Compiler for FunctionPipeline {
    fn plain(&self, function: &ClosedFunction, script: &Script) -> Function<Plain> {
        (self.generators)(&(self.flatten)(function, script))
    }

    fn survey(&self, script: &Script, functions: &[Rc<Function<Plain>>]) -> Survey {
        crate::infer::survey(script, functions)
    }

    fn enter_loop(
        &self,
        function: &Function<Plain>,
        header: BlockId,
        arguments: &[(Value, Site)],
    ) -> Function<Plain> {
        crate::enter_loop::run(function, header, arguments)
    }
}
