//! What a function keeps on the stack.
//!
//!     higher addresses    return address
//!                         the caller's frame pointer      <- frame pointer
//!                         saved registers
//!                         slots
//!     lower addresses     padding, to 16 bytes            <- stack pointer

use nanojs_ir::assembly::{Function, Placed, RegisterSet};

#[derive(Clone, Copy, Default)]
pub struct Frame {
    /// The registers that it writes, of those that its caller counts on.
    pub saved: RegisterSet,
    slots: u32,
}

// ANCHOR: frame
impl Frame {
    pub fn of(function: &Function<Placed>) -> Frame {
        let instructions = function.blocks.iter().flat_map(|block| &block.instructions);
        let written = instructions.flat_map(|it| {
            it.results.iter().map(|it| it.location).chain(it.moves.iter().map(|it| it.to))
        });
        let written = RegisterSet::from_iter(written.filter_map(|it| it.register()));
        Frame {
            saved: written & function.header.target.table().callee_saved,
            slots: function.slots,
        }
    }

    /// In bytes, below the frame pointer.
    pub fn size(self) -> u32 {
        (8 * (self.saved.count() as u32 + self.slots)).next_multiple_of(16)
    }

    /// How far below the frame pointer it is.
    pub fn depth_of(self, slot: u32) -> u32 {
        8 * (self.saved.count() as u32 + 1 + slot)
    }
}
// ANCHOR_END: frame
