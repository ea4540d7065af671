//! Prepares a regular expression's pattern for `regress`, for the parser and the runtime alike.

/// Without `u` or `v` a pattern is read by code units, except in the names of its groups.
pub fn regexp_characters(units: &[u16], is_unicode: bool) -> Vec<u32> {
    if is_unicode {
        return code_points(units).collect();
    }
    let has_names = pieces(units, false).any(|piece| matches!(piece, Piece::Name(_)));
    let mut characters = Vec::with_capacity(units.len());
    for piece in pieces(units, has_names) {
        match piece {
            Piece::Name(units) => characters.extend(code_points(units)),
            Piece::Plain(units) => characters.extend(units.iter().copied().map(u32::from)),
            Piece::Surrogate(unit) => characters.push(unit),
            // It stays an escape, lest it complete one that stands before it.
            Piece::LetterU => characters.extend(r"\x75".chars().map(u32::from)),
        }
    }
    characters
}

enum Piece<'p> {
    /// `(?<name>` or `\k<name>`
    Name(&'p [u16]),
    /// `\uD83D`, which `regress` would join with the next, whatever the flags.
    Surrogate(u32),
    /// The `\u` of `\u{…}`, which it would likewise read as a code point.
    LetterU,
    Plain(&'p [u16]),
}

/// In a pattern without named groups, `\k` is only a letter.
fn pieces(mut rest: &[u16], has_names: bool) -> impl Iterator<Item = Piece<'_>> {
    let mut in_class = false;
    std::iter::from_fn(move || {
        let is = |start: &str| rest.iter().copied().take(start.len()).eq(start.encode_utf16());
        let opens_group = is("(?<") && !is("(?<=") && !is("(?<!");
        let (piece, length) = if !in_class && (opens_group || (has_names && is(r"\k<"))) {
            let name = rest.split_inclusive(|&unit| unit == u16::from(b'>')).next()?;
            (Piece::Name(name), name.len())
        } else if is(r"\u{") {
            (Piece::LetterU, 2)
        } else if is(r"\u")
            && let Some(unit @ 0xd800..0xe000) = rest.get(2..6).and_then(hexadecimal)
        {
            (Piece::Surrogate(unit), 6)
        } else {
            in_class = if in_class { !is("]") } else { is("[") };
            let length = if is(r"\") { rest.len().min(2) } else { 1 };
            (Piece::Plain(rest.get(..length)?), length)
        };
        rest = &rest[length..];
        Some(piece)
    })
}

fn code_points(units: &[u16]) -> impl Iterator<Item = u32> {
    char::decode_utf16(units.iter().copied())
        .map(|decoded| decoded.map_or_else(|lone| lone.unpaired_surrogate().into(), u32::from))
}

fn hexadecimal(digits: &[u16]) -> Option<u32> {
    let append = |value, &digit| Some(16 * value + char::from_u32(u32::from(digit))?.to_digit(16)?);
    digits.iter().try_fold(0, append)
}
