//! Finds a guard that an answer has dropped. No verifier could: the code that relied on it is well formed all the same.
//!
//! A guard may go only if its place is gone, or if it is an available expression there: on every path an equal one has
//! run, on equal operands, and nothing that it reads has been written since.

use nanojs_ir::Fault;
use nanojs_ir::graph::{BlockId, Function, Naming};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Graph;
use super::digest::{Digest, Guard, Line};
use crate::handles::Handles;

/// A block, and how many of its instructions have run.
type Place = (BlockId, usize);

pub(super) fn check<L: Graph>(
    sent: &Digest,
    answer: &Function<L>,
    naming: &Naming,
    handles: &mut Handles,
) -> Result<(), Fault> {
    if sent.guards().next().is_none() {
        return Ok(());
    }
    let kept = Digest::of(answer, naming, handles, sent.expressions.clone());
    let mut missing = FxHashMap::<&str, i32>::default();
    sent.guards().for_each(|(_, it)| *missing.entry(&it.identity).or_default() += 1);
    kept.guards().for_each(|(_, it)| *missing.entry(&it.identity).or_default() -= 1);
    let (uses, incoming) = (answer.use_counts(), answer.incoming());
    // A handler may be entered before any of the block's instructions has run, or after any.
    let ways_into = |block: BlockId| {
        let is_handled =
            move |from| answer.blocks[from].handler.as_ref().is_some_and(|it| it.target == block);
        incoming[block].iter().map(move |&(from, _)| (from, !is_handled(from)))
    };
    // Several guards may have one identity. Those that have kept their names are not the missing ones.
    let has_stayed = |line: &Line, guard: &Guard| {
        let own = kept
            .places
            .get(line.result)
            .and_then(|&(block, at)| kept.blocks[block][at].guard.as_ref());
        missing[&*guard.identity] <= 0 || own.is_some_and(|it| it.identity == guard.identity)
    };
    for (line, guard) in sent.guards().filter(|&(line, guard)| !has_stayed(line, guard)) {
        // A load that the answer has kept is not known to give what another gives.
        let mut loads = sent.loads_behind(line);
        loads.retain(|&it| uses.contains_idx(it));
        let is_equal = |other: &Line| {
            other.guard.as_ref().is_some_and(|it| it.number == guard.number)
                && loads.is_subset(&kept.loads_behind(other))
        };
        let Some(place) = place_of(line, sent, &kept) else { continue };
        if let Err(why) = is_available(line, place, &kept, is_equal, ways_into) {
            let Guard { name, result_name, .. } = guard;
            let message = format!(
                "a guard is dropped: `{name}`, whose result was `{result_name}`, stood before this, and {why}"
            );
            return Err(answer.fault_at(naming, place.0, Some(place.1), message));
        }
    }
    Ok(())
}

/// In the answer: before the next instruction of its block that is still there.
fn place_of(line: &Line, sent: &Digest, kept: &Digest) -> Option<Place> {
    let (block, index) = sent.places[line.result];
    let mut later =
        sent.blocks[block][index + 1..].iter().filter_map(|it| kept.places.get(it.result).copied());
    match kept.blocks.get(block) {
        Some(lines) => Some(later.find(|it| it.0 == block).unwrap_or((block, lines.len()))),
        // Its block has been merged with another, or cut off.
        None => later.next_back(),
    }
}

/// Walks back along every path. `ways_into` gives a block's predecessors, and whether each has run to its end.
fn is_available<Ways: Iterator<Item = (BlockId, bool)>>(
    line: &Line,
    (block, index): Place,
    kept: &Digest,
    is_equal: impl Fn(&Line) -> bool,
    ways_into: impl Fn(BlockId) -> Ways,
) -> Result<(), &'static str> {
    let (mut waiting, mut seen) = (vec![(block, index, true)], FxHashSet::default());
    'paths: while let Some((block, index, has_run)) = waiting.pop() {
        for earlier in kept.blocks[block][..index].iter().rev() {
            if has_run && is_equal(earlier) {
                continue 'paths;
            }
            if earlier.effects.writes.overlaps(line.effects.reads) {
                return Err("no equal guard has run since the last write to what it reads");
            }
        }
        if ways_into(block).next().is_none() {
            return Err("no equal guard does now");
        }
        let new = ways_into(block).filter(|&way| seen.insert(way));
        waiting.extend(new.map(|(from, has_run)| (from, kept.blocks[from].len(), has_run)));
    }
    Ok(())
}
