//! The classes of character that the standard names.

pub fn is_line_terminator(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

/// Unicode's spaces, less "next line", plus the byte-order mark.
pub fn is_space(c: char) -> bool {
    (c.is_whitespace() && c != '\u{85}') || c == '\u{FEFF}'
}

pub fn is_name_start(c: char) -> bool {
    matches!(c, '$' | '_') || unicode_ident::is_xid_start(c) || is_dropped_from_xid(c)
}

pub fn is_name_part(c: char) -> bool {
    matches!(c, '$' | '\u{200C}' | '\u{200D}')
        || unicode_ident::is_xid_continue(c)
        || is_dropped_from_xid(c)
}

/// JavaScript names use Unicode's `ID_Start` and `ID_Continue`. The `XID` sets that Rust uses lack
/// these few letters, which normalisation would change into something else.
fn is_dropped_from_xid(c: char) -> bool {
    match u32::from(c) {
        0x037A | 0x0E33 | 0x0EB3 | 0x309B | 0x309C | 0xFC5E..=0xFC63 => true,
        0xFDFA | 0xFDFB | 0xFF9E | 0xFF9F => true,
        code @ 0xFE70..=0xFE7E => code % 2 == 0,
        _ => false,
    }
}
