//! Draws live ranges beside the code.
//!
//! ```text
//! 3    %2 = mov.i32 [p + 24]       *  %2
//! 4    cmp.i32 %2, 0               |  *
//! 5    jl deopt else next          |  |
//! ```
//!
//! A range starts with its value's name, and a star is a use. When it has ended, its lane goes to another.

use std::ops::Range;

use super::print::{Row, RowKind};
use super::{LiveRanges, Mention, Position, Spelling, Virtual};

/// More would not fit any screen, and would make the dump of a large function quadratic.
const MOST_LANES: usize = 24;
/// The ranges start no further right than this, though a longer line pushes its own along.
const WIDEST_CODE: usize = 56;

pub(super) struct Picture<'a, M: Mention> {
    spelling: &'a Spelling<'a, M>,
    /// Each has its ranges in order.
    lanes: Vec<Vec<(Range<Position>, Virtual)>>,
    /// The starts and the ends of the ranges that have found no lane, each sorted.
    hidden: [Vec<Position>; 2],
}

impl<'a, M: Mention> Picture<'a, M> {
    pub fn of(spelling: &'a Spelling<'a, M>, live: &LiveRanges) -> Self {
        let values = live.ranges.iter().zip((0..).map(Virtual));
        let all =
            values.flat_map(|(ranges, value)| ranges.0.iter().map(move |it| (it.clone(), value)));
        let mut all = Vec::from_iter(all);
        all.sort_by_key(|(range, value)| (range.start, spelling.value(*value)));
        let mut picture = Picture { spelling, lanes: Vec::new(), hidden: Default::default() };
        let mut earlier_lanes = vec![None; live.ranges.len()];
        for (range, value) in all {
            let lane = picture.free_lane(range.start, earlier_lanes[value.index()]);
            earlier_lanes[value.index()] = lane;
            match lane {
                Some(lane) => picture.lanes[lane].push((range, value)),
                None => picture
                    .hidden
                    .iter_mut()
                    .zip([range.start, range.end])
                    .for_each(|(list, it)| list.push(it)),
            }
        }
        picture.hidden[1].sort_unstable();
        picture
    }

    /// After a hole a value goes on in the same lane, if it can.
    fn free_lane(&mut self, start: Position, wanted: Option<usize>) -> Option<usize> {
        let is_free = |&lane: &usize| self.lanes[lane].last().is_none_or(|it| it.0.end < start);
        wanted.into_iter().chain(0..self.lanes.len()).find(is_free).or_else(|| {
            (self.lanes.len() < MOST_LANES).then(|| self.lanes.push(Vec::new()))?;
            Some(self.lanes.len() - 1)
        })
    }

    pub fn draw_beside(&self, rows: &mut [Row]) {
        let function = self.spelling.function();
        let length = |text: &str| text.chars().count();
        let code = rows.iter().map(|row| length(&row.text)).max().unwrap_or(0).min(WIDEST_CODE);
        let digits = rows.last().map_or(1, |row| row.position.to_string().len());
        let longest =
            |lane: &Vec<(_, _)>| lane.iter().map(|it| length(self.spelling.value(it.1))).max();
        let widths = Vec::from_iter(self.lanes.iter().map(|lane| longest(lane).unwrap_or(1)));
        let labels = function.labels();
        for row in rows {
            if row.kind == RowKind::Edge {
                row.text = format!("{:digits$}  {}", "", row.text);
                continue;
            }
            let block = &function.blocks[row.block];
            let index = (row.position - labels[row.block]).checked_sub(1).map(|it| it as usize);
            let mut used = Vec::from_iter(
                index.iter().flat_map(|&it| block.instructions[it].uses().map(M::value)),
            );
            used.extend(
                block
                    .arguments()
                    .filter(|_| index.is_some_and(|it| it + 1 == block.instructions.len())),
            );
            let mut text = format!("{:>digits$}  {:code$} ", row.position, row.text);
            for (lane, &width) in self.lanes.iter().zip(&widths) {
                text += &format!(" {:width$}", self.mark(lane, row.position, &used));
            }
            let [started, ended] =
                self.hidden.each_ref().map(|it| it.partition_point(|&at| at <= row.position));
            if started > ended {
                text += &format!(" and {} more", started - ended);
            }
            row.text = text.trim_end().into();
        }
    }

    fn mark(&self, lane: &[(Range<Position>, Virtual)], at: Position, used: &[Virtual]) -> &str {
        match lane.get(lane.partition_point(|it| it.0.end < at)) {
            Some((range, value)) if range.start == at => self.spelling.value(*value),
            Some((range, value)) if range.start < at && used.contains(value) => "*",
            Some((range, _)) if range.contains(&at) => "|",
            _ => "",
        }
    }
}
