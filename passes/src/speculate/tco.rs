//! `tco`: a function that tail-calls itself jumps to its own start.
//!
//!     tail-call gcd(b, r)   =>   %1 = is gcd, fn gcd
//!                                branch %1, start(b, r), otherwise
//!
//! Block parameters are assigned all at once, so swapped arguments need no temporaries. The name `gcd` may
//! have been reassigned, so the plain call stays as the other arm.

use nanojs_ir::Remarks;
use nanojs_ir::Type;
use nanojs_ir::graph::world::{Callee, World};
use nanojs_ir::graph::{
    Basic, BlockId, Builder, Edge, Function, Instruction, Looped, Signed, Speculation, Values,
};
use nanojs_ir::operation::CallKind;
use rustc_hash::FxHashSet;

use crate::speculate::infer::callees;
use crate::support::call_site::{CallOperands, Speculating, if_guess_holds, plain_call};

// ANCHOR: run
pub fn run(input: Function<Signed>, world: &dyn World, remarks: &mut Remarks) -> Function<Looped> {
    let self_call = |id: BlockId| {
        input.blocks[id].terminator.tail_call().filter(|call| is_self_call(&input, call, world))
    };
    if remarks.is_enabled() {
        explain_other_self_calls(&input, world, remarks);
    }
    if !input.order.iter().any(|&id| self_call(id).is_some()) {
        return input.relabel();
    }
    let mut out = Builder::copy_of(&input, input.header.clone());
    enter_from_new_start(&input, &mut out);
    for (id, block) in input.blocks() {
        out.begin(id, &block.parameters);
        out.handler = block.handler.clone();
        block.instructions.iter().for_each(|instruction| out.copy(instruction));
        match self_call(id) {
            Some(call) => {
                remarks.add("tco", &input.name, call.site.span, || {
                    "this tail call becomes a loop".to_owned()
                });
                loop_back(&input, call, world, &mut out);
            }
            None => out.end(block.terminator.clone()),
        }
    }
    out.finish()
}
// ANCHOR_END: run

pub fn is_self_call<L: Speculating>(
    function: &Function<L>,
    call: &Instruction<Basic>,
    world: &dyn World,
) -> bool {
    let is_self = |callee: &Callee| callee.function() == Some(&function.name);
    call.op.call().is_some()
        && matches!(&callees(call, &function.notes[call.operands[0]], world)[..], [only] if is_self(only))
}

/// Nothing may jump to a function's first block, so the old start becomes the second, and the loop's header.
fn enter_from_new_start(input: &Function<Signed>, out: &mut Builder<Looped>) {
    out.start_at_new_entry();
    out.rename_block(input.entry(), "loop");
    let mut arguments = Values::new();
    for (parameter, old) in input.inputs() {
        let new = out.value(input.notes[old].clone());
        input.names.values[old].0.iter().for_each(|name| out.name(new, name));
        out.add_parameter(parameter.clone(), new);
        arguments.push(new);
    }
    out.jump(Edge { target: input.entry(), arguments });
}

// ANCHOR: loop_back
fn loop_back(
    input: &Function<Signed>,
    call: &Instruction<Basic>,
    world: &dyn World,
    out: &mut Builder<Looped>,
) {
    let kind = call.op.call().expect("a self call is a call").kind;
    let operands = CallOperands::new(kind, &call.operands);
    let callee = callees(call, &input.notes[operands.callee], world).remove(0);
    out.site = call.site.clone();
    if_guess_holds(out, Speculation::IsCallee(callee), operands.callee, |out| {
        let arguments =
            input.parameters.iter().map(|parameter| operands.input(parameter.input, out)).collect();
        out.jump(Edge { target: input.entry(), arguments });
    });
    out.emit(
        Speculation::Unexpected { version: world.version(&call.site) },
        &[],
        Type::UNDEFINED.into(),
    );
    plain_call(out, call, true);
}
// ANCHOR_END: loop_back

/// A tail call ends its block, so a self call among a block's instructions stays a call.
fn explain_other_self_calls(input: &Function<Signed>, world: &dyn World, remarks: &mut Remarks) {
    let instructions = input.blocks().flat_map(|(_, block)| &block.instructions);
    let operands: FxHashSet<_> = input.instructions().flat_map(|it| &it.operands).collect();
    for call in instructions.filter(|call| is_self_call(input, call, world)) {
        let reason = match call.op.call().map(|call| call.kind) {
            Some(CallKind::Construct) => "`new` makes no tail call",
            _ if operands.contains(&call.result) => "its result is used after it returns",
            _ if call.site.is_in_try => "a `try` around it waits for it to return",
            Some(CallKind::Proper) => "it is not in tail position",
            _ => "it is not a tail call",
        };
        remarks.add("tco", &input.name, call.site.span, || {
            format!("this recursive call is not a loop: {reason}")
        });
    }
}
