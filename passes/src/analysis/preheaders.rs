//! Where code can go that is to run once, before a loop.

use la_arena::ArenaMap;
use nanojs_ir::graph::fast::{Sunk, checkpoint_at_end, checkpoints_on_entry};
use nanojs_ir::graph::{BlockId, Function, Loop, Terminator};

/// By its header, the *preheader* of each loop that has one: the only block that leads into the loop, and
/// leads nowhere else. A guard may be put there, so a checkpoint must be in force at its end.
pub fn preheaders(function: &Function<Sunk>, loops: &[Loop]) -> ArenaMap<BlockId, BlockId> {
    let (incoming, on_entry) = (function.incoming(), checkpoints_on_entry(function));
    let preheader = |body: &Loop| {
        let has_side_entry = body.blocks[0] != body.header;
        let from = incoming[body.header].iter().map(|&(from, _)| from);
        let mut from_outside = from.filter(|it| !body.latches.contains(it));
        let only = from_outside.next()?;
        if has_side_entry || from_outside.next().is_some() {
            return None;
        }
        let block = &function.blocks[only];
        checkpoint_at_end(block, on_entry.get(only).copied())?;
        matches!(&block.terminator, Terminator::Jump(edge) if edge.target == body.header)
            .then_some((body.header, only))
    };
    loops.iter().filter_map(preheader).collect()
}
