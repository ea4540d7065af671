//! A string as JSON writes it.

use std::fmt::Write;

use crate::{StringBuilder, Units};

/// QuoteJSONString.
#[inline]
pub fn push_quoted(output: &mut StringBuilder, mut text: Units) {
    output.push_unit(b'"'.into());
    while let Some(special) = find_special(text) {
        output.push_units(text.slice(0..special));
        let (code_point, length) = text.code_point_at(special);
        push_special(output, code_point);
        text = text.skip(special + length);
    }
    output.push_units(text);
    output.push_unit(b'"'.into());
}

#[inline]
fn find_special(text: Units) -> Option<usize> {
    let is_special = |unit: u16| matches!(unit, ..0x20 | 0x22 | 0x5c | 0xd800..0xe000);
    match text {
        Units::Latin1(units) => units.iter().position(|&unit| is_special(unit.into())),
        Units::Wide(units) => units.iter().position(|&unit| is_special(unit)),
    }
}

fn push_special(output: &mut StringBuilder, code_point: u32) {
    match char::from_u32(code_point) {
        Some('"') => output.push_str("\\\""),
        Some('\\') => output.push_str("\\\\"),
        Some('\x08') => output.push_str("\\b"),
        Some('\x0c') => output.push_str("\\f"),
        Some('\n') => output.push_str("\\n"),
        Some('\r') => output.push_str("\\r"),
        Some('\t') => output.push_str("\\t"),
        Some('\u{10000}'..) => output.push_code_point(code_point),
        _ => _ = write!(output, "\\u{code_point:04x}"),
    }
}
