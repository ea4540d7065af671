//! A running function's slots, on the VM's stack of Items.

use std::cell::Cell;

use nanojs_runtime::{Item, Vm};

use super::{Packed, Slot};
use crate::engine::Completion;

#[derive(Clone, Copy)]
pub(super) struct Frame<'a>(&'a [Cell<Item>]);

impl Frame<'_> {
    #[inline(always)]
    pub fn get(self, slot: Slot) -> Item {
        self.0[slot as usize].get()
    }

    #[inline(always)]
    pub fn set(self, slot: Slot, value: Item) {
        self.0[slot as usize].set(value);
    }
}

impl Packed {
    /// The frame starts with the function's constants.
    #[inline(always)]
    pub(super) fn in_frame(
        &self,
        vm: &mut Vm,
        work: impl FnOnce(&mut Vm, Frame) -> Completion,
    ) -> Completion {
        vm.with_frame(self.frame_size, &self.constants, |vm, slots| work(vm, Frame(slots)))
            .unwrap_or(Completion::Throw)
    }
}
