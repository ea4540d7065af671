//! The rules of the IRs of words that their types cannot state.

use rustc_hash::FxHashSet;

use super::{ExpandedOp, Guarding, HandledOp, Width};
use crate::Fault;
use crate::graph::{Checker, Language, Place, Terminator};

/// A switch here is only an indexed jump.
pub fn switches_are_bare<L: Language<Note = Width>>(check: &Checker<L>) -> Result<(), Fault> {
    check.function.blocks().try_for_each(|(id, block)| {
        let Terminator::Switch(switch) = &block.terminator else { return Ok(()) };
        let first = switch.table.first;
        check.ensure(first == 0, check.end(id), || {
            format!("the jump table starts at {first}; by now it must start at 0")
        })?;
        check.ensure(check.function.notes[switch.subject] == Width::I32, check.end(id), || {
            format!("{} is no i32, so it is no index into the table", check.value(switch.subject))
        })
    })
}

pub fn has_no_handlers<L: Language>(check: &Checker<L>) -> Result<(), Fault> {
    check.function.blocks().try_for_each(|(id, block)| {
        check.ensure(block.handler.is_none(), Place::label(id), || {
            format!(
                "{} has a handler, but after `lower-exceptions` nothing throws",
                check.label(id)
            )
        })
    })
}

pub fn guards_name_frame_states<L: Language<Op: MayGuard>>(
    check: &Checker<L>,
) -> Result<(), Fault> {
    let mut states = FxHashSet::default();
    for (id, block) in check.function.blocks() {
        for (index, instruction) in block.instructions.iter().enumerate() {
            match instruction.op.guarding() {
                Some(Guarding::FrameState(_) | Guarding::Suspect(_)) => {
                    _ = states.insert(instruction.result)
                }
                Some(Guarding::Expect(_) | Guarding::Deoptimize) => {
                    let last = instruction.operands.last();
                    let names_one = last.is_some_and(|it| states.contains(it));
                    check.ensure(names_one, Place::step(id, index), || {
                        let found = last.map_or("nothing".into(), |&it| check.value(it));
                        format!("a guard's last operand must be a frame state, and {found} is none")
                    })?;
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
