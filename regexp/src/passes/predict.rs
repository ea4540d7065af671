//! `predict`: looks at the next character before a choice, and leaves no choice point where that settles it.
//!
//!     fork L1                 peek a else L1
//!     match a           =>    match a
//!     …                       …
//!     L1: match b             L1: match b
//!
//! It finds what can come next at each instruction, if the run is to get anywhere from there. Those are the FIRST sets
//! of a predictive parser, and a backward dataflow problem. Where a pattern is LL(1), nothing is ever pushed.

use crate::ir::program::{Instruction, Reading};
use crate::ir::{Direction, Lookahead, Program};

// ANCHOR: run
pub fn run(mut program: Program) -> Program {
    let first = first_sets(&program.instructions);
    for (instruction, &next) in program.instructions.iter_mut().zip(&first[1..]) {
        match instruction {
            &mut Instruction::Fork(other) if next != Lookahead::ANYTHING => {
                let is_in_doubt = next & first[other as usize] != Lookahead::NOTHING;
                let retry = is_in_doubt.then_some(other);
                *instruction = Instruction::Peek { expected: next, otherwise: other, retry };
            }
            // What a span gives back is in its set, and is what comes next.
            Instruction::Span(span) => {
                let is_useful = next & span.set.first != Lookahead::NOTHING;
                span.gives_back = span.gives_back.and(is_useful.then_some(next));
            }
            _ => {}
        }
    }
    program
}
// ANCHOR_END: run

fn first_sets(code: &[Instruction]) -> Vec<Lookahead> {
    let mut first = vec![Lookahead::NOTHING; code.len() + 1];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (label, instruction) in code.iter().enumerate().rev() {
            let found = transfer(instruction, first[label + 1], &first);
            has_changed |= std::mem::replace(&mut first[label], found) != found;
        }
    }
    first
}

fn transfer(instruction: &Instruction, next: Lookahead, first: &[Lookahead]) -> Lookahead {
    use Instruction::*;
    let end = || Lookahead::range(Lookahead::END, Lookahead::END);
    match instruction {
        Match(set, Reading { direction: Direction::Forward, .. }) => set.first,
        Span(span) if span.min > 0 => span.set.first,
        Span(span) => span.set.first | next,
        Edge(Direction::Forward, set) => (set.first | end()) & next,
        Fail => Lookahead::NOTHING,
        // A lookaround comes back to this position.
        Jump(label) | Enter { after: label, .. } => first[*label as usize],
        Fork(label) | JumpIfBelow(.., label) => next | first[*label as usize],
        Keep(_) | Save(_) | Assign(..) | Increment(_) | Progress(_) => next,
        Edge(Direction::Backward, _) | Boundary { .. } => next,
        Accept | Leave(_) | Match(..) | Reference { .. } | Peek { .. } | Switch(_) => {
            Lookahead::ANYTHING
        }
    }
}
