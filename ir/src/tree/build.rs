//! Shorthand for making core forms, so that a desugaring reads like the code that it writes.

use super::{Core, Node, Tree};
use crate::Span;
use crate::operation::{Constant, Operation};
use crate::script::{LabelId, VariableId};

/// Adds nodes that all come from one piece of source.
pub struct At<'t, F> {
    tree: &'t mut Tree<F>,
    span: Span,
}

impl<F> Tree<F> {
    pub fn at(&mut self, span: Span) -> At<'_, F> {
        At { tree: self, span }
    }
}

impl<F: From<Core<Node<F>>>> At<'_, F> {
    pub fn add(&mut self, form: impl Into<F>) -> Node<F> {
        self.tree.add(self.span, form)
    }

    pub fn apply(
        &mut self,
        operation: impl Into<Operation>,
        operands: impl IntoIterator<Item = Node<F>>,
    ) -> Node<F> {
        self.add(Core::Apply(operation.into(), operands.into_iter().collect()))
    }

    pub fn constant(&mut self, constant: Constant) -> Node<F> {
        self.apply(constant, [])
    }

    pub fn undefined(&mut self) -> Node<F> {
        self.constant(Constant::Undefined)
    }

    pub fn bind(&mut self, variable: VariableId, value: Node<F>) -> Node<F> {
        self.add(Core::Let(variable, value))
    }

    pub fn read(&mut self, variable: VariableId) -> Node<F> {
        self.add(Core::Read(variable))
    }

    pub fn write(&mut self, variable: VariableId, value: Node<F>) -> Node<F> {
        self.add(Core::Write(variable, value))
    }

    pub fn block(&mut self, body: impl IntoIterator<Item = Node<F>>) -> Node<F> {
        self.add(Core::Block(body.into_iter().collect()))
    }

    pub fn choose(&mut self, test: Node<F>, then: Node<F>, otherwise: Node<F>) -> Node<F> {
        self.add(Core::If { test, then, otherwise })
    }

    pub fn exit(&mut self, label: LabelId, value: Node<F>) -> Node<F> {
        self.add(Core::Exit(label, value))
    }
}
