//! `dce`: drops the checkpoints that no guard exits to, and then the values that nothing uses.
//!
//!     checkpoint [a, %1]
//!     %2 = float_add a, 1     =>    %2 = float_add a, 1
//!
//! A checkpoint keeps its values alive, so this is what frees the registers, and the allocations, that only
//! an exit would have needed.

use nanojs_ir::graph::Function;
use nanojs_ir::graph::fast::{Boxed, Guarded, checkpoints_on_entry};
use rustc_hash::FxHashSet;

// ANCHOR: run
pub fn run(mut function: Function<Boxed>) -> Function<Boxed> {
    // An overflow check that nothing needs should not keep a checkpoint.
    function.drop_dead_values();
    let on_entry = checkpoints_on_entry(&function);
    let mut used = FxHashSet::default();
    for (id, block) in function.blocks() {
        let mut in_force = on_entry.get(id).map(|checkpoint| checkpoint.result);
        for instruction in &block.instructions {
            if instruction.op.checkpoint().is_some() {
                in_force = Some(instruction.result);
            } else if instruction.op.traits().may_exit {
                used.extend(in_force);
            }
        }
    }
    for block in function.blocks.values_mut() {
        block.instructions.retain(|it| it.op.checkpoint().is_none() || used.contains(&it.result));
    }
    function.drop_dead_values();
    function.tidy();
    function
}
// ANCHOR_END: run
