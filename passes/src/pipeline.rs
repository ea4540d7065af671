//! The whole-script passes, joined up. Each is a plain function pointer, so a lab or a test can swap one:
//!
//!     Pipeline { free_vars: my_free_vars, ..Pipeline::default() }

use std::rc::Rc;

use nanojs_ir::script::Source;
use nanojs_ir::tree::{
    CapturingTable, Classless, ClosedTable, CollectedTable, Completed, FreeTable, Nested, Program,
    Resolved, Structured, Sugarless,
};
use nanojs_ir::{Dump, Remarks, ast};

use crate::resolve::Surroundings;
use crate::{Closures, Pass};

#[derive(Clone, Copy)]
pub struct Pipeline {
    pub resolve: fn(&ast::Program, Rc<Source>, &Surroundings) -> Program<Resolved>,
    pub completion: fn(Program<Resolved>) -> Program<Completed>,
    pub desugar_classes: fn(Program<Completed>) -> Program<Classless>,
    pub desugar_patterns: fn(Program<Classless>) -> Program<Sugarless>,
    pub desugar_control: fn(Program<Sugarless>) -> Program<Structured>,
    pub desugar_lambda: fn(Program<Structured>) -> Program<Nested>,
    pub collect: fn(Program<Nested>) -> CollectedTable,
    pub free_vars: fn(CollectedTable) -> FreeTable,
    pub propagate: fn(FreeTable) -> CapturingTable,
    pub layout_env: fn(CapturingTable, Closures, &mut Remarks) -> ClosedTable,
    pub closures: Closures,
}

impl Default for Pipeline {
    fn default() -> Self {
        Pipeline {
            resolve: crate::resolve::run,
            completion: crate::completion::run,
            desugar_classes: crate::desugar_classes::run,
            desugar_patterns: crate::desugar_patterns::run,
            desugar_control: crate::desugar_control::run,
            desugar_lambda: crate::desugar_lambda::run,
            collect: crate::collect::run,
            free_vars: crate::free_vars::run,
            propagate: crate::propagate::run,
            layout_env: crate::layout_env::run,
            closures: Closures::default(),
        }
    }
}

/// A script as one of the passes left it.
#[derive(Clone)]
pub enum Stage {
    Parsed(ast::Program, Rc<Source>, Surroundings),
    Resolved(Program<Resolved>),
    Completed(Program<Completed>),
    Classless(Program<Classless>),
    Sugarless(Program<Sugarless>),
    Structured(Program<Structured>),
    Nested(Program<Nested>),
    Collected(CollectedTable),
    Free(FreeTable),
    Capturing(CapturingTable),
    Closed(ClosedTable),
}

impl Pipeline {
    /// Runs the passes up to `last`, or as far as they see whole scripts. `observe` is shown the first
    /// stage and each result, and can stop the run.
    pub fn run<E>(
        &self,
        mut stage: Stage,
        last: Pass,
        remarks: &mut Remarks,
        mut observe: impl FnMut(Pass, &dyn Dump) -> Result<(), E>,
    ) -> Result<Stage, E> {
        loop {
            let (pass, ir) = stage.view();
            observe(pass, ir)?;
            if pass >= last.min(Pass::LayoutEnv) {
                return Ok(stage);
            }
            stage = self.advance(stage, remarks);
        }
    }

    /// Each pass takes its input by value, so only two IRs exist at a time.
    fn advance(&self, stage: Stage, remarks: &mut Remarks) -> Stage {
        match stage {
            Stage::Parsed(program, source, surroundings) => {
                Stage::Resolved((self.resolve)(&program, source, &surroundings))
            }
            Stage::Resolved(program) => Stage::Completed((self.completion)(program)),
            Stage::Completed(program) => Stage::Classless((self.desugar_classes)(program)),
            Stage::Classless(program) => Stage::Sugarless((self.desugar_patterns)(program)),
            Stage::Sugarless(program) => Stage::Structured((self.desugar_control)(program)),
            Stage::Structured(program) => Stage::Nested((self.desugar_lambda)(program)),
            Stage::Nested(program) => Stage::Collected((self.collect)(program)),
            Stage::Collected(table) => Stage::Free((self.free_vars)(table)),
            Stage::Free(table) => Stage::Capturing((self.propagate)(table)),
            Stage::Capturing(table) => {
                Stage::Closed((self.layout_env)(table, self.closures, remarks))
            }
            Stage::Closed(table) => Stage::Closed(table),
        }
    }
}

impl Stage {
    /// The pass that made it, and what that made.
    pub fn view(&self) -> (Pass, &dyn Dump) {
        match self {
            Stage::Parsed(program, ..) => (Pass::Parse, program),
            Stage::Resolved(program) => (Pass::Resolve, program),
            Stage::Completed(program) => (Pass::Completion, program),
            Stage::Classless(program) => (Pass::DesugarClasses, program),
            Stage::Sugarless(program) => (Pass::DesugarPatterns, program),
            Stage::Structured(program) => (Pass::DesugarControl, program),
            Stage::Nested(program) => (Pass::DesugarLambda, program),
            Stage::Collected(table) => (Pass::Collect, table),
            Stage::Free(table) => (Pass::FreeVars, table),
            Stage::Capturing(table) => (Pass::Propagate, table),
            Stage::Closed(table) => (Pass::LayoutEnv, table),
        }
    }
}
