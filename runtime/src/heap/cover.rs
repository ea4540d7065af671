//! Covers: what an object has in place of its buffer when its elements are not for just any code to use.
//!
//! ```text
//! a header that says "capacity 0" | the covered buffer
//! ```
//!
//! To a fast path a cover is an empty buffer, so its bounds check is the only check that it needs.

use nanojs_ir::layout::{CellKind, buffer};

use super::{Buffer, Gc, Header};
use crate::{Item, Vm};

/// What is under a cover. The later ones allow more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
pub enum Cover {
    /// A hash table of elements.
    Sparse = buffer::SPARSE_COVER,
    /// Dense elements that may only be read.
    Frozen = buffer::FROZEN_COVER,
    /// Dense elements that may be overwritten too.
    Sealed = buffer::SEALED_COVER,
    /// Dense elements that may be overwritten or deleted, but not added to.
    Closed = buffer::CLOSED_COVER,
}

impl Vm {
    pub(crate) fn new_cover(&mut self, cover: Cover, covered: Buffer) -> Buffer {
        let header = Header::new(CellKind::Buffer, 0, cover as u8);
        let cell = self.allocate_row(header, &[covered.into()], 1, Item::HOLE);
        // SAFETY: the cell has a buffer's header, and as many Items as that says.
        Buffer(unsafe { Gc::at(cell.address()) })
    }
}

impl Buffer {
    #[inline(always)]
    pub fn cover(self) -> Option<Cover> {
        match self.header().flags.get() {
            ..buffer::SPARSE_COVER => None,
            buffer::SPARSE_COVER => Some(Cover::Sparse),
            buffer::FROZEN_COVER => Some(Cover::Frozen),
            buffer::SEALED_COVER => Some(Cover::Sealed),
            _ => Some(Cover::Closed),
        }
    }

    /// The covered buffer, if this is a cover that allows at least so much.
    #[inline(always)]
    pub(crate) fn uncover(self, least: Cover) -> Option<Buffer> {
        // SAFETY: a cover's header is followed by the address of a buffer, which it keeps alive.
        (self.header().flags.get() >= least as u8)
            .then(|| unsafe { self.0.tail::<Buffer>().read() })
    }
}
