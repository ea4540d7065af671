//! How the text is held and read. A pattern is compiled for each encoding that it meets.

use super::CharSet;
use crate::Flags;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// A byte for each character.
    Latin1,
    /// Sixteen bits for each. A surrogate is a character like any other.
    Ucs2,
    /// Under `u` or `v`: a pair of surrogates is one character.
    Utf16,
}

impl Encoding {
    #[inline]
    pub fn of(is_wide: bool, flags: Flags) -> Encoding {
        match is_wide {
            false => Encoding::Latin1,
            true if flags.is_unicode() => Encoding::Utf16,
            true => Encoding::Ucs2,
        }
    }

    pub fn last_character(self) -> u32 {
        match self {
            Encoding::Latin1 => 0xff,
            Encoding::Ucs2 => 0xffff,
            Encoding::Utf16 => CharSet::LAST,
        }
    }

    /// Whether one code unit may be too little to tell if a character is in the set.
    pub fn needs_pairs(self, set: &CharSet) -> bool {
        self == Encoding::Utf16
            && (set.overlaps(&CharSet::range(0xd800, 0xdfff)) || set.last() > Some(0xffff))
    }
}
