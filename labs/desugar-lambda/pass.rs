//! The arrow case of `desugar-lambda`: what an arrow borrows from the function around it becomes a variable.

use nanojs_ir::forms;
use nanojs_ir::tree::{Local, Node, Program};

use crate::support::output::Output;

forms! { Stop = Procedure | Implicit }

pub fn run(program: Program<Local>) -> Program<Local> {
    let (out, root) = Output::edit(program);
    let root = Pass { out: &out }.node(root);
    out.finish(root)
}

struct Pass<'a> {
    out: &'a Output<Local>,
}

impl Pass<'_> {
    /// Your work goes here. As it stands, it puts each form back as it was.
    fn node(&mut self, node: Node) -> Node {
        self.out.rewrite(node, |form, code| match form {
            Stop::Procedure(form) => code.keep(form, |body| self.node(body)),
            Stop::Implicit(form) => code.keep(form, |child| self.node(child)),
        })
    }
}
