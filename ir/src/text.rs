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

/// A regular expression as `regress` must be given it. Without `u` or `v` it is read by code units, except
/// in the names of its groups.
pub fn regexp_characters(units: &[u16], is_unicode: bool) -> Vec<u32> {
    let is = |code: u32, c: char| code == u32::from(c);
    let mut characters = Vec::with_capacity(units.len());
    // The backslashes are those of the latest run, which escapes what follows if it is odd.
    let (mut in_name, mut backslashes) = (false, 0);
    for decoded in char::decode_utf16(units.iter().copied()) {
        match decoded {
            Ok(c) if is_unicode || in_name => characters.push(c.into()),
            Ok(c) => characters.extend(c.encode_utf16(&mut [0; 2]).iter().copied().map(u32::from)),
            Err(lone) => characters.push(lone.unpaired_surrogate().into()),
        }
        if !is_unicode && !in_name && backslashes % 2 == 1 {
            keep_escape_to_one_unit(&mut characters);
        }
        match characters[..] {
            [.., before, last] if is(before, '\\') && is(last, '\\') => backslashes += 1,
            [.., last] if is(last, '\\') => backslashes = 1,
            _ => {}
        }
        in_name = match characters[..] {
            [.., before, last] if is(last, '<') => is(before, '?') || is(before, 'k'),
            [.., last] => in_name && !">=![".chars().any(|end| is(last, end)),
            [] => false,
        };
    }
    characters
}

/// `regress` reads `\u{…}` and pairs of `\uD…` as code points, whatever the flags. If the characters end
/// in such an escape, this puts in its place what it means without `u`.
fn keep_escape_to_one_unit(characters: &mut Vec<u32>) {
    const BACKSLASH: u32 = '\\' as u32;
    const U: u32 = 'u' as u32;
    const BRACE: u32 = '{' as u32;
    let append = |value: u32, digit: &u32| Some(16 * value + char::from_u32(*digit)?.to_digit(16)?);
    let (length, meaning): (usize, &[u32]) = match characters[..] {
        [.., BACKSLASH, U, BRACE] => (3, &[U, BRACE]),
        [.., BACKSLASH, U, a, b, c, d] => match [a, b, c, d].iter().try_fold(0, append) {
            Some(surrogate @ 0xd800..0xe000) => (6, &[surrogate]),
            _ => return,
        },
        _ => return,
    };
    characters.truncate(characters.len() - length);
    characters.extend(meaning);
}
