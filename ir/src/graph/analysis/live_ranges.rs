//! Liveness within each block, in a form that can be asked after the function itself has been rewritten.

use std::iter::repeat;
use std::ops::{Range, RangeInclusive};

use la_arena::ArenaMap;

use super::Liveness;
use crate::graph::{BlockId, Function, Language, Value};

/// The point just before an instruction. The index past a block's last one is its terminator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub block: BlockId,
    pub index: u32,
}

pub struct LiveRanges {
    /// Block after block: the values that are live anywhere in it, and at which indices.
    ranges: Vec<(Value, RangeInclusive<u32>)>,
    /// Which of those are each block's.
    of_block: ArenaMap<BlockId, Range<usize>>,
}

impl LiveRanges {
    pub fn of<L: Language>(function: &Function<L>, liveness: &Liveness) -> Self {
        let names = &function.names;
        let (mut ranges, mut of_block) = (Vec::new(), names.table_by_block());
        let (mut born, mut last_met_in) = (names.table_by_value(), names.table_by_value());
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
            let first = ranges.len();
            last_uses.for_each(|(&it, last)| ranges.push((it, start(it)..=last)));
            of_block.insert(id, first..ranges.len());
        }
        LiveRanges { ranges, of_block }
    }

    /// Sorted.
    pub fn live_at(&self, position: Position) -> Vec<Value> {
        let in_block = &self.ranges[self.of_block[position.block].clone()];
        let ranges = in_block.iter().filter(|it| it.1.contains(&position.index));
        let mut live = Vec::from_iter(ranges.map(|&(value, _)| value));
        live.sort_unstable();
        live
    }
}
