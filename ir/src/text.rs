//! Names and string literals.

use std::fmt::{self, Write};
use std::rc::Rc;

/// A JavaScript string at compile time. It is UTF-16, because a literal may hold a lone surrogate.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Text(Rc<[u16]>);

impl Text {
    pub fn units(&self) -> &[u16] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether a dump can print it bare, as in `point.x`.
    pub fn is_plain_name(&self) -> bool {
        let is_letter = |c: char| c.is_alphabetic() || c == '_' || c == '$';
        let mut chars = self.chars();
        chars.next().is_some_and(is_letter) && chars.all(|c| is_letter(c) || c.is_ascii_digit())
    }

    /// The index that it spells, if as a key it names an array's element.
    pub fn array_index(&self) -> Option<u32> {
        self.chars().next().filter(char::is_ascii_digit)?;
        let index: u32 = self.to_string().parse().ok().filter(|&index| index != u32::MAX)?;
        (*self == *index.to_string()).then_some(index)
    }

    fn chars(&self) -> impl Iterator<Item = char> {
        char::decode_utf16(self.0.iter().copied()).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Text(text.encode_utf16().collect())
    }
}

impl From<&[u16]> for Text {
    fn from(units: &[u16]) -> Self {
        Text(units.into())
    }
}

impl PartialEq<str> for Text {
    fn eq(&self, other: &str) -> bool {
        self.0.iter().copied().eq(other.encode_utf16())
    }
}

impl PartialEq<&str> for Text {
    fn eq(&self, other: &&str) -> bool {
        self == *other
    }
}

/// The bare text.
impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.chars().try_for_each(|c| f.write_char(c))
    }
}

/// The text as a string literal.
impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_char('"')?;
        for decoded in char::decode_utf16(self.0.iter().copied()) {
            match decoded {
                Ok('\'') => f.write_char('\'')?,
                // `\0` before a digit would read as an octal escape.
                Ok('\0') => f.write_str("\\u{0}")?,
                Ok(c) => write!(f, "{}", c.escape_debug())?,
                Err(lone) => write!(f, "\\u{{{:x}}}", lone.unpaired_surrogate())?,
            }
        }
        f.write_char('"')
    }
}
