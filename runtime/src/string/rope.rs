//! Concatenation in constant time, and the flattening that pays for it later.
//!
//! A string that grows by appends is flattened into a cell with room to spare. The next append then
//! writes just past its end, where no other string reads, so a loop that appends and reads stays linear.

use std::cell::Cell;

use nanojs_ir::layout::CellKind;
use smallvec::{SmallVec, smallvec};

use super::{FlatString, JsString, MAX_STRING_LENGTH, SHORT, StringCell, Units, linked_flags};
use crate::heap::{CellType, Gc, Header};
use crate::{JsResult, Vm};

/// A rope is flattened early once it has this many appends, if its pieces average under `SMALL_PIECE`.
const MANY_APPENDS: u32 = 32;
const SMALL_PIECE: usize = 64;

/// The units of flattened ropes. The header holds the capacity in bytes.
#[repr(C)]
struct Storage {
    header: Header,
    used: Cell<usize>,
}

// SAFETY: only the owners of strings are asked, and `flatten_rope` makes all those of this kind.
unsafe impl CellType for Storage {
    fn accepts(kind: CellKind) -> bool {
        kind == CellKind::Bytes
    }
}

impl Vm {
    #[inline]
    pub fn concat(&mut self, left: JsString, right: JsString) -> JsResult<JsString> {
        if left.is_empty() || right.is_empty() {
            return Ok(if left.is_empty() { right } else { left });
        }
        let length = left.len() + right.len();
        let wide = left.is_wide() || right.is_wide();
        if let (true, Some(left), Some(right)) = (length < SHORT, left.as_flat(), right.as_flat()) {
            return Ok(self.new_inline_string(&[left.units(), right.units()], wide).0);
        }
        if length > MAX_STRING_LENGTH {
            return self.throw_range_error("Invalid string length");
        }
        if left.appends() >= MANY_APPENDS && left.appends() as usize * SMALL_PIECE >= left.len() {
            self.flatten_rope(left, true);
        }
        if right.len() <= 4 * SMALL_PIECE
            && let Some((storage, place)) = left.claim_room_after(right.len(), wide)
        {
            // SAFETY: the room was claimed for these units.
            unsafe { right.write_units(place, wide, 0) };
            return Ok(self.new_slice(storage.erase(), left.0.data.get(), length, wide));
        }
        let rope = StringCell::new(length, linked_flags(wide), std::ptr::null());
        rope.hash.set(left.appends() + 1);
        Ok(self.new_linked(rope, left.0.erase(), Some(right)))
    }

    /// Turns the rope into a slice.
    #[inline(never)]
    pub(super) fn flatten_rope(&mut self, rope: JsString, is_growing: bool) -> FlatString {
        let wide = rope.is_wide();
        let mut first = rope;
        while let Some((left, _)) = first.halves() {
            first = left;
        }
        let (storage, data) = if let Some((storage, _)) =
            first.claim_room_after(rope.len() - first.len(), wide)
        {
            let data = first.0.data.get().cast_mut();
            // SAFETY: the first piece is in place, and the room after it was claimed for the rest.
            unsafe { rope.write_units(data, wide, first.len()) };
            (storage, data)
        } else {
            let bytes = rope.len() << usize::from(wide);
            let is_growing =
                is_growing || (first.storage().is_some() && first.len() >= rope.len() / 2);
            let capacity = if is_growing { bytes + bytes / 2 + SMALL_PIECE } else { bytes };
            let header = Header::new(CellKind::Bytes, capacity as u32, 0);
            let storage = self.allocate(Storage { header, used: Cell::new(bytes) }, capacity + 1);
            // SAFETY: the new cell has room for all the units.
            unsafe { rope.write_units(storage.tail(), wide, 0) };
            (storage, storage.tail())
        };
        let linked = rope.linked().expect("a rope is a linked cell");
        linked.first.set(storage.erase());
        linked.second.set(None);
        rope.0.data.set(data);
        rope.0.hash.set(0);
        self.remember(rope.0);
        FlatString(rope)
    }
}

impl JsString {
    #[inline]
    fn halves(self) -> Option<(JsString, JsString)> {
        let rope = self.linked()?;
        let right = rope.second.get()?;
        Some((JsString(rope.first.get().downcast()?), right))
    }

    #[inline]
    fn appends(self) -> u32 {
        if self.as_flat().is_some() { 0 } else { self.0.hash.get() }
    }

    #[inline]
    fn storage(self) -> Option<Gc<Storage>> {
        self.linked()?.first.get().downcast()
    }

    /// Takes room for more units right after this string's, if it is the last in its storage.
    #[inline]
    fn claim_room_after(self, units: usize, wide: bool) -> Option<(Gc<Storage>, *mut u8)> {
        let storage = self.storage().filter(|_| self.is_wide() == wide)?;
        let end = self.0.data.get().wrapping_add(self.len() << usize::from(wide)).cast_mut();
        let used = storage.used.get() + (units << usize::from(wide));
        let is_last = end == storage.tail::<u8>().wrapping_add(storage.used.get());
        (is_last && used <= storage.header.word.get() as usize).then(|| {
            storage.used.set(used);
            (storage, end)
        })
    }

    /// Copies the pieces from last to first, all but those in the first `skip` units. A rope made by
    /// appends leans left, so this order keeps the list of pending pieces short.
    ///
    /// # Safety
    /// `start` must have room for the whole string at the given width.
    #[inline]
    unsafe fn write_units(self, start: *mut u8, wide: bool, skip: usize) {
        let mut pending: SmallVec<[JsString; 16]> = SmallVec::new();
        let (mut piece, mut end) = (self, self.len());
        loop {
            while let Some((left, right)) = piece.halves() {
                pending.push(left);
                piece = right;
            }
            end -= piece.len();
            // SAFETY: each piece goes to its own part of the room.
            unsafe { FlatString(piece).units().copy_to(start.add(end << usize::from(wide)), wide) };
            match pending.pop() {
                Some(next) if end > skip => piece = next,
                _ => return,
            }
        }
    }

    /// Visits the string's units in order, without flattening it.
    pub(super) fn for_each_piece(self, mut visit: impl FnMut(Units)) {
        let mut pending: SmallVec<[JsString; 16]> = smallvec![self];
        while let Some(piece) = pending.pop() {
            match piece.halves() {
                Some((left, right)) => pending.extend([right, left]),
                None => visit(FlatString(piece).units()),
            }
        }
    }
}
