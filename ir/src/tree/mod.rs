//! The tree skeleton, and the IRs from `resolve` to `layout-env`.
//!
//! An IR is a short enum of *families* of forms, and a pass removes or adds a family. A family is generic
//! over the type of its children, so its `map` is the one child walk: a pass uses it to turn nodes of
//! one IR into nodes of the next, and cannot forget a child without a type error.

mod classes;
mod closed;
mod completion;
mod control;
mod core;
mod functions;
mod key;
mod lifted;
mod nested;
mod pattern;
mod print;
mod sugar;
mod surface;
mod verify;

use std::ops::Index;

use la_arena::{Arena, ArenaMap, Idx};

pub use self::classes::{Class, Classes, Constructor, Field, Members, Private};
pub use self::closed::{Closed, ClosedFunction, ClosedTable, OneFunction};
pub use self::completion::Completion;
pub use self::control::{Case, Control, Copies};
pub use self::core::{Catches, Core};
pub use self::functions::{Definition, Functions, Signature};
pub use self::key::Key;
pub use self::lifted::{Captures, CapturingTable, CollectedTable, Free, FreeTable, Lifted};
pub use self::nested::{Lambda, Nested};
pub use self::pattern::{Pattern, Place};
pub use self::print::{Print, Printer};
pub use self::sugar::{Accessor, Element, Entry, Sugar};
pub use self::surface::{Classless, Completed, Resolved, Structured, Sugarless};
pub use self::verify::{Boundary, Verifier};
pub use crate::ast::LogicalOperator as Logical;
use crate::script::{FunctionName, Input, Script, VariableId};
use crate::{Fault, Span};

/// A node of the IR whose forms are `F`.
pub type Node<F> = Idx<F>;

/// Most nodes have three children at most.
pub type Children<N> = smallvec::SmallVec<[N; 3]>;

/// The forms of one IR.
pub trait Form: Print {
    fn for_each_child(&self, visit: impl FnMut(Node<Self>));

    /// Every tree IR has the core family.
    fn core(&self) -> Option<&Core<Node<Self>>>;

    /// Checks a form outside the core. One that binds or uses a variable or a label must say so here.
    fn verify(&self, check: &mut Verifier<Self>) {
        self.for_each_child(|child| check.node(child));
    }
}

/// Nodes, each with the span of the source that it came from.
#[derive(Clone)]
pub struct Tree<F> {
    forms: Arena<F>,
    spans: ArenaMap<Node<F>, Span>,
}

/// A script before `collect`: one tree, whose root is the top-level function.
#[derive(Clone)]
pub struct Program<F> {
    pub script: Script,
    pub tree: Tree<F>,
    pub root: Node<F>,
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
    pub body: Node<F>,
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
        Fault { function: function.name.label.to_string(), span, message }
    }
}

impl<F> Tree<F> {
    pub fn with_capacity(nodes: usize) -> Self {
        Tree { forms: Arena::with_capacity(nodes), spans: ArenaMap::with_capacity(nodes) }
    }

    /// For a tree that is kept while the program runs.
    pub fn compact(mut self) -> Self {
        self.forms.shrink_to_fit();
        self.spans.shrink_to_fit();
        self
    }

    pub fn add(&mut self, span: Span, form: impl Into<F>) -> Node<F> {
        let node = self.forms.alloc(form.into());
        self.spans.insert(node, span);
        node
    }

    pub fn span(&self, node: Node<F>) -> Span {
        self.spans[node]
    }

    /// Every form, for a question to which the shape of the tree does not matter.
    pub fn forms(&self) -> impl Iterator<Item = &F> {
        self.forms.values()
    }

    /// For a test or a lab that plants a fault. A pass builds a new tree.
    pub fn forms_mut(&mut self) -> impl Iterator<Item = &mut F> {
        self.forms.values_mut()
    }
}

impl<F> Default for Tree<F> {
    fn default() -> Self {
        Tree { forms: Arena::new(), spans: ArenaMap::new() }
    }
}

impl<F> Index<Node<F>> for Tree<F> {
    type Output = F;

    fn index(&self, node: Node<F>) -> &F {
        &self.forms[node]
    }
}
