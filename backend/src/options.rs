//! What the driver chooses of how a program is run.

use std::rc::Rc;

use crate::work::Work;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// Interpret, and compile what gets hot.
    #[default]
    Auto,
    /// Compile each function at its first call.
    Jit,
    Interp,
    /// Interpret what [`nanojs_ir::graph::Compiler::partial`] gives.
    Partial,
}

/// A back end, in the narrow sense: what takes the low IR to machine code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodeGenerator {
    /// Our own.
    Nano,
    Cranelift,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub engine: Engine,
    /// The only one to use. Otherwise each is used where it pays.
    pub generator: Option<CodeGenerator>,
    /// The passes stop short of `emit`, and their machine IR is evaluated.
    pub evaluates: bool,
    /// Compile early, and wait for the code: so a short program reaches every tier, the same way each time.
    pub is_eager: bool,
    /// Compile nothing, but note what each loop would be entered with, so that a dump can show its OSR entry.
    pub shows_loops: bool,
    /// How many calls and iterations may be made under [`Engine::Partial`], or in machine code.
    pub fuel: Option<u64>,
    /// Where [`Engine::Partial`] and the evaluator count the instructions that they execute.
    pub work: Option<Rc<Work>>,
    /// Wait for the code, and keep to no budget of time: so what is compiled when does not depend on the clock.
    pub is_repeatable: bool,
    pub tracing: Tracing,
}

/// What is reported on standard error as it happens.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tracing {
    pub deoptimizations: bool,
    pub tiers: bool,
}
