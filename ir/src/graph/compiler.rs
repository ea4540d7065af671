//! The passes, as the back end sees them. The driver hands them over, so the back end does not depend on
//! the `passes` crate, and a lab can swap one.

use std::rc::Rc;

use super::fast::{Boxed, Specialized};
use super::world::{Survey, World};
use super::{BlockId, Flat, Function, Inlined, Plain, Signature, Site, Value, machine};
use crate::Fault;
use crate::script::Script;
use crate::tree::ClosedFunction;

pub trait Compiler {
    /// `flatten` to `unfold`: all that the interpreter needs.
    fn plain(&self, function: &ClosedFunction, script: &Script) -> Function<Plain>;

    fn survey(&self, script: &Script, functions: &[Rc<Function<Plain>>]) -> Survey;

    /// A variant of the function that starts at a loop's header, and takes these values as its arguments.
    fn enter_loop(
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

    /// The same, but no further than the last pass that is wanted, which comes before `lower`.
    fn partly_optimize(
        &self,
        function: Function<Plain>,
        start: Start,
        world: &dyn World,
    ) -> Result<Partial, Refusal>;

    /// From `flatten` to the pass that `--run-after` names, and no further.
    fn partial(
        &self,
        function: &ClosedFunction,
        script: &Script,
        world: &dyn World,
    ) -> Result<Partial, Refusal>;
}

/// A verifier has refused the output of the pass with this name.
pub struct Refusal(pub &'static str, pub Fault);

/// A function that is compiled part of the way. One that has guards comes with what its exits resume.
pub enum Partial {
    Flat(Function<Flat>),
    /// Any IR from `generators` to `inline`, without its guesses, which do not affect a run.
    Basic(Function<Plain>),
    Specialized(Function<Specialized>, Function<Inlined>),
    Boxed(Function<Boxed>, Function<Inlined>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    Function,
    /// It comes from `enter_loop`.
    Loop,
}

pub struct Optimized {
    /// What its exits resume.
    pub inlined: Function<Inlined>,
    pub signature: Option<Signature>,
    pub low: machine::Versions,
}
