//! Regular expression literals: their flags, and whether `regress` accepts their pattern.

use nanojs_ir::{Span, Text};
use regress::{Flags, Regex};

use crate::error::{Result, SyntaxError, require};

pub fn check_regexp(pattern: &Text, flags: &Text, span: Span) -> Result {
    let flags = flags.to_string();
    for (index, flag) in flags.char_indices() {
        if !"dgimsuvy".contains(flag) || flags[..index].contains(flag) {
            let message =
                format!("the flag `{flag}` of this regular expression is unknown or repeated");
            return Err(SyntaxError::new(message, span));
        }
    }
    let (unicode, unicode_sets) = (flags.contains('u'), flags.contains('v'));
    require(!(unicode && unicode_sets), "the flags `u` and `v` cannot be used together", span)?;

    let characters = pattern_characters(pattern.units(), unicode || unicode_sets);
    let flags =
        Flags { unicode: unicode || unicode_sets, unicode_sets, no_opt: true, ..Flags::default() };
    // regress clones the iterator to look ahead, so it must be one that is cheap to clone.
    match Regex::from_unicode(characters.iter().copied(), flags) {
        Ok(_) => Ok(()),
        Err(error) => Err(SyntaxError::new(format!("invalid regular expression: {error}"), span)),
    }
}

/// Without `u` or `v` a pattern is read by code units, except in the names of its groups.
fn pattern_characters(units: &[u16], is_unicode: bool) -> Vec<u32> {
    let is = |code: u32, c: char| code == u32::from(c);
    let mut characters = Vec::with_capacity(units.len());
    let mut in_name = false;
    for decoded in char::decode_utf16(units.iter().copied()) {
        match decoded {
            Ok(c) if is_unicode || in_name => characters.push(c.into()),
            Ok(c) => characters.extend(c.encode_utf16(&mut [0; 2]).iter().copied().map(u32::from)),
            Err(lone) => characters.push(lone.unpaired_surrogate().into()),
        }
        in_name = match characters[..] {
            [.., before, last] if is(last, '<') => is(before, '?') || is(before, 'k'),
            [.., last] => in_name && !">=![".chars().any(|end| is(last, end)),
            [] => false,
        };
    }
    characters
}
