//! The live ranges are exact: each covers just the points from which a use can still be reached.

use rustc_hash::FxHashMap;

use super::flaw::{At, Checked};
use super::needs::Needs;
use crate::assembly::{Function, LiveRanges, Position, Virtual};

pub fn check(function: &Function<Virtual>, live: &LiveRanges, needs: &Needs) -> Checked {
    let is_whole = live.labels == function.labels()
        && live.live_in.len() == function.blocks.len()
        && live.ranges.len() == function.header.values.len();
    At::label(function, 0).ensure(is_whole, |_| "the tables do not fit the function".into())?;
    let mut lengths = vec![0; live.ranges.len()];
    for (id, block) in function.blocks() {
        let (at, extent) = (At::label(function, id), function.extent(&live.labels, id));
        let mut live_in = live.live_in(id).to_vec();
        live_in.sort_unstable();
        at.ensure(live_in == needs[id], |names| {
            let needed = Vec::from_iter(needs[id].iter().map(|&it| names.value(it))).join(", ");
            format!("what is live on entry to {} is {{{needed}}}", names.label(id))
        })?;
        let instructions = || block.instructions.iter().zip(extent.start + 1..);
        let definitions =
            instructions().flat_map(|(it, at)| it.results.iter().map(move |&it| (it, at)));
        let starts = FxHashMap::from_iter(definitions);
        let uses = instructions().flat_map(|(it, at)| it.uses().map(move |it| (it, at)));
        let later =
            block.successors().flat_map(|it| needs[it].iter().copied()).chain(block.arguments());
        let ends = FxHashMap::from_iter(uses.chain(later.map(|it| (it, extent.end))));
        for (value, end) in ends {
            let start = starts.get(&value).copied().unwrap_or(extent.start);
            at.ensure(live.of(value).end_from(start) >= Some(end), |names| {
                format!(
                    "{} is live from {start} to {end}, and its ranges do not say so",
                    names.value(value)
                )
            })?;
            lengths[value.index()] += end - start;
        }
    }
    let homes = function.homes();
    for ((ranges, length), value) in live.ranges.iter().zip(lengths).zip((0..).map(Virtual)) {
        let is_sorted = ranges.0.windows(2).all(|pair| pair[0].end < pair[1].start);
        let covered: Position = ranges.0.iter().map(|it| it.len() as Position).sum();
        At::label(function, homes[value.index()]).ensure(
            is_sorted && covered == length,
            |names| {
                format!(
                    "the ranges of {} are out of order, or cover a point where it is dead",
                    names.value(value)
                )
            },
        )?;
    }
    Ok(())
}
