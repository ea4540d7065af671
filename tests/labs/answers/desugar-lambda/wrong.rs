//! Saves `this` at the start of every function, used or not, and thinks of nothing else.

use nanojs_ir::script::{FunctionKind, VariableId};
use nanojs_ir::tree::{Functions, Node, Program, Structured, Tree};

use crate::support::code::Output;

pub fn run(input: Program<Structured>) -> Program<Structured> {
    let out = Output::new(input.script);
    let root = copy(&input.tree, input.root, None, &out);
    out.finish(root)
}

fn copy(
    tree: &Tree<Structured>,
    node: Node<Structured>,
    this: Option<VariableId>,
    out: &Output<Structured>,
) -> Node<Structured> {
    let code = out.at(tree.span(node));
    let is_arrow = |id| out.script().functions[id].kind == FunctionKind::Arrow;
    match &tree[node] {
        Structured::Functions(Functions::This) => code.read(this.unwrap()),
        Structured::Functions(form @ Functions::Define(function)) if !is_arrow(function.id) => {
            let this = code.temporary("this");
            let save = code.bind(this, code.add(Functions::This));
            code.add(form.map(|body| code.block([save, copy(tree, body, Some(this), out)])))
        }
        Structured::Functions(form) => code.add(form.map(|it| copy(tree, it, this, out))),
        Structured::Core(form) => code.add(form.map(|it| copy(tree, it, this, out))),
    }
}
