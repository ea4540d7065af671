//! Liveness within each block, in a form that can be asked after the function itself has been rewritten.

use std::iter::repeat;
use std::ops::RangeInclusive;

use la_arena::ArenaMap;

use super::Liveness;
use crate::graph::{BlockId, Function, Language, Value};

/// The point just before an instruction. The index past a block's last one is its terminator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub block: BlockId,
    pub index: u32,
}

/// For each block, the values that are live anywhere in it, and at which indices.
pub struct LiveRanges(ArenaMap<BlockId, Vec<(Value, RangeInclusive<u32>)>>);

impl LiveRanges {
    pub fn of<L: Language>(function: &Function<L>, liveness: &Liveness) -> Self {
        let mut ranges = ArenaMap::new();
        let (mut born, mut last_met_in) = (ArenaMap::new(), ArenaMap::new());
        for (id, block) in function.blocks() {
            let end = block.instructions.len() as u32;
            let instructions = block.instructions.iter().zip(0..end);
            born.extend(instructions.clone().map(|(it, index)| (it.result, (id, index + 1))));
            let start = |value| born.get(value).filter(|it| it.0 == id).map_or(0, |it| it.1);

            // Going backwards, the first use that is met is where a range ends.
            let at_end = block
                .edges()
                .flat_map(|edge| edge.arguments.iter().chain(liveness.on_entry(edge.target)))
                .chain(block.terminator.operands());
            let earlier =
                instructions.rev().flat_map(|(it, at)| it.operands.iter().zip(repeat(at)));
            let last_uses = at_end.zip(repeat(end)).chain(earlier).filter(|&(&value, _)| {
                last_met_in.insert(value, id) != Some(id) && !function.constants.contains(value)
            });
            ranges.insert(id, last_uses.map(|(&it, last)| (it, start(it)..=last)).collect());
        }
        LiveRanges(ranges)
    }

    /// Sorted.
    pub fn live_at(&self, position: Position) -> Vec<Value> {
        let ranges = self.0[position.block].iter().filter(|it| it.1.contains(&position.index));
        let mut live = Vec::from_iter(ranges.map(|&(value, _)| value));
        live.sort_unstable();
        live
    }
}
