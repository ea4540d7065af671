//! The syntax tree that `parse` gives: ECMAScript 2026, `lambda` and annotations.
//!
//! A tree from the parser has no early errors. Every jump has its target, every private name is
//! declared, and `super`, `yield` and `await` stand only where they may.

mod class;
mod expression;
mod function;
mod module;
mod operator;
mod pattern;
mod print;
mod statement;
mod walk;

pub use class::*;
pub use expression::*;
pub use function::*;
pub use module::*;
pub use operator::*;
pub use pattern::*;
pub use statement::*;
pub use walk::Child;

use crate::{Span, Text};

/// How deep the tree may be. Each term of a sum and each `else if` adds a level.
pub const MAX_TREE_DEPTH: u16 = 50_000;

/// A whole source text.
#[derive(Clone, Debug)]
pub struct Program {
    pub kind: ProgramKind,
    pub body: Vec<Statement>,
    /// By a directive, by being a module, or by being `eval` code that strict code runs.
    pub is_strict: bool,
    pub direct_eval: DirectEval,
    /// A module with `await` or `for await` outside every function.
    pub has_top_level_await: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProgramKind {
    Script,
    Module,
    /// A file that `require` loads. It is the body of a function, so it may `return`.
    CommonJs,
    Eval,
}

/// Where a function or program has a call that may be a direct `eval`: see
/// [`Expression::is_direct_eval`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DirectEval {
    /// In its own parameters, outside every nested function.
    pub in_parameters: bool,
    /// In its own body, outside every nested function.
    pub in_body: bool,
    /// In a function nested in it, at any depth. Arrows, lambdas, field initialisers and static
    /// blocks count as functions here.
    pub in_nested: bool,
}

impl DirectEval {
    /// Whether `eval` code can see this function's variables.
    pub fn anywhere(self) -> bool {
        self.in_parameters || self.in_body || self.in_nested
    }
}

/// A variable, label or property name, with its escapes decoded. A private name keeps its `#`.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: Text,
    pub span: Span,
}
