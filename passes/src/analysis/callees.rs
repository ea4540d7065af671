//! Whom a call is expected to go to: by its feedback, or else by what `infer` noted of its callee.

use nanojs_ir::graph::world::{Callee, World};
use nanojs_ir::graph::{BasicOp, Function, Inferred, Instruction, Language, Site};

pub fn expected_callees(site: &Site, callee: &Inferred, world: &dyn World) -> Vec<Callee> {
    let calls = world.calls(site);
    match world.count(site) {
        0 => callee.function.clone().map(Callee::Function).into_iter().collect(),
        _ if calls.through.is_some() => Vec::new(),
        _ => calls.callees,
    }
}

/// The callee of a call that is expected to go to the function itself, and nowhere else.
pub fn self_callee<L: Language<Op: BasicOp, Note = Inferred>>(
    function: &Function<L>,
    call: &Instruction<L::Op>,
    world: &dyn World,
) -> Option<Callee> {
    let callee = call.op.is_call().then(|| &function.notes[call.operands[0]])?;
    let [only] = expected_callees(&call.site, callee, world).try_into().ok()?;
    (only.function() == Some(&function.name)).then_some(only)
}

pub fn is_self_call<L: Language<Op: BasicOp, Note = Inferred>>(
    function: &Function<L>,
    call: &Instruction<L::Op>,
    world: &dyn World,
) -> bool {
    self_callee(function, call, world).is_some()
}
