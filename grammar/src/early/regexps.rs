//! Regular expression literals: their flags, and whether `regress` accepts their pattern.

use nanojs_ir::{Span, Text, regexp_characters};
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

    let characters = regexp_characters(pattern.units(), unicode || unicode_sets);
    let flags =
        Flags { unicode: unicode || unicode_sets, unicode_sets, no_opt: true, ..Flags::default() };
    // regress clones the iterator to look ahead, so it must be one that is cheap to clone.
    match Regex::from_unicode(characters.iter().copied(), flags) {
        Ok(_) => Ok(()),
        Err(error) => Err(SyntaxError::new(format!("invalid regular expression: {error}"), span)),
    }
}
