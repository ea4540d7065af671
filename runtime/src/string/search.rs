//! Looking for text in text, in linear time.

use memchr::memmem;
use smallvec::SmallVec;

use super::Units;

impl<'a> Units<'a> {
    /// All but the first `count` units.
    #[inline]
    pub fn skip(self, count: usize) -> Units<'a> {
        self.slice(count..self.len())
    }

    #[inline]
    pub fn skip_while(self, is_skipped: impl Fn(u16) -> bool) -> Units<'a> {
        self.skip(self.iter().position(|unit| !is_skipped(unit)).unwrap_or(self.len()))
    }

    /// Whether `needle` is there, starting at `index`.
    #[inline]
    pub fn has_at<'b>(self, index: usize, needle: impl Into<Units<'b>>) -> bool {
        let needle = needle.into();
        index + needle.len() <= self.len() && self.slice(index..index + needle.len()) == needle
    }

    /// The value of up to four hexadecimal digits at `index`, if they are there.
    pub fn hexadecimal(self, index: usize, digits: usize) -> Option<u16> {
        (index..index + digits).try_fold(0, |value, index| {
            Some(value << 4 | char::from_u32(self.get(index)?.into())?.to_digit(16)? as u16)
        })
    }

    /// StringIndexOf.
    #[inline]
    pub fn find(self, needle: Units, mut from: usize) -> Option<usize> {
        if from + needle.len() > self.len() {
            return None;
        }
        if let (Units::Latin1(text), Units::Latin1(&[unit])) = (self, needle) {
            return Some(from + memchr::memchr(unit, &text[from..])?);
        }
        let (needle, width) = (self.encode(needle)?, self.width());
        loop {
            let offset = memmem::find(self.skip(from).as_bytes(), &needle)?;
            from += offset.div_ceil(width);
            // Bytes that straddle two wide units are no match.
            if offset % width == 0 {
                return Some(from);
            }
        }
    }

    /// The last place where `needle` starts.
    pub fn find_last(self, needle: Units) -> Option<usize> {
        let (needle, mut text) = (self.encode(needle)?, self.as_bytes());
        loop {
            let offset = memmem::rfind(text, &needle)?;
            if offset % self.width() == 0 {
                return Some(offset / self.width());
            }
            text = &text[..offset + needle.len() - 1];
        }
    }

    /// `needle` as bytes at this text's width, if it fits.
    fn encode(self, needle: Units) -> Option<SmallVec<[u8; 64]>> {
        match self {
            _ if self.width() == needle.width() => Some(SmallVec::from_slice(needle.as_bytes())),
            Units::Latin1(_) => needle.iter().map(|unit| u8::try_from(unit).ok()).collect(),
            Units::Wide(_) => Some(needle.iter().flat_map(u16::to_ne_bytes).collect()),
        }
    }
}
