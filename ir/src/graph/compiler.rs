//! The passes, as the back end sees them. The driver hands them over, so the back end does not depend on
//! the `passes` crate, and a lab can swap one.

use std::rc::Rc;

use super::fast::{Specialized, Sunk};
use super::world::{CallGraphFacts, World};
use super::{BlockId, Flat, Function, Inlined, Plain, Site, Value, machine};
use crate::Fault;
use crate::assembly::{Emitted, Generated};
use crate::script::Script;
use crate::tree::OneFunction;

pub trait Compiler {
    /// `flatten` to `unfold`: all that the interpreter needs.
    fn plain(&self, function: OneFunction) -> Function<Plain>;

    fn call_graph(&self, script: &Script, functions: &[Rc<Function<Plain>>]) -> CallGraphFacts;

    /// For on-stack replacement: a copy of the function that starts at a loop's header, and takes these values as its arguments.
    fn osr_entry(
        &self,
        function: &Function<Plain>,
        header: BlockId,
        arguments: &[(Value, Site)],
    ) -> Function<Plain>;

    /// `infer` to `lower`.
    fn optimize(
        &self,
        function: Function<Plain>,
        start: Start,
        world: &dyn World,
    ) -> Result<Optimized, Refusal>;

    /// `select` to `emit`, or to the pass among those that `--run-after` names.
    fn generate(&self, low: machine::LowVersions) -> Result<Generated, Refusal>;

    /// `select` to `emit`, for a regular expression. It is no part of the program, so no dump, filter or lab sees it.
    fn generate_matcher(&self, low: machine::LowVersions) -> Emitted;

    /// As `optimize`, but only as far as the last pass that is wanted, for the sake of whoever observes the passes.
    fn dry_run(&self, function: Function<Plain>, start: Start, world: &dyn World);

    /// From `flatten` to the pass that `--run-after` names, and no further.
    fn partial(&self, function: OneFunction, world: &dyn World) -> Result<Partial, Refusal>;

    /// Whether any pass is a filter: a program from outside. Without one, the next two have nothing to do.
    fn has_filters(&self) -> bool;

    /// The function as it is once the filters that it would otherwise bypass have been over it.
    fn filtered(
        &self,
        function: Rc<Function<Plain>>,
        bypass: Bypass,
        world: &dyn World,
    ) -> Rc<Function<Plain>>;

    /// Why the run must end, if a filter has failed.
    fn refusal(&self) -> Option<Refusal>;
}

/// How a function can come to run without having gone through the passes from `infer` on.
#[derive(Clone, Copy)]
pub enum Bypass {
    Inlining,
    Interpreting,
}

/// A verifier has refused the output of the pass with this name.
pub struct Refusal(pub &'static str, pub Fault);

/// A function that is compiled part of the way. One that has guards comes with what its deoptimizations resume.
pub enum Partial {
    Flat(Function<Flat>),
    /// Any IR from `generators` to `reinfer`, without its types, which do not affect a run.
    Basic(Function<Plain>),
    Specialized(Function<Specialized>, Function<Inlined>),
    /// Any IR from `box` to `dce`.
    Boxed(Function<Sunk>, Function<Inlined>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    Function,
    /// It comes from `osr_entry`.
    Loop,
}

pub struct Optimized {
    /// What its deoptimizations resume.
    pub inlined: Function<Inlined>,
    pub low: machine::LowVersions,
}
