//! A borrowed run of code units, of either width.

use std::cmp::Ordering;
use std::fmt::{self, Write};
use std::ops::Range;

/// Equality and order go by the units' values, whatever their width.
#[derive(Clone, Copy, Debug)]
pub enum Units<'a> {
    Latin1(&'a [u8]),
    /// These may all happen to be below 256.
    Wide(&'a [u16]),
}

impl<'a> Units<'a> {
    #[inline(always)]
    pub fn len(self) -> usize {
        match self {
            Units::Latin1(units) => units.len(),
            Units::Wide(units) => units.len(),
        }
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Option<u16> {
        (index < self.len()).then(|| self.at(index))
    }

    #[inline(always)]
    pub fn at(self, index: usize) -> u16 {
        match self {
            Units::Latin1(units) => u16::from(units[index]),
            Units::Wide(units) => units[index],
        }
    }

    /// The code point that starts at `index` (perhaps a lone surrogate), and how many units it takes.
    #[inline]
    pub fn code_point_at(self, index: usize) -> (u32, usize) {
        match (u32::from(self.at(index)), self.get(index + 1).map(u32::from)) {
            (high @ 0xd800..0xdc00, Some(low @ 0xdc00..0xe000)) => {
                (0x10000 + ((high - 0xd800) << 10) + low - 0xdc00, 2)
            }
            (unit, _) => (unit, 1),
        }
    }

    /// A lone surrogate comes as an error.
    pub fn chars(self) -> impl Iterator<Item = Result<char, u16>> + 'a {
        char::decode_utf16(self.iter()).map(|c| c.map_err(|error| error.unpaired_surrogate()))
    }

    #[inline]
    pub fn slice(self, range: Range<usize>) -> Units<'a> {
        match self {
            Units::Latin1(units) => Units::Latin1(&units[range]),
            Units::Wide(units) => Units::Wide(&units[range]),
        }
    }

    #[inline]
    pub fn iter(self) -> impl DoubleEndedIterator<Item = u16> + ExactSizeIterator + Clone + 'a {
        (0..self.len()).map(move |index| self.at(index))
    }

    #[inline]
    pub(super) fn needs_wide(self) -> bool {
        matches!(self, Units::Wide(units) if units.iter().any(|&unit| unit > 0xff))
    }

    #[inline]
    pub(super) fn as_ptr(self) -> *const u8 {
        match self {
            Units::Latin1(units) => units.as_ptr(),
            Units::Wide(units) => units.as_ptr().cast(),
        }
    }

    /// The bytes in one unit.
    #[inline]
    pub(super) fn width(self) -> usize {
        if matches!(self, Units::Wide(_)) { 2 } else { 1 }
    }

    #[inline]
    pub(super) fn as_bytes(self) -> &'a [u8] {
        // SAFETY: these are the bytes of the borrowed units, which have no padding.
        unsafe { std::slice::from_raw_parts(self.as_ptr(), self.len() * self.width()) }
    }

    /// Returns the address after the copy.
    ///
    /// # Safety
    /// `place` must be aligned, and have room for the units at the given width.
    #[inline]
    pub(super) unsafe fn copy_to(self, place: *mut u8, wide: bool) -> *mut u8 {
        let bytes = self.len() << usize::from(wide);
        // SAFETY: the caller vouches for the room, which no string reads yet.
        unsafe {
            match (self, wide) {
                (Units::Latin1(&[unit]), false) => place.write(unit),
                (Units::Latin1(_), false) | (Units::Wide(_), true) => {
                    place.copy_from_nonoverlapping(self.as_ptr(), bytes)
                }
                (Units::Latin1(units), true) => {
                    units
                        .iter()
                        .enumerate()
                        .for_each(|(at, &unit)| place.cast::<u16>().add(at).write(unit.into()));
                }
                (Units::Wide(units), false) => {
                    units
                        .iter()
                        .enumerate()
                        .for_each(|(at, &unit)| place.add(at).write(unit as u8));
                }
            }
            place.add(bytes)
        }
    }

    /// The same for either width, and never zero.
    #[inline]
    pub(super) fn hash(self) -> u32 {
        fn fold<T: Copy + Into<u64>>(units: &[T]) -> u64 {
            let mix = |hash: u64, word: u64| {
                (hash.rotate_left(26) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
            };
            let pack = |units: &[T]| units.iter().fold(0, |word, &unit| word << 16 | unit.into());
            let (fours, rest) = units.as_chunks::<4>();
            let hash = fours.iter().fold(units.len() as u64, |hash, four| mix(hash, pack(four)));
            mix(mix(hash, pack(rest)), 0)
        }
        let hash = match self {
            Units::Latin1(units) => fold(units),
            Units::Wide(units) => fold(units),
        };
        ((hash >> 32) as u32).max(1)
    }
}

impl<'a> From<&'a [u8]> for Units<'a> {
    fn from(units: &'a [u8]) -> Self {
        Units::Latin1(units)
    }
}

/// For ASCII text only.
impl From<&'static str> for Units<'_> {
    #[inline]
    fn from(text: &'static str) -> Self {
        debug_assert!(text.is_ascii());
        Units::Latin1(text.as_bytes())
    }
}

impl<'a> From<&'a [u16]> for Units<'a> {
    fn from(units: &'a [u16]) -> Self {
        Units::Wide(units)
    }
}

impl PartialEq for Units<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Units::Latin1(left), Units::Latin1(right)) => left == right,
            (Units::Wide(left), Units::Wide(right)) => left == right,
            _ => self.len() == other.len() && self.iter().eq(other.iter()),
        }
    }
}

impl Eq for Units<'_> {}

impl PartialEq<&str> for Units<'_> {
    fn eq(&self, text: &&str) -> bool {
        self.iter().eq(text.encode_utf16())
    }
}

impl Ord for Units<'_> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            // Most strings differ at once, which saves a call.
            (Units::Latin1([left, ..]), Units::Latin1([right, ..])) if left != right => {
                left.cmp(right)
            }
            (Units::Latin1(left), Units::Latin1(right)) => left.cmp(right),
            _ => self.iter().cmp(other.iter()),
        }
    }
}

impl PartialOrd for Units<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Lone surrogates print as U+FFFD.
impl fmt::Display for Units<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Units::Latin1(bytes) = self
            && bytes.is_ascii()
            && let Ok(text) = str::from_utf8(bytes)
        {
            return f.write_str(text);
        }
        self.chars().try_for_each(|c| f.write_char(c.unwrap_or(char::REPLACEMENT_CHARACTER)))
    }
}
