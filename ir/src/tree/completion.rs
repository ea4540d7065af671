//! The family that says which statements have a value. `completion` removes it.
//!
//! Only the body of a lambda and `eval` code have these forms: nothing else can see a statement's
//! value.

use super::{Form, Node, Printer, Verifier};
use crate::script::LabelId;

// ANCHOR: family
#[derive(Clone, Debug)]
pub enum Completion<N> {
    /// A function's body, whose result is the last value that a statement in it gave.
    Body(N),
    /// An expression statement, which gives its value.
    Expression(N),
    /// An `if`, loop, `switch`, `try`, `catch` or `with`: it gives undefined unless a part gives a
    /// value.
    Compound(N),
    /// A label for `return : label value`. An exit to it gives its value.
    Labelled(LabelId, N),
}
// ANCHOR_END: family

impl<N: Copy> Completion<N> {
    pub fn map<M>(&self, mut f: impl FnMut(N) -> M) -> Completion<M> {
        match *self {
            Completion::Body(body) => Completion::Body(f(body)),
            Completion::Expression(value) => Completion::Expression(f(value)),
            Completion::Compound(statement) => Completion::Compound(f(statement)),
            Completion::Labelled(label, body) => Completion::Labelled(label, f(body)),
        }
    }
}

impl<F: Form> Completion<Node<F>> {
    pub fn verify(&self, check: &mut Verifier<F>) {
        match *self {
            Completion::Labelled(label, body) => check.labelled(label, |check| check.node(body)),
            Completion::Body(body) | Completion::Expression(body) | Completion::Compound(body) => {
                check.node(body)
            }
        }
    }

    pub fn is_tight(&self) -> bool {
        false
    }

    pub fn print(&self, out: &mut Printer<F>) {
        match *self {
            Completion::Body(body) => out.text("last value of ").braced(body),
            Completion::Expression(value) => out.text("give ").node(value),
            Completion::Compound(statement) => out.text("afresh ").node(statement),
            Completion::Labelled(label, body) => {
                out.text("give ").label(label).text(": ").braced(body)
            }
        };
    }
}
