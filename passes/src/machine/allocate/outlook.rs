//! What the scan needs to know of the code ahead of it. Only warm blocks count: what a cold one wants costs nothing.

use std::ops::Range;

use nanojs_ir::assembly::{
    BlockId, Function, LiveRanges, Opcode, Operand, Position, Register, Virtual,
};
use smallvec::SmallVec;

pub struct Outlook {
    pub values: Vec<Prospects>,
    /// Those that destroy registers, in order.
    calls: Vec<Position>,
    /// For each block, the innermost loop that it is in.
    pub loops: Vec<Option<Range<Position>>>,
    pub predecessors: Vec<SmallVec<[BlockId; 2]>>,
    /// Only cold blocks lie beyond.
    pub warm_end: Position,
}

#[derive(Clone, Default)]
pub struct Prospects {
    /// In order.
    uses: SmallVec<[Position; 4]>,
    pub hint: Option<Hint>,
}

/// Where a value would save a move.
#[derive(Clone, Copy)]
pub enum Hint {
    /// An instruction wants it there.
    Register(Register),
    /// It is passed to this parameter.
    Parameter(Virtual),
}

impl Outlook {
    pub fn of(function: &Function<Virtual>, live: &LiveRanges) -> Outlook {
        let values = vec![Prospects::default(); function.header.values.len()];
        let (loops, predecessors) = (loops(function, live), function.predecessors());
        let mut outlook = Outlook { values, calls: Vec::new(), loops, predecessors, warm_end: 0 };
        for (id, block) in function.blocks().filter(|it| !it.1.name.is_cold) {
            outlook.warm_end = function.extent(&live.labels, id).end;
            for (it, position) in block.instructions.iter().zip(live.labels[id] + 1..) {
                it.uses().for_each(|value| outlook.values[value.index()].uses.push(position));
                let Some(fixed) = function.header.constraints(it) else { continue };
                outlook.calls.extend(matches!(it.opcode, Opcode::Call(..)).then_some(position));
                for pair in it.operands.iter().zip(fixed.operands) {
                    if let (Operand::Value(value), Some(register)) = pair {
                        outlook.values[value.index()].hint.get_or_insert(Hint::Register(register));
                    }
                }
            }
            for edge in &block.edges {
                let target = &function.blocks[edge.target];
                let passed =
                    edge.arguments.iter().zip(&target.parameters).filter(|_| !target.name.is_cold);
                for (value, &parameter) in passed.filter_map(|(it, to)| Some((it.value()?, to))) {
                    let prospects = &mut outlook.values[value.index()];
                    prospects.uses.push(outlook.warm_end - 1);
                    prospects.hint = Some(Hint::Parameter(parameter));
                }
            }
        }
        outlook
    }

    pub fn uses_in(&self, value: Virtual, stretch: Range<Position>) -> &[Position] {
        let uses = &self.values[value.index()].uses[..];
        let [start, end] =
            [stretch.start, stretch.end].map(|at| uses.partition_point(|&it| it < at));
        &uses[start..end.max(start)]
    }

    // ANCHOR: distance
    /// How long it is until the value is next used. In a loop, that may be in the next iteration, and a use after
    /// the loop is further than any within it.
    pub fn distance(
        &self,
        value: Virtual,
        from: Position,
        within: Option<&Range<Position>>,
    ) -> u32 {
        const AFTER_THE_LOOP: u32 = 1 << 30;
        let uses = &self.values[value.index()].uses[..];
        let next_from = |position| uses.get(uses.partition_point(|&it| it < position)).copied();
        let later = next_from(from);
        match (within, later) {
            (Some(body), _) if later.is_none_or(|it| it >= body.end) => {
                match next_from(body.start).filter(|&it| it < from) {
                    Some(again) => (body.end - from) + (again - body.start),
                    None => later.map_or(u32::MAX, |it| AFTER_THE_LOOP + (it - from)),
                }
            }
            (_, later) => later.map_or(u32::MAX, |it| it - from),
        }
    }
    // ANCHOR_END: distance

    pub fn next_call(&self, after: Position) -> Option<Position> {
        self.calls.get(self.calls.partition_point(|&it| it <= after)).copied()
    }
}

/// A loop runs from its header to the last warm block that jumps back there.
fn loops(function: &Function<Virtual>, live: &LiveRanges) -> Vec<Option<Range<Position>>> {
    let mut ends = vec![None; function.blocks.len()];
    for (id, block) in function.blocks().filter(|it| !it.1.name.is_cold) {
        let headers = block.successors().filter(|&it| live.labels[it] <= live.labels[id]);
        headers.for_each(|header| ends[header] = Some(function.extent(&live.labels, id).end));
    }
    let (mut loops, mut open) = (vec![None; ends.len()], Vec::<Range<Position>>::new());
    for &id in &function.order {
        while open.pop_if(|it| it.end <= live.labels[id]).is_some() {}
        open.extend(ends[id].map(|end| live.labels[id]..end));
        loops[id] = open.last().cloned();
    }
    loops
}
