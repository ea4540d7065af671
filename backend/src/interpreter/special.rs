//! The operations that `Plain` lacks: the suspensions before it, and the fast operations after it. Only
//! `--run-after` meets them, so they stay out of the interpreter's loop, and its engine runs them.

use nanojs_ir::graph::fast::{Checkpointing, Fast, Guarded, Hint, Sinking};
use nanojs_ir::graph::{Basic, FlatOp, Op, PlainOp, Site};
use nanojs_ir::operation::Suspension;

use super::frame::Slot;
use crate::work::Counter;

// ANCHOR: interpretable
/// An operation of an IR that the interpreter can run.
pub trait Interpretable: Op {
    fn meaning(&self) -> Meaning;
}

pub enum Meaning {
    Basic(Basic),
    Special(Special),
}

pub enum Special {
    Suspend(Suspension),
    /// Opens a function that suspends, and goes on from where its activation left off.
    Resume,
    Fast(Sinking),
    /// Only converts its operand.
    Hint(Hint),
    /// For `--stats`: stands before each instruction and terminator of the graph.
    Count(Counter),
}
// ANCHOR_END: interpretable

pub struct SpecialInstruction<'a> {
    pub special: &'a Special,
    pub site: &'a Site,
    pub result: Slot,
    pub is_tail_call: bool,
    /// The instruction that catches what it throws.
    pub handler: Option<usize>,
}

impl Special {
    /// How many slots it needs aside.
    pub(super) fn room(&self) -> usize {
        match self {
            Special::Suspend(_) | Special::Resume => 2,
            Special::Hint(_) => 1,
            Special::Count(_) => 0,
            Special::Fast(op) => 1 + op.checkpoint().map_or(0, |it| it.values.len()),
        }
    }
}

impl Interpretable for Basic {
    fn meaning(&self) -> Meaning {
        Meaning::Basic(self.clone())
    }
}

impl Interpretable for PlainOp {
    fn meaning(&self) -> Meaning {
        Meaning::Basic(self.clone().into())
    }
}

impl Interpretable for FlatOp {
    fn meaning(&self) -> Meaning {
        match self {
            FlatOp::Operation(op) => Meaning::Basic(op.clone().into()),
            FlatOp::Storage(op) => Meaning::Basic(op.clone().into()),
            FlatOp::Suspension(why) => Meaning::Special(Special::Suspend(*why)),
        }
    }
}

impl Interpretable for Checkpointing {
    fn meaning(&self) -> Meaning {
        Meaning::Special(match self {
            Checkpointing::Fast(Fast::Generic(basic)) => return basic.meaning(),
            Checkpointing::Fast(op) => Special::Fast(op.clone().into()),
            Checkpointing::Checkpoint(state) => Special::Fast(state.clone().into()),
            Checkpointing::Hint(hint) => Special::Hint(*hint),
        })
    }
}

impl Interpretable for Sinking {
    fn meaning(&self) -> Meaning {
        match self {
            Sinking::Fast(Fast::Generic(basic)) => basic.meaning(),
            _ => Meaning::Special(Special::Fast(self.clone())),
        }
    }
}
