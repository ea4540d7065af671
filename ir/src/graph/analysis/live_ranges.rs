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

/// A block is divided into stretches of so many instructions, so that a question about a long block does not
/// go through all of its values.
const STRETCH: u32 = 64;

/// A value that is live somewhere in this stretch, and at which indices of the block.
struct Entry {
    stretch: u32,
    value: Value,
    indices: RangeInclusive<u32>,
}

pub struct LiveRanges {
    /// Block after block, and in each block stretch after stretch.
    entries: Vec<Entry>,
    /// Which of those are each block's.
    of_block: ArenaMap<BlockId, Range<usize>>,
}

impl LiveRanges {
    pub fn of<L: Language>(function: &Function<L>, liveness: &Liveness) -> Self {
        let names = &function.names;
        let (mut entries, mut of_block) = (Vec::new(), names.table_by_block());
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
            let first = entries.len();
            for (&value, last) in last_uses {
                let start = start(value);
                let entry = |stretch| Entry { stretch, value, indices: start..=last };
                entries.extend((start / STRETCH..=last / STRETCH).map(entry));
            }
            entries[first..].sort_unstable_by_key(|it| it.stretch);
            of_block.insert(id, first..entries.len());
        }
        LiveRanges { entries, of_block }
    }

    /// Sorted.
    pub fn live_at(&self, position: Position) -> Vec<Value> {
        let in_block = &self.entries[self.of_block[position.block].clone()];
        let stretch = position.index / STRETCH;
        let from_here = &in_block[in_block.partition_point(|it| it.stretch < stretch)..];
        let in_stretch = from_here.iter().take_while(|it| it.stretch == stretch);
        let here = in_stretch.filter(|it| it.indices.contains(&position.index));
        let mut live = Vec::from_iter(here.map(|it| it.value));
        live.sort_unstable();
        live
    }
}
