//! Which values a function that suspends has to keep meanwhile.

use nanojs_ir::graph::{Flat, FlatOp, Function, Instruction, Liveness, Value};
use rustc_hash::FxHashSet;

/// A list for each suspension, in the order of the text. The function's inputs are left out, since they are
/// passed again each time that it is resumed.
pub fn live_across_suspensions(function: &Function<Flat>) -> Vec<Vec<Value>> {
    let suspends = |it: &Instruction<FlatOp>| matches!(it.op, FlatOp::Suspension(_));
    if !function.instructions().any(suspends) {
        return Vec::new();
    }
    let liveness = Liveness::of(function);
    let inputs: FxHashSet<_> = function.inputs().map(|(_, value)| value).collect();
    let mut lists = Vec::new();
    for (id, block) in function.blocks().filter(|it| it.1.instructions.iter().any(suspends)) {
        let first_of_block = lists.len();
        liveness.backwards(function, id, |index, live| {
            if let Some(suspension) = block.instructions[..index].last().filter(|it| suspends(it)) {
                let is_kept = |it: &Value| *it != suspension.result && !inputs.contains(it);
                lists.push(live.iter().copied().filter(is_kept).collect());
            }
            true
        });
        lists[first_of_block..].reverse();
    }
    lists
}
