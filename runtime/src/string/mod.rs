//! Strings: UTF-16 in meaning, stored in one byte a unit where that is enough.
//!
//! A string's units are inline, or a slice of another cell's, or not yet anywhere: a rope is two
//! strings that wait to be joined until someone reads them.

mod builder;
mod intern;
mod rope;
mod search;
mod units;

use std::cell::Cell;
use std::fmt;
use std::mem::offset_of;
use std::ops::{Deref, Range};

use nanojs_ir::layout::{CellKind, string};

pub use builder::StringBuilder;
pub(crate) use intern::Strings;
pub use units::Units;

use crate::heap::{AnyCell, Gc, Header, handle};
use crate::{JsResult, Trace, Tracer, Vm};

pub const MAX_STRING_LENGTH: usize = (1 << 29) - 24;
/// Below this length, a copy is as cheap as a slice or a rope.
const SHORT: usize = 16;

/// A flag: the cell is a [`LinkedCell`].
const LINKED: u8 = 4;
/// A flag: `hash` holds a compressed reference to the interned string with the same text.
const TWINNED: u8 = 8;

// ANCHOR: cells
#[repr(C)]
pub(crate) struct StringCell {
    header: Header,
    length: u32,
    /// Zero until it is needed. A rope keeps here how many appends made it.
    hash: Cell<u32>,
    /// The first unit, or null in a rope.
    data: Cell<*const u8>,
}

/// A rope and its two halves, or a slice and the cell that holds its units.
#[repr(C)]
struct LinkedCell {
    string: StringCell,
    first: Cell<AnyCell>,
    second: Cell<Option<JsString>>,
}
// ANCHOR_END: cells

const _: () = {
    assert!(offset_of!(StringCell, length) == string::LENGTH as usize);
    assert!(offset_of!(StringCell, data) == string::DATA as usize);
};

handle! {
    /// `==` asks whether two are the same cell; [`JsString::equals`] compares their text.
    JsString(StringCell) if |kind| kind == CellKind::String
}

/// A string that is not a rope, so that its units can be read.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct FlatString(JsString);

impl StringCell {
    #[inline(always)]
    fn new(length: usize, flags: u8, data: *const u8) -> StringCell {
        let header = Header::new(CellKind::String, 0, flags);
        StringCell { header, length: length as u32, hash: Cell::new(0), data: Cell::new(data) }
    }
}

impl JsString {
    /// In UTF-16 code units.
    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.length as usize
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub fn is_wide(self) -> bool {
        self.0.header.has(string::WIDE)
    }

    #[inline(always)]
    pub fn is_interned(self) -> bool {
        self.0.header.has(string::INTERNED)
    }

    #[inline(always)]
    pub fn as_flat(self) -> Option<FlatString> {
        (!self.0.data.get().is_null()).then_some(FlatString(self))
    }

    #[inline(always)]
    pub fn flatten(self, vm: &mut Vm) -> FlatString {
        self.as_flat().unwrap_or_else(|| vm.flatten_rope(self, false))
    }

    #[inline]
    pub fn equals(self, vm: &mut Vm, other: JsString) -> bool {
        if self == other {
            return true;
        }
        if self.len() != other.len() || (self.is_interned() && other.is_interned()) {
            return false;
        }
        let (left, right) = (self.flatten(vm), other.flatten(vm));
        left.units() == right.units()
    }

    pub fn to_utf16(self) -> Vec<u16> {
        let mut units = Vec::with_capacity(self.len());
        self.for_each_piece(|piece| units.extend(piece.iter()));
        units
    }

    #[inline(always)]
    fn linked(self) -> Option<Gc<LinkedCell>> {
        // SAFETY: the flag is set on exactly the strings that are allocated as linked cells.
        self.0.header.has(LINKED).then(|| unsafe { Gc::at(self.0.address()) })
    }

    /// The cell that a flat string's units are in.
    #[inline]
    fn owner(self) -> AnyCell {
        self.linked().map_or(self.0.erase(), |slice| slice.first.get())
    }

    #[inline]
    pub(crate) fn trace_contents(self, tracer: &mut Tracer) {
        if let Some(linked) = self.linked() {
            tracer.mark_cell(linked.first.get());
            linked.second.trace(tracer);
        }
        self.twin().trace(tracer);
    }
}

impl FlatString {
    /// For machine code: the address of the first code unit.
    pub fn data(self) -> *const u8 {
        self.0.0.data.get()
    }

    #[inline(always)]
    pub fn units(&self) -> Units<'_> {
        let (data, length) = (self.0.0.data.get(), self.len());
        // SAFETY: a flat string points to so many units of its width, which never change. The pointer
        // is into a cell, so it keeps that cell alive.
        unsafe {
            if self.is_wide() {
                Units::Wide(std::slice::from_raw_parts(data.cast(), length))
            } else {
                Units::Latin1(std::slice::from_raw_parts(data, length))
            }
        }
    }

    #[inline(always)]
    pub fn string(self) -> JsString {
        self.0
    }
}

