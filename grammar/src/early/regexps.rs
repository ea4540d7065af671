//! Regular expression literals: their flags and their pattern. An error points at the character.

use nanojs_ir::{Span, Text};
use nanojs_regexp::{Flags, parse};

use crate::error::{Result, SyntaxError};

pub fn check_regexp(pattern: &Text, flags: &Text, span: Span, source: &str) -> Result {
    let letters = flags.to_string();
    let end = span.end - letters.len() as u32;
    let flags = Flags::parse(letters.chars()).map_err(|error| {
        let place = characters(&letters, end).nth(error.index);
        SyntaxError::new(error.message, place.map_or(span, |(_, span)| span))
    })?;
    let Err(error) = parse::run(pattern.units(), flags) else { return Ok(()) };
    // A lone surrogate is one code unit, but the character that stands in for it would be two.
    let mut rest = &pattern.units()[..error.at];
    let place = characters(&source[span.range()][1..], span.start + 1).find(|(character, _)| {
        let mut buffer = [0; 2];
        let after =
            rest.strip_prefix(character.encode_utf16(&mut buffer) as &[u16]).or(rest.get(1..));
        after.inspect(|after| rest = after).is_none()
    });
    let message = format!("invalid regular expression: {}", error.message);
    Err(SyntaxError::new(message, place.map_or(span, |(_, span)| span)))
}

/// With the place of each, in a text that starts at this offset.
fn characters(text: &str, offset: u32) -> impl Iterator<Item = (char, Span)> {
    text.char_indices().map(move |(index, character)| {
        let start = offset + index as u32;
        (character, Span::new(start, start + character.len_utf8() as u32))
    })
}
