//! Finds the places where the text has a pattern's prefix. Only there is the program run.

use memchr::memmem::Finder;

use super::text::Unit;
use crate::ir::{Encoding, Lookahead};

pub struct Scanner {
    /// For each low byte, bit `n` is clear if it can stand at offset `n` of a match.
    masks: [u8; 256],
    length: usize,
    clue: Option<Clue>,
}

/// Something that `memchr` can look for, many bytes at a time.
enum Clue {
    Literal(Box<Finder<'static>>),
    Bytes { offset: usize, bytes: [u8; 3] },
}

impl Scanner {
    /// `None` if a match may be empty, so that it can start anywhere.
    pub fn new(prefix: &[Lookahead], encoding: Encoding) -> Option<Scanner> {
        let mut masks = [u8::MAX >> (8 - prefix.len().max(1)); 256];
        for (bytes, offset) in prefix.iter().zip(0..) {
            bytes.symbols().for_each(|byte| masks[byte as usize] &= !(1 << offset));
        }
        let clue = (encoding == Encoding::Latin1).then(|| Clue::find(prefix)).flatten();
        (!prefix.is_empty()).then_some(Scanner { masks, length: prefix.len(), clue })
    }

    /// Whether a match can start with this code unit.
    #[inline]
    pub fn admits(&self, unit: impl Unit) -> bool {
        self.mask(unit) & 1 == 0
    }

    /// The first such place up to `last`. The text goes on from there for at least the prefix's length.
    #[inline]
    pub fn next<U: Unit>(&self, text: &[U], from: usize, last: usize) -> Option<usize> {
        let text = &text[from..last + self.length];
        let found = match (&self.clue, U::as_bytes(text)) {
            (Some(clue), Some(text)) if text.len() >= 16 => clue.look_in(text, last - from),
            _ => self.shift_or(text),
        };
        found.map(|offset| from + offset)
    }

    // ANCHOR: shift_or
    /// Runs an NFA for the prefix, with all its states in one word. Bit `n` is clear if the last `n + 1` units fit.
    #[inline]
    fn shift_or<U: Unit>(&self, text: &[U]) -> Option<usize> {
        let (mut states, whole) = (u32::MAX, 1 << (self.length - 1));
        let end = text.iter().position(|&unit| {
            states = states << 1 | u32::from(self.mask(unit));
            states & whole == 0
        });
        end.map(|end| end + 1 - self.length)
    }
    // ANCHOR_END: shift_or

    #[inline(always)]
    fn mask(&self, unit: impl Unit) -> u8 {
        self.masks[usize::from(unit.into() as u8)]
    }
}

impl Clue {
    /// Letters, digits and spaces are too common to be looked for singly, unless there is nothing else.
    fn find(prefix: &[Lookahead]) -> Option<Clue> {
        let few = |set: &Lookahead| Vec::from_iter(set.symbols().take(4).map(|it| it as u8));
        let sets = Vec::from_iter(prefix.iter().map(few));
        if sets.len() > 1 && sets.iter().all(|it| it.len() == 1) {
            return Some(Clue::Literal(Finder::new(&sets.concat()).into_owned().into()));
        }
        let is_rare =
            |byte: &u8| sets.len() == 1 || !(byte.is_ascii_alphanumeric() || *byte == b' ');
        let is_clue = |set: &Vec<u8>| (1..=3).contains(&set.len()) && set.iter().all(is_rare);
        let offset = sets.iter().position(is_clue)?;
        let bytes = std::array::from_fn(|index| sets[offset][index % sets[offset].len()]);
        Some(Clue::Bytes { offset, bytes })
    }

    fn look_in(&self, text: &[u8], last: usize) -> Option<usize> {
        match *self {
            Clue::Literal(ref finder) => finder.find(text),
            Clue::Bytes { offset, bytes: [a, b, c] } => {
                memchr::memchr3(a, b, c, &text[offset..=offset + last])
            }
        }
    }
}