impl Deref for FlatString {
    type Target = JsString;

    #[inline(always)]
    fn deref(&self) -> &JsString {
        &self.0
    }
}

impl From<FlatString> for crate::Item {
    #[inline(always)]
    fn from(flat: FlatString) -> Self {
        flat.0.into()
    }
}

impl Vm {
    /// For text of a modest length. What a program can make long goes through a [`StringBuilder`].
    pub fn new_string(&mut self, text: &str) -> JsString {
        if text.is_ascii() {
            return self.new_string_from_units(Units::Latin1(text.as_bytes()));
        }
        let units: Vec<u16> = text.encode_utf16().collect();
        self.new_string_from_units(Units::Wide(&units))
    }

    /// Takes `&[u8]` (Latin-1), `&[u16]` or [`Units`]. The caller has checked the length.
    #[inline]
    pub fn new_string_from_units<'a>(&mut self, units: impl Into<Units<'a>>) -> JsString {
        let units = units.into();
        match units.len() {
            0 => self.empty_string(),
            1 => self.unit_string(units.at(0)),
            _ => self.new_inline_string(&[units], units.needs_wide()).0,
        }
    }

    #[inline]
    pub fn empty_string(&self) -> JsString {
        self.names.empty.as_string().expect("the empty name is a string")
    }

    /// The string of one code unit.
    #[inline]
    pub fn unit_string(&mut self, unit: u16) -> JsString {
        match self.strings.single_units.get(usize::from(unit)) {
            Some(Some(string)) => *string,
            Some(None) => {
                let string = self.intern_units(Units::Latin1(&[unit as u8]));
                *self.strings.single_units[usize::from(unit)].insert(string)
            }
            None => self.new_inline_string(&[Units::Wide(&[unit])], true).0,
        }
    }

    /// For machine code: the address of 256 Items, the strings of one Latin-1 unit.
    pub fn unit_string_table(&mut self) -> *const crate::Item {
        for unit in 0..256 {
            self.unit_string(unit);
        }
        self.strings.single_units.as_ptr().cast()
    }

    /// The range is in code units, and must lie within the string.
    pub fn substring(&mut self, string: JsString, range: Range<usize>) -> JsString {
        if range.len() == string.len() {
            return string;
        }
        let flat = string.flatten(self);
        let units = flat.units().slice(range);
        if units.len() < SHORT {
            return self.new_string_from_units(units);
        }
        self.new_slice(flat.owner(), units.as_ptr(), units.len(), flat.is_wide())
    }

    pub fn check_string_length(&mut self, length: usize) -> JsResult<()> {
        // Nested built-ins each make a string as they return, and meet no stack check between. A second
        // allocation past the heap's cap could only end the process.
        if let Some(termination) = self.interruption {
            return self.terminate(termination);
        }
        if length > MAX_STRING_LENGTH || !self.can_allocate(length) {
            return self.throw_range_error("Invalid string length");
        }
        Ok(())
    }

    #[inline]
    fn new_inline_string(&mut self, pieces: &[Units], wide: bool) -> FlatString {
        let length = pieces.iter().map(|piece| piece.len()).sum();
        let start = StringCell::new(length, if wide { string::WIDE } else { 0 }, std::ptr::null());
        // With one byte more, a pointer just past the units still keeps the cell alive.
        let cell = self.allocate(start, (length << usize::from(wide)) + 1);
        let mut place = cell.tail::<u8>();
        cell.data.set(place);
        for piece in pieces {
            // SAFETY: the cell has room for all the pieces at this width.
            place = unsafe { piece.copy_to(place, wide) };
        }
        FlatString(JsString(cell))
    }

    #[inline]
    fn new_slice(
        &mut self,
        owner: AnyCell,
        data: *const u8,
        length: usize,
        wide: bool,
    ) -> JsString {
        self.new_linked(StringCell::new(length, linked_flags(wide), data), owner, None)
    }

    #[inline(always)]
    fn new_linked(
        &mut self,
        string: StringCell,
        first: AnyCell,
        second: Option<JsString>,
    ) -> JsString {
        let cell = self
            .allocate(LinkedCell { string, first: Cell::new(first), second: Cell::new(second) }, 0);
        // SAFETY: a linked cell starts with a string cell.
        JsString(unsafe { Gc::at(cell.address()) })
    }
}

#[inline(always)]
fn linked_flags(wide: bool) -> u8 {
    if wide { LINKED | string::WIDE } else { LINKED }
}

/// Lone surrogates print as U+FFFD.
impl fmt::Display for JsString {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.as_flat() {
            Some(flat) => flat.units().fmt(f),
            None => Units::Wide(&self.to_utf16()).fmt(f),
        }
    }
}

impl fmt::Debug for JsString {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:?}", self.to_string())
    }
}
