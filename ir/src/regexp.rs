//! Prepares a regular expression's pattern for `regress`, for the parser and the runtime alike.

/// Without `u` or `v` a pattern is read by code units, except in the names of its groups.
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
        // It stays an escape, lest it complete one that stands before it.
        [.., BACKSLASH, U, BRACE] => (2, &['x' as u32, '7' as u32, '5' as u32, BRACE]),
        [.., BACKSLASH, U, a, b, c, d] => match [a, b, c, d].iter().try_fold(0, append) {
            Some(surrogate @ 0xd800..0xe000) => (6, &[surrogate]),
            _ => return,
        },
        _ => return,
    };
    characters.truncate(characters.len() - length);
    characters.extend(meaning);
}
