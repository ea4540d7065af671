//! The verifiers of the machine IR.
//!
//! | File | Checks that |
//! |---|---|
//! | `structure` | Blocks and edges fit together, and each value is defined once, before its uses |
//! | `instructions` | The target has each instruction, with those operands; the flags are set where they are read |
//! | `ranges` | The live ranges are exact |
//! | `allocation` | Each instruction finds its operands where it looks: the symbolic checker |
//! | `encoding` | The bytes are instructions, and jumps land on their starts |

mod allocation;
mod encoding;
mod flaw;
mod instructions;
mod needs;
mod ranges;
mod structure;

pub use self::encoding::check as emitted;
use self::flaw::Checked;
use super::{Function, LiveRanges, Placed, Virtual};

pub fn selected(function: &Function<Virtual>) -> Checked {
    structure::check(function)?;
    instructions::check(function)
}

pub fn live(function: &Function<Virtual>, live: &LiveRanges) -> Checked {
    ranges::check(function, live, &structure::check(function)?)
}

pub fn allocated(function: &Function<Placed>, moves_are_parallel: bool) -> Checked {
    let needs = structure::check(function)?;
    instructions::check(function)?;
    allocation::check(function, &needs, moves_are_parallel)
}
