//! `desugar-loops`: `while`, `do` and `for` become the one endless loop, and an exit from it.
//!
//!     while (c) body   =>   'done: { loop { if c { body } else { exit 'done } } }
//!
//! Each iteration of `for (let i …)` has its own `i`, and the form lists the variables for which a
//! closure could tell. Mostly the body only reads them, and then it gets a constant copy, which
//! closures need no cell for:
//!
//!     loop { if i < n { let i#2 = i; body; i = increment(i) } else { exit 'done } }

use nanojs_ir::script::{LabelId, VariableId};
use nanojs_ir::tree::{Awaitless, Core, Loopless, Loops, Node, Program};

use crate::support::rewrite::replace;

type Code<'o> = crate::support::code::Code<'o, Loopless>;

// ANCHOR: run
pub fn run(program: Program<Awaitless>) -> Program<Loopless> {
    replace(program, |form, code: Code| {
        let done = code.new_label("done");
        let repeated = match form {
            Loops::DoWhile { body, test } => {
                repeat([body, code.when(code.not(test), code.leave(done))], code)
            }
            Loops::For { copies, test, body, update } if copies.are_constant_in_body => {
                let mut steps = Vec::new();
                use_copies(&copies.variables, &copies.variables, &[body], code, &mut steps);
                let steps = code.flat_block(steps.into_iter().chain([body]).chain(update));
                let steps = test.map_or(steps, |test| code.choose(test, steps, code.leave(done)));
                code.add(Core::Loop(steps))
            }
            Loops::For { copies, test, body, update } => {
                loop_with_fresh(&copies.variables, test, body, update, done, code)
            }
        };
        code.label(done, repeated)
    })
}
// ANCHOR_END: run

/// The general case. The update belongs to the next iteration's variables, so it moves to the top.
fn loop_with_fresh(
    variables: &[VariableId],
    test: Option<Node>,
    body: Node,
    update: Option<Node>,
    done: LabelId,
    code: Code,
) -> Node {
    let (mut setup, mut steps) = (Vec::new(), Vec::new());
    let carried: Vec<_> =
        variables.iter().map(|&it| code.hold("next", code.read(it), &mut setup)).collect();
    let parts: Vec<_> = [test, Some(body), update].into_iter().flatten().collect();
    let copies = use_copies(variables, &carried, &parts, code, &mut steps);
    if let Some(update) = update {
        let is_first = code.hold("is_first", code.bool(true), &mut setup);
        let skip = code.write(is_first, code.bool(false));
        steps.push(code.choose(code.read(is_first), skip, update));
    }
    steps.extend(test.map(|test| code.when(code.not(test), code.leave(done))));
    steps.push(body);
    steps.extend(carried.iter().zip(copies).map(|(&next, copy)| code.write(next, code.read(copy))));
    code.after(setup, repeat(steps, code))
}

/// Makes a copy of each variable, which starts as its source and stands for it throughout `parts`.
fn use_copies(
    variables: &[VariableId],
    sources: &[VariableId],
    parts: &[Node],
    code: Code,
    steps: &mut Vec<Node>,
) -> Vec<VariableId> {
    let copies: Vec<_> = variables.iter().map(|&variable| code.twin(variable)).collect();
    steps.extend(copies.iter().zip(sources).map(|(&copy, &it)| code.bind(copy, code.read(it))));
    if copies.is_empty() {
        return copies;
    }
    let (out, mut inside) = (code.output(), Vec::new());
    parts.iter().for_each(|&part| out.tree().visit(part, |_: &Core, node| inside.push(node)));
    for node in inside {
        if let Some(Core::Read(used) | Core::Write(used, _)) = out.get_mut(node).as_deref_mut()
            && let Some(index) = variables.iter().position(|variable| variable == used)
        {
            *used = copies[index];
        }
    }
    copies
}

fn repeat(steps: impl IntoIterator<Item = Node>, code: Code) -> Node {
    code.add(Core::Loop(code.flat_block(steps)))
}
