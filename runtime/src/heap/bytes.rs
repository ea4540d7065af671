//! Cells of plain bytes, which the collector keeps without looking inside.

use nanojs_ir::layout::CellKind;

use super::{Header, handle};
use crate::Vm;

#[repr(C)]
pub(crate) struct BytesCell(Header);

handle! {
    /// They are aligned to a word, and never move. A pointer to any of them keeps them all alive.
    Bytes(BytesCell) if |kind| kind == CellKind::Bytes
}

impl Vm {
    pub fn new_zeroed_bytes(&mut self, length: u32) -> Bytes {
        let start = BytesCell(Header::new(CellKind::Bytes, length, 0));
        let cell = self.allocate(start, length as usize);
        // SAFETY: the cell has room for so many bytes.
        unsafe { cell.tail::<u8>().write_bytes(0, length as usize) };
        Bytes(cell)
    }
}

impl Bytes {
    #[inline(always)]
    pub fn length(self) -> usize {
        self.0.0.word.get() as usize
    }

    /// For machine code.
    pub fn address(self) -> usize {
        self.0.tail::<u8>() as usize
    }

    #[inline(always)]
    pub fn as_slice(self, _vm: &Vm) -> &[u8] {
        // SAFETY: so many initialised bytes follow the header, and every store needs the VM.
        unsafe { std::slice::from_raw_parts(self.0.tail(), self.length()) }
    }

    #[inline(always)]
    pub fn as_mut_slice(self, _vm: &mut Vm) -> &mut [u8] {
        // SAFETY: as in `as_slice`; while the VM is borrowed nothing else reads or stores.
        unsafe { std::slice::from_raw_parts_mut(self.0.tail(), self.length()) }
    }

    /// These bytes to write, and those of another cell to read.
    #[inline]
    pub fn with_source(self, _vm: &mut Vm, source: Bytes) -> (&mut [u8], &[u8]) {
        assert!(self != source);
        // SAFETY: as in `as_mut_slice`, and two cells do not overlap.
        unsafe {
            let target = std::slice::from_raw_parts_mut(self.0.tail(), self.length());
            (target, std::slice::from_raw_parts(source.0.tail(), source.length()))
        }
    }

    /// Stores `count` bytes of `source`, which may be these same bytes.
    #[inline]
    pub fn copy_from(self, _vm: &mut Vm, at: usize, source: Bytes, start: usize, count: usize) {
        assert!(at + count <= self.length() && start + count <= source.length());
        // SAFETY: both ranges are within their cells, and they may overlap.
        unsafe { self.0.tail::<u8>().add(at).copy_from(source.0.tail::<u8>().add(start), count) };
    }
}
