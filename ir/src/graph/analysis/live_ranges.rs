//! Liveness within each block, in a form that can be asked after the function itself has been rewritten.

use std::cmp::Reverse;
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

/// For each block, the values that are live anywhere in it, in order, and at which indices.
pub struct LiveRanges(ArenaMap<BlockId, Vec<(Value, RangeInclusive<u32>)>>);

impl LiveRanges {
    pub fn of<L: Language>(function: &Function<L>, liveness: &Liveness) -> Self {
        let mut ranges = ArenaMap::new();
        let mut born = ArenaMap::new();
        for (id, block) in function.blocks() {
            let end = block.instructions.len() as u32;
            let at_end = block
                .edges()
                .flat_map(|edge| edge.arguments.iter().chain(liveness.on_entry(edge.target)))
                .chain(block.terminator.operands());
            let mut uses = Vec::from_iter(at_end.map(|&value| (value, end)));
            for (instruction, index) in block.instructions.iter().zip(0..) {
                born.insert(instruction.result, Position { block: id, index: index + 1 });
                uses.extend(instruction.operands.iter().map(|&value| (value, index)));
            }
            uses.retain(|&(value, _)| !function.constants.contains(value));
            // A range ends at its value's last use.
            uses.sort_unstable_by_key(|&(value, index)| (value, Reverse(index)));
            uses.dedup_by_key(|&mut (value, _)| value);
            let start =
                |value| born.get(value).filter(|it| it.block == id).map_or(0, |it| it.index);
            ranges.insert(id, uses.iter().map(|&(it, last)| (it, start(it)..=last)).collect());
        }
        LiveRanges(ranges)
    }

    pub fn live_at(&self, position: Position) -> impl Iterator<Item = Value> {
        let ranges = self.0[position.block].iter();
        ranges.filter(move |(_, range)| range.contains(&position.index)).map(|&(value, _)| value)
    }
}
