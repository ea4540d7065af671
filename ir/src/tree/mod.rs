//! The tree skeleton, and the IRs up to `layout-env`.
//!
//! An IR is a list of *families* of forms, and a pass removes or adds a family. A form can be added to a
//! program only if the program's IR has its family:
//!
//! ```
//! # use nanojs_ir::tree::{Completed, Draft, Node, Switch};
//! fn empty_switch(draft: &mut Draft<Completed>, subject: Node) -> Node {
//!     draft.add(draft.span(subject), Switch { subject, cases: Vec::new() })
//! }
//! ```
//!
//! After `desugar-switch` the same code does not compile:
//!
//! ```compile_fail,E0277
//! # use nanojs_ir::tree::{Draft, Node, Structured, Switch};
//! fn empty_switch(draft: &mut Draft<Structured>, subject: Node) -> Node {
//!     draft.add(draft.span(subject), Switch { subject, cases: Vec::new() })
//! }
//! ```
//!
//! Nor can a program stand in for one that a later pass gives:
//!
//! ```
//! # use nanojs_ir::tree::{Nested, Program};
//! fn ready_to_collect(program: Program<Nested>) -> Program<Nested> { program }
//! ```
//!
//! ```compile_fail,E0308
//! # use nanojs_ir::tree::{Nested, Program, Structured};
//! fn ready_to_collect(program: Program<Structured>) -> Program<Nested> { program }
//! ```

mod classes;
mod closed;
mod completion;
mod control;
mod core;
mod family;
mod functions;
mod key;
mod lifted;
mod members;
mod names;
mod nested;
mod pattern;
mod print;
mod program;
mod sugar;
mod surface;
mod suspensions;
mod using;
mod verify;

use std::any::Any;
use std::ops::Index;

pub use self::classes::{Class, Classes, Constructor, Field, Members};
pub use self::closed::{Closed, ClosedFunction, ClosedTable, OneFunction, Stored};
pub use self::completion::Completion;
pub use self::control::{Case, Closing, Copies, Finally, ForEach, Guarded, Loops, Switch};
pub use self::core::{Catches, Core};
pub use self::family::{AnyForm, Families, Family, Forms, Ir, Spliced, Vacant};
pub use self::functions::{Definition, Exitable, Functions, Implicit, Procedure, Signature};
pub use self::key::Key;
pub use self::lifted::{
    Captures, CapturingTable, Closure, CollectedTable, Free, FreeTable, Lifted,
};
pub use self::members::{Private, Privates, Supers};
pub use self::names::*;
pub use self::nested::{Lambda, Nested};
pub use self::pattern::{Pattern, Place};
pub use self::print::Printer;
pub use self::program::{Draft, Nodes, Program};
pub use self::sugar::{Accessor, Chains, Element, Entry, Literals, Patterns, Updates};
pub use self::surface::*;
pub use self::suspensions::{Delegation, Resumable, Suspensions};
pub use self::using::Using;
pub use self::verify::{Boundary, Verifier};
pub use crate::ast::LogicalOperator as Logical;
use crate::script::{FunctionName, Input, Script, VariableId};
use crate::{Fault, Span};

/// A place in a tree, which holds a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node(u32);

/// Most nodes have four children at most.
pub type Children = smallvec::SmallVec<[Node; 4]>;

/// What a family says of each of its forms. A union of families asks the family.
pub trait Form: Sized + 'static {
    /// In the order in which they run.
    fn for_each_child(&self, visit: impl FnMut(Node));

    fn print<F: Form>(&self, out: &mut Printer<F>);

    /// Checks a form outside the core. One that binds or uses a variable or a label must say so here.
    fn verify<F: Form>(&self, check: &mut Verifier<F>) {
        self.for_each_child(|child| check.node(child));
    }

    /// Whether a form outside the core can be an operand without parentheses, as `f(x)` can.
    fn is_tight(&self) -> bool {
        false
    }

    /// The form itself; of a union, the form in it.
    fn as_family(&self) -> &dyn Any {
        self
    }

    /// Every tree IR has the core family.
    fn core(&self) -> Option<&Core> {
        None
    }
}

/// Forms, each with the span of the source that it came from.
#[derive(Clone)]
pub struct Tree<F> {
    forms: Vec<F>,
    spans: Vec<Span>,
}

/// A script from `collect` on: a table of functions, none inside another. `C` is what is known of captures.
#[derive(Clone)]
pub struct Table<F, C> {
    pub script: Script,
    /// The top level comes first, and every function before those that were inside it.
    pub functions: Vec<Function<F, C>>,
}

/// The one kind of function that is left after `desugar-lambda`. Its result is the value of its body.
#[derive(Clone)]
pub struct Function<F, C> {
    pub name: FunctionName,
    pub inputs: Vec<(Input, VariableId)>,
    pub captures: C,
    pub tree: Tree<F>,
    pub body: Node,
}

impl<F, C> Table<F, C> {
    /// The same functions, with what `learn` finds out about their captures.
    pub fn with_captures<D>(self, mut learn: impl FnMut(&Function<F, C>) -> D) -> Table<F, D> {
        let functions = self.functions.into_iter().map(|function| {
            let captures = learn(&function);
            let Function { name, inputs, tree, body, .. } = function;
            Function { name, inputs, captures, tree, body }
        });
        Table { functions: functions.collect(), script: self.script }
    }

    fn fault(&self, function: &Function<F, C>, message: String) -> Fault {
        let span = self.script.functions[function.name.id].span;
        Fault { function: function.name.label.to_string(), span, message, excerpt: None }
    }
}

impl Node {
    fn index(self) -> usize {
        self.0 as usize
    }
}

impl<F> Tree<F> {
    pub fn with_capacity(nodes: usize) -> Self {
        Tree { forms: Vec::with_capacity(nodes), spans: Vec::with_capacity(nodes) }
    }

    pub fn add(&mut self, span: Span, form: impl Into<F>) -> Node {
        let node = Node(self.forms.len() as u32);
        self.forms.push(form.into());
        self.spans.push(span);
        node
    }

    pub fn span(&self, node: Node) -> Span {
        self.spans[node.index()]
    }

    /// Moves the form out, and leaves an empty block.
    pub fn take(&mut self, node: Node) -> F
    where
        F: From<Core>,
    {
        std::mem::replace(&mut self.forms[node.index()], Core::Block(Vec::new()).into())
    }

    /// Every form, for a question to which the shape of the tree does not matter.
    pub fn forms(&self) -> impl Iterator<Item = &F> {
        self.forms.iter()
    }

    /// For a test or a lab that plants a fault.
    pub fn forms_mut(&mut self) -> impl Iterator<Item = &mut F> {
        self.forms.iter_mut()
    }
}

impl<F> Default for Tree<F> {
    fn default() -> Self {
        Tree::with_capacity(0)
    }
}

impl<F> Index<Node> for Tree<F> {
    type Output = F;

    fn index(&self, node: Node) -> &F {
        &self.forms[node.index()]
    }
}
