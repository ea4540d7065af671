//! A position in the pattern. To go back to one, keep a copy.

use crate::unicode::join_pair;

#[derive(Clone, Copy)]
pub struct Cursor<'p> {
    units: &'p [u16],
    reads_pairs: bool,
    pub at: usize,
}

impl<'p> Cursor<'p> {
    pub fn new(units: &'p [u16], reads_pairs: bool) -> Self {
        Cursor { units, reads_pairs, at: 0 }
    }

    pub fn is_done(&self) -> bool {
        self.at >= self.units.len()
    }

    /// All syntax is ASCII, so a surrogate may show as any other character.
    pub fn peek(&self) -> Option<char> {
        self.peek_past(0)
    }

    pub fn peek_past(&self, count: usize) -> Option<char> {
        let unit = *self.units.get(self.at + count)?;
        Some(char::from_u32(unit.into()).unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    pub fn sees(&self, ascii: &str) -> bool {
        ascii.bytes().zip(self.at..).all(|(byte, at)| self.units.get(at) == Some(&byte.into()))
    }

    pub fn eat(&mut self, ascii: &str) -> bool {
        let is_there = self.sees(ascii);
        self.at += if is_there { ascii.len() } else { 0 };
        is_there
    }

    pub fn eat_if(&mut self, is_wanted: impl Fn(char) -> bool) -> Option<char> {
        self.peek().filter(|&it| is_wanted(it)).inspect(|_| self.at += 1)
    }

    pub fn eat_while(&mut self, is_wanted: impl Fn(char) -> bool) -> String {
        std::iter::from_fn(|| self.eat_if(&is_wanted)).collect()
    }

    pub fn digit(&mut self, radix: u32) -> Option<u32> {
        self.eat_if(|it| it.is_digit(radix))?.to_digit(radix)
    }

    /// As many digits as there are, if there is one. It saturates.
    pub fn number(&mut self, radix: u32) -> Option<u32> {
        std::iter::from_fn(|| self.digit(radix))
            .reduce(|value, digit| value.saturating_mul(radix).saturating_add(digit))
    }

    /// What `read` gives. If that is nothing, the cursor stays where it was.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        read(&mut ahead).inspect(|_| *self = ahead)
    }

    /// The next character. There must be one.
    pub fn take(&mut self) -> u32 {
        if self.reads_pairs { self.take_code_point() } else { self.take_unit() }
    }

    pub fn take_code_point(&mut self) -> u32 {
        let unit = self.take_unit();
        self.attempt(|it| (!it.is_done()).then(|| join_pair(unit, it.take_unit()))?).unwrap_or(unit)
    }

    fn take_unit(&mut self) -> u32 {
        self.at += 1;
        self.units[self.at - 1].into()
    }
}
