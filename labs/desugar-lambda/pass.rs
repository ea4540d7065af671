//! The arrow case of `desugar-lambda`: what an arrow borrows from the function around it becomes a variable.

use nanojs_ir::tree::{Node, Program, Structured, Tree};

use crate::support::code::Output;

pub fn run(input: Program<Structured>) -> Program<Structured> {
    let out = Output::new(input.script);
    let root = Pass { tree: &input.tree, out: &out }.node(input.root);
    out.finish(root)
}

struct Pass<'a> {
    tree: &'a Tree<Structured>,
    out: &'a Output<Structured>,
}

impl Pass<'_> {
    /// Your work goes here. As it stands, it copies a node of the input to the output.
    fn node(&mut self, node: Node<Structured>) -> Node<Structured> {
        let (tree, code) = (self.tree, self.out.at(self.tree.span(node)));
        match &tree[node] {
            Structured::Functions(form) => code.add(form.map(|child| self.node(child))),
            Structured::Core(form) => code.add(form.map(|child| self.node(child))),
        }
    }
}
