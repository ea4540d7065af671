//! A running function's slots, on the VM's stack of Items.

use std::cell::Cell;

use nanojs_runtime::Item;

pub type Slot = u32;

#[derive(Clone, Copy)]
pub struct Frame<'a>(pub(super) &'a [Cell<Item>]);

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
