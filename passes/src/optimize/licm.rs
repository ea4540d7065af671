//! `licm`: what is the same on every turn of a loop is done once, before it.
//!
//!     loop(i):                            %1 = guard_kind xs, Array
//!       %1 = guard_kind xs, Array    =>   %2 = array_length %1
//!       %2 = array_length %1            loop(i):
//!       ...                               ...
//!
//! A guard that moves exits at the checkpoint before the loop. It may then fail for a loop that would not
//! have run at all; that costs time but no answer, and the next compilation does without this pass.

use la_arena::ArenaMap;
use nanojs_ir::graph::fast::{AliasClasses, Boxed, Converting, Guarded, checkpoints_on_entry};
use nanojs_ir::graph::world::{SpeculationLevel, World};
use nanojs_ir::graph::{BlockId, Dominators, Function, Instruction, Loop, Loops, Op, Terminator};
use rustc_hash::FxHashSet;

use crate::optimize::gvn::loop_writes;

pub fn run(mut function: Function<Boxed>, world: &dyn World) -> Function<Boxed> {
    let loops = Loops::of(&function).bodies(&function);
    if loops.is_empty() || world.speculation_level() < SpeculationLevel::Full {
        return function;
    }
    let (dominators, writes, entrances) =
        (Dominators::of(&function), loop_writes(&function), entrances(&function, &loops));
    for body in &loops {
        if let Some(&entrance) = entrances.get(body.header) {
            let invariant = take_invariants(&mut function, body, writes[body.header], &dominators);
            function.blocks[entrance].instructions.extend(invariant);
        }
    }
    function
}

// ANCHOR: invariants
fn take_invariants(
    function: &mut Function<Boxed>,
    body: &Loop,
    written: AliasClasses,
    dominators: &Dominators,
) -> Vec<Instruction<Converting>> {
    let mut varying = FxHashSet::default();
    let mut invariant = Vec::new();
    for &id in &body.blocks {
        let runs_every_turn = body.latches.iter().all(|&latch| dominators.starts_before(id, latch));
        let block = &mut function.blocks[id];
        varying.extend(block.parameters.iter().copied());
        let moves = |instruction: &mut Instruction<Converting>| {
            let traits = instruction.op.traits();
            let is_movable = runs_every_turn && !traits.is_pinned && !instruction.op.can_throw();
            let is_same = !traits.reads.overlaps(written)
                && !instruction.operands.iter().any(|it| varying.contains(it));
            if !(is_movable && is_same) {
                varying.insert(instruction.result);
            }
            is_movable && is_same
        };
        invariant.extend(block.instructions.extract_if(.., moves));
    }
    invariant
}
// ANCHOR_END: invariants

/// For each loop that has one, the only block that leads into it, with a checkpoint in force at its end.
pub fn entrances(function: &Function<Boxed>, loops: &[Loop]) -> ArenaMap<BlockId, BlockId> {
    let (incoming, on_entry) = (function.incoming(), checkpoints_on_entry(function));
    let entrance = |body: &Loop| {
        let mut from_outside = incoming[body.header]
            .iter()
            .map(|&(from, _)| from)
            .filter(|it| !body.latches.contains(it));
        let only = from_outside
            .next()
            .filter(|_| from_outside.next().is_none() && body.blocks[0] == body.header)?;
        let block = &function.blocks[only];
        let last = block.instructions.iter().rfind(|it| {
            it.op.checkpoint().is_some() || it.op.traits().writes != AliasClasses::NONE
        });
        let has_checkpoint =
            last.map_or(on_entry.contains_idx(only), |it| it.op.checkpoint().is_some());
        (has_checkpoint
            && matches!(&block.terminator, Terminator::Jump(edge) if edge.target == body.header))
        .then_some((body.header, only))
    };
    loops.iter().filter_map(entrance).collect()
}
