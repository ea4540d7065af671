//! Prints trees.
use super::{Form, Node, Tree};
use crate::Text;
use crate::operation::Operation;
use crate::script::{LabelId, VariableId};
use crate::storage::Storage;
pub trait Print: Sized {
    fn print(&self, out: &mut Printer<Self>);
}
pub struct Printer<'a, F> {
    tree: &'a Tree<F>,
}
impl<'a, F: Form> Printer<'a, F> {
    pub fn tree(&self) -> &'a Tree<F> {
        self.tree
    }
    /// Whether the node is `undefined` or an empty block, and so may be left out.
    pub fn is_nothing(&self, _node: Node<F>) -> bool {
        false
    }
    pub fn text(&mut self, _text: impl std::fmt::Display) -> &mut Self {
        self
    }
    pub fn node(&mut self, _node: Node<F>) -> &mut Self {
        self
    }
    /// The node, in parentheses if it needs them.
    pub fn operand(&mut self, _node: Node<F>) -> &mut Self {
        self
    }
    /// The nodes, with commas between.
    pub fn list(&mut self, _nodes: &[Node<F>]) -> &mut Self {
        self
    }
    /// The nodes in braces, one to a line.
    pub fn block(&mut self, _nodes: &[Node<F>]) -> &mut Self {
        self
    }
    /// The node as a block, whether or not it is one.
    pub fn braced(&mut self, _node: Node<F>) -> &mut Self {
        self
    }
    /// `.name`, or `["name"]`.
    pub fn member(&mut self, _name: &Text) -> &mut Self {
        self
    }
    pub fn variable(&mut self, _variable: VariableId) -> &mut Self {
        self
    }
    pub fn label(&mut self, _label: LabelId) -> &mut Self {
        self
    }
    pub fn operation(&mut self, _operation: &Operation, _operands: &[Node<F>]) -> &mut Self {
        self
    }
    pub fn storage(&mut self, _storage: &Storage, _operands: &[Node<F>]) {}
}
