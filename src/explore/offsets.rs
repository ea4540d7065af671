//! Turns offsets in UTF-8, which the compiler uses, into offsets in UTF-16, which a browser uses.

use std::ops::Range;

pub(super) struct Offsets {
    /// After each character outside ASCII: the offset in bytes, and how far ahead of UTF-16 it is by then.
    excess: Vec<(usize, usize)>,
}

impl Offsets {
    pub fn of(text: &str) -> Offsets {
        let mut total = 0;
        let excess = text.char_indices().filter(|(_, c)| !c.is_ascii()).map(|(at, c)| {
            total += c.len_utf8() - c.len_utf16();
            (at + c.len_utf8(), total)
        });
        Offsets { excess: excess.collect() }
    }

    pub fn range(&self, bytes: Range<usize>) -> [usize; 2] {
        [bytes.start, bytes.end].map(|offset| {
            let before = &self.excess[..self.excess.partition_point(|&(end, _)| end <= offset)];
            offset - before.last().map_or(0, |&(_, excess)| excess)
        })
    }
}
