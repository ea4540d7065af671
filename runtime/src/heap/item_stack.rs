//! The stack of the graph interpreter's frames.

use std::io;
use std::ops::Range;

use memmap2::MmapMut;

use super::system::reserve;
use crate::Item;

/// The collector scans it conservatively up to `top`, so a new frame needs no clearing.
#[repr(C)]
pub struct ItemStack {
    /// The first free place. It grows upwards.
    pub top: *mut Item,
    limit: *mut Item,
    memory: MmapMut,
}

impl ItemStack {
    pub(crate) fn new(bytes: usize) -> io::Result<ItemStack> {
        let mut memory = reserve(bytes.next_multiple_of(size_of::<Item>()))?;
        let Range { start, end } = memory.as_mut_ptr_range();
        Ok(ItemStack { top: start.cast(), limit: end.cast(), memory })
    }

    /// Room for `count` Items, uninitialised; `None` when the stack is full. Set `top` to it to pop.
    #[inline(always)]
    pub fn push_frame(&mut self, count: usize) -> Option<*mut Item> {
        let frame = self.top;
        let top = frame.wrapping_add(count);
        (top <= self.limit).then(|| {
            self.top = top;
            frame
        })
    }

    pub(super) fn used(&self) -> Range<usize> {
        self.memory.as_ptr() as usize..self.top as usize
    }
}
