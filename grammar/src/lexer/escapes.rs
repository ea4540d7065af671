//! Backslash escapes, in names, strings and templates.

use super::characters::{is_line_terminator, is_name_part, is_name_start};

/// What an escape in a string or template stands for.
pub enum Escape {
    CodePoint(u32),
    /// `\101`, `\8` or `\9`: allowed only in a string in sloppy code.
    Legacy(u32),
    /// A backslash at the end of a line stands for nothing.
    LineContinuation,
    /// `\'`, `\q` and the like.
    Itself(char),
}

/// Reads the escape whose backslash came just before `text`. Gives what follows it too.
pub fn escape(text: &str) -> Option<(Escape, &str)> {
    let mut chars = text.chars();
    let first = chars.next()?;
    let rest = chars.as_str();
    let code_point = |(value, rest)| (Escape::CodePoint(value), rest);
    Some(match first {
        'b' => code_point((0x08, rest)),
        't' => code_point((0x09, rest)),
        'n' => code_point((0x0A, rest)),
        'v' => code_point((0x0B, rest)),
        'f' => code_point((0x0C, rest)),
        'r' => code_point((0x0D, rest)),
        'x' => code_point(hex_digits(rest, 2)?),
        'u' => code_point(unicode_escape(rest)?),
        '0' if !rest.starts_with(|c: char| c.is_ascii_digit()) => code_point((0, rest)),
        '0'..='7' => {
            let longest = if first <= '3' { 3 } else { 2 };
            let length = text.chars().take(longest).take_while(|c| c.is_digit(8)).count();
            (Escape::Legacy(u32::from_str_radix(&text[..length], 8).ok()?), &text[length..])
        }
        '8' | '9' => (Escape::Legacy(first.into()), rest),
        '\r' => (Escape::LineContinuation, rest.strip_prefix('\n').unwrap_or(rest)),
        _ if is_line_terminator(first) => (Escape::LineContinuation, rest),
        _ => (Escape::Itself(first), rest),
    })
}

/// Whether a well-formed string literal has an escape that strict code forbids.
pub fn has_legacy_escape(mut literal: &str) -> bool {
    while let Some((_, after_backslash)) = literal.split_once('\\') {
        match escape(after_backslash) {
            Some((Escape::Legacy(_), _)) => return true,
            Some((_, rest)) => literal = rest,
            None => break,
        }
    }
    false
}

/// Reads the `0041` or `{41}` after `\u`.
pub fn unicode_escape(text: &str) -> Option<(u32, &str)> {
    let Some(braced) = text.strip_prefix('{') else { return hex_digits(text, 4) };
    let length = braced.bytes().take_while(u8::is_ascii_hexdigit).count();
    let (value, rest) = hex_digits(braced, length)?;
    (value <= char::MAX.into()).then_some((value, rest.strip_prefix('}')?))
}

fn hex_digits(text: &str, count: usize) -> Option<(u32, &str)> {
    let (digits, rest) = text.split_at_checked(count)?;
    let value = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
    Some((value, rest))
}

/// The name that `text` spells, if it spells one.
pub fn decode_name(mut text: &str) -> Option<String> {
    let mut name = String::new();
    while let Some((plain, after_backslash)) = text.split_once('\\') {
        let (code_point, rest) = unicode_escape(after_backslash.strip_prefix('u')?)?;
        name.push_str(plain);
        name.push(char::from_u32(code_point)?);
        text = rest;
    }
    name.push_str(text);
    (name.starts_with(is_name_start) && name.chars().all(is_name_part)).then_some(name)
}
