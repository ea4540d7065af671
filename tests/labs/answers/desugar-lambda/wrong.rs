//! Saves `this` at the start of every function, used or not, and thinks of nothing else.

use nanojs_ir::forms;
use nanojs_ir::script::{FunctionKind, VariableId};
use nanojs_ir::tree::{Implicit, Local, Node, Program};

use crate::support::output::Output;

forms! { Stop = Procedure | Implicit }

pub fn run(program: Program<Local>) -> Program<Local> {
    let (out, root) = Output::edit(program);
    let root = rewrite(root, None, &out);
    out.finish(root)
}

fn rewrite(node: Node, this: Option<VariableId>, out: &Output<Local>) -> Node {
    let borrows = |id| matches!(out.kind(id), FunctionKind::Arrow | FunctionKind::Resumable);
    out.rewrite(node, |form, code| match form {
        Stop::Implicit(Implicit::This) => code.read(this.unwrap()),
        Stop::Procedure(mut form) if !borrows(form.0.id) => {
            let this = code.temporary("this");
            let save = code.bind(this, code.add(Implicit::This));
            form.0.body = code.block([save, rewrite(form.0.body, Some(this), out)]);
            code.add(form)
        }
        Stop::Procedure(form) => code.keep(form, |body| rewrite(body, this, out)),
        Stop::Implicit(form) => code.keep(form, |child| rewrite(child, this, out)),
    })
}
