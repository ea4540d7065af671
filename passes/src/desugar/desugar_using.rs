//! `desugar-using`: from its first `using` on, a block is the body of a `try` that disposes of its resources.
//!
//!     let file = using open()         let resources = new_resources()
//!     read(file)                =>    try {
//!                                       try { let file = add_resource(resources, open(), false); read(file) }
//!                                       catch error { note_failure(resources, error) }
//!                                     } finally { dispose(resources) }
//!
//! Disposing can throw too, and neither error may be lost. So the body's is only noted, and `dispose` throws both.

use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{
    Catches, Core, Disposing, Finally, Node, Program, Resolved, Suspensions, Using,
};

use crate::support::output::Output;
use crate::support::rewrite::walk;

type Code<'o> = crate::support::code::Code<'o, Disposing>;

// ANCHOR: run
pub fn run(program: Program<Resolved>) -> Program<Disposing> {
    walk(program, |out, root| rewrite(root, out))
}

fn rewrite(node: Node, out: &Output<Disposing>) -> Node {
    out.rewrite(node, |form, code| match form {
        Core::Block(mut steps) => {
            steps.iter().for_each(|&step| _ = rewrite(step, out));
            if let Some(first) = steps.iter().position(|&step| resource(step, out).is_some()) {
                let rest = steps.split_off(first);
                steps.extend(disposing(rest, code));
            }
            code.block(steps)
        }
        form => code.keep(form, |child| rewrite(child, out)),
    })
}
// ANCHOR_END: run

/// The `Using` that this step declares. A variable that was made ahead is written, and not bound.
fn resource(step: Node, out: &Output<Disposing>) -> Option<Node> {
    let (Core::Let(_, value) | Core::Write(_, value)) = *out.core(step)? else { return None };
    out.is::<Using>(value).then_some(value)
}

// ANCHOR: disposing
fn disposing(steps: Vec<Node>, code: Code) -> [Node; 2] {
    let (out, resources, mut awaits) = (code.output(), code.temporary("resources"), false);
    for node in steps.iter().filter_map(|&step| resource(step, out)) {
        let Using { value, is_async } = out.take(node).expect("it was just found");
        let code = out.at_node(node);
        let operands = [code.read(resources), value, code.bool(is_async)];
        out.set(node, code.apply(Primitive::AddResource, operands));
        awaits |= is_async;
    }
    let body = noting_failure(code.block(steps), resources, code);
    let dispose = code.apply(Primitive::Dispose, [code.read(resources)]);
    let finalizer = if awaits { await_each(dispose, resources, code) } else { dispose };
    [
        code.bind(resources, code.apply(Primitive::NewResources, [])),
        code.add(Finally { body, finalizer }),
    ]
}
// ANCHOR_END: disposing

fn noting_failure(body: Node, resources: VariableId, code: Code) -> Node {
    let variable = code.temporary("error");
    let handler = code.apply(Primitive::NoteFailure, [code.read(resources), code.read(variable)]);
    code.add(Core::Try { body, catches: Catches::Exceptions, variable, handler })
}

/// A primitive cannot suspend. So `dispose` stops at each value that is to be awaited, and is called again.
fn await_each(dispose: Node, resources: VariableId, code: Code) -> Node {
    let (mut steps, done) = (Vec::new(), code.new_label("done"));
    let waiting = code.hold("waiting", dispose, &mut steps);
    steps.push(code.when(code.is(waiting, code.hole()), code.leave(done)));
    steps.push(noting_failure(code.add(Suspensions::Await(code.read(waiting))), resources, code));
    code.label(done, code.add(Core::Loop(code.block(steps))))
}
