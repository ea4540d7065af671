//! Suspends a function by copying its frame, for an IR that `generators` has not yet seen.

use nanojs_ir::operation::Suspension;
use nanojs_ir::script::activation;
use nanojs_runtime::{Item, Record, Vm};

use crate::calls::Completion;
use crate::evaluate::record;
use crate::interpreter::{Bytecode, Frame};

// ANCHOR: suspend
/// Copies the whole frame into the activation, and leaves the call.
pub fn suspend(
    vm: &mut Vm,
    bytecode: &Bytecode,
    frame: Frame,
    at: usize,
    why: Suspension,
) -> Completion {
    let slots: Vec<_> = (0..bytecode.aside).map(|slot| frame.get(slot)).collect();
    let (saved, activation) = (vm.new_record(&slots), record(frame.get(bytecode.aside)));
    activation.set(vm, activation::SAVED as usize, saved.into());
    activation.set(vm, activation::RESUME_POINT as usize, at.into());
    activation.set(vm, activation::SUSPENDED as usize, Item::int(why as i32));
    Completion::Return(bytecode.listed(frame, at).next().expect("it has one operand"))
}

/// Copies a saved frame back, if there is one, and gives the place of its suspension.
pub fn restore(bytecode: &Bytecode, frame: Frame) -> Option<usize> {
    let aside = bytecode.aside;
    let (activation, sent) = (record(frame.get(aside)), frame.get(aside + 1));
    let at = activation.get(activation::RESUME_POINT as usize).as_int()? as usize;
    let saved = Record::from_item(activation.get(activation::SAVED as usize))?;
    (0..aside).for_each(|slot| frame.set(slot, saved.get(slot as usize)));
    frame.set(bytecode.special(at).result, sent);
    Some(at)
}
// ANCHOR_END: suspend
