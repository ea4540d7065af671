//! Building a string piece by piece, in one byte a unit until a wider one comes.

use std::fmt;

use super::{JsString, MAX_STRING_LENGTH, Units};
use crate::{JsResult, Vm};

/// Past the longest string it stops growing, and `finish` throws the RangeError. It takes `write!`.
#[derive(Default)]
pub struct StringBuilder {
    latin1: Vec<u8>,
    /// Once this is not empty, it holds everything.
    wide: Vec<u16>,
    is_too_long: bool,
}

impl StringBuilder {
    pub fn new() -> StringBuilder {
        StringBuilder::default()
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.latin1.len() + self.wide.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Lets a long loop give up early.
    pub fn is_too_long(&self) -> bool {
        self.is_too_long
    }

    pub fn units(&self) -> Units<'_> {
        if self.wide.is_empty() { Units::Latin1(&self.latin1) } else { Units::Wide(&self.wide) }
    }

    #[inline]
    pub fn push_unit(&mut self, unit: u16) {
        match u8::try_from(unit) {
            Ok(byte) if self.wide.is_empty() && self.latin1.len() < MAX_STRING_LENGTH => {
                self.latin1.push(byte)
            }
            _ => self.push_units(Units::Wide(&[unit])),
        }
    }

    /// A surrogate is pushed as it is.
    pub fn push_code_point(&mut self, code_point: u32) {
        match code_point.checked_sub(0x10000) {
            None => self.push_unit(code_point as u16),
            Some(bits) => self.push_units(Units::Wide(&[
                0xd800 | (bits >> 10) as u16,
                0xdc00 | (bits & 0x3ff) as u16,
            ])),
        }
    }

    #[inline]
    pub fn push_units(&mut self, units: Units) {
        if !self.has_room_for(units.len()) {
            return;
        }
        match units {
            Units::Latin1(bytes) if self.wide.is_empty() => self.latin1.extend_from_slice(bytes),
            Units::Latin1(bytes) => self.wide.extend(bytes.iter().map(|&byte| u16::from(byte))),
            Units::Wide(wide) if self.wide.is_empty() && !units.needs_wide() => {
                self.latin1.extend(wide.iter().map(|&unit| unit as u8));
            }
            Units::Wide(wide) => {
                self.wide.extend(std::mem::take(&mut self.latin1).into_iter().map(u16::from));
                self.wide.extend_from_slice(wide);
            }
        }
    }

    #[inline]
    pub fn push_str(&mut self, text: &str) {
        if text.is_ascii() {
            self.push_units(Units::Latin1(text.as_bytes()));
        } else {
            text.encode_utf16().for_each(|unit| self.push_unit(unit));
        }
    }

    #[inline]
    pub fn push_string(&mut self, string: JsString) {
        match string.as_flat() {
            Some(flat) => self.push_units(flat.units()),
            None if self.has_room_for(string.len()) => {
                string.for_each_piece(|piece| self.push_units(piece))
            }
            None => {}
        }
    }

    pub fn finish(self, vm: &mut Vm) -> JsResult<JsString> {
        vm.check_string_length(if self.is_too_long { usize::MAX } else { self.len() })?;
        Ok(vm.new_string_from_units(self.units()))
    }

    #[inline]
    fn has_room_for(&mut self, units: usize) -> bool {
        self.is_too_long |= self.len() + units > MAX_STRING_LENGTH;
        !self.is_too_long
    }
}

impl fmt::Write for StringBuilder {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}
