//! The rules of the IRs of words that their types cannot state.

use rustc_hash::FxHashSet;

use super::{ExpandedOp, Guarding, HandledOp, Width};
use crate::graph::verify::ensure;
use crate::graph::{Function, Language, Problem, Terminator};

/// A switch here is only an indexed jump.
pub fn switches_are_bare<L: Language<Note = Width>>(function: &Function<L>) -> Result<(), Problem> {
    function.blocks().try_for_each(|(id, block)| {
        let Terminator::Switch(switch) = &block.terminator else { return Ok(()) };
        let is_bare = switch.table.first == 0 && function.notes[switch.subject] == Width::I32;
        ensure(is_bare, id, "the subject of a switch is no index into its table")
    })
}

pub fn has_no_handlers<L: Language>(function: &Function<L>) -> Result<(), Problem> {
    function.blocks().try_for_each(|(id, block)| {
        ensure(block.handler.is_none(), id, "it has a handler, but nothing can throw")
    })
}

pub fn guards_name_frame_states<L: Language<Op: MayGuard>>(
    function: &Function<L>,
) -> Result<(), Problem> {
    let mut states = FxHashSet::default();
    for (id, block) in function.blocks() {
        for instruction in &block.instructions {
            match instruction.op.guarding() {
                Some(Guarding::FrameState(_)) => _ = states.insert(instruction.result),
                Some(Guarding::Expect(_) | Guarding::Deoptimize) => {
                    let names_one =
                        instruction.operands.last().is_some_and(|it| states.contains(it));
                    ensure(names_one, id, "a guard's last operand is no frame state")?;
                }
                Some(Guarding::Virtual(_) | Guarding::Outcome) | None => {}
            }
        }
    }
    Ok(())
}

pub trait MayGuard {
    fn guarding(&self) -> Option<&Guarding>;
}

impl MayGuard for ExpandedOp {
    fn guarding(&self) -> Option<&Guarding> {
        if let ExpandedOp::Guarding(op) = self { Some(op) } else { None }
    }
}

impl MayGuard for HandledOp {
    fn guarding(&self) -> Option<&Guarding> {
        if let HandledOp::Guarding(op) = self { Some(op) } else { None }
    }
}
