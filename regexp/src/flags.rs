//! The letters after a pattern.

use std::fmt;

/// A set of letters.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Flags(u32);

/// Which letter is wrong, counting from 0, and why.
#[derive(Debug, PartialEq, Eq)]
pub struct FlagsError {
    pub index: usize,
    pub message: String,
}

impl Flags {
    /// In the order of `RegExp.prototype.flags`.
    pub const LETTERS: &str = "dgimsuvy";

    pub fn parse(letters: impl IntoIterator<Item = char>) -> Result<Flags, FlagsError> {
        letters.into_iter().enumerate().try_fold(Flags::default(), |flags, (index, letter)| {
            let message = if !Flags::LETTERS.contains(letter) || flags.has(letter) {
                format!("the flag `{letter}` of this regular expression is unknown or repeated")
            } else if flags.is_unicode() && matches!(letter, 'u' | 'v') {
                "the flags `u` and `v` cannot be used together".into()
            } else {
                return Ok(flags.with(letter));
            };
            Err(FlagsError { index, message })
        })
    }

    #[inline]
    pub fn has(self, letter: char) -> bool {
        self.0 & bit(letter) != 0
    }

    pub fn with(self, letter: char) -> Flags {
        Flags(self.0 | bit(letter))
    }

    pub fn modified(self, added: Flags, removed: Flags) -> Flags {
        Flags((self.0 | added.0) & !removed.0)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Whether the pattern and the text are read by code points.
    #[inline]
    pub fn is_unicode(self) -> bool {
        self.has('u') || self.has('v')
    }
}

#[inline]
fn bit(letter: char) -> u32 {
    1 << (letter as u32 - 'a' as u32)
}

impl fmt::Display for Flags {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        Flags::LETTERS.chars().filter(|&it| self.has(it)).try_for_each(|letter| letter.fmt(f))
    }
}
