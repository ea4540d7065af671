//! Primitives and property keys: quotes, escapes, and long strings.

use std::fmt::Write;

use super::{Inspector, Style};
use crate::{Item, Key, Value};

const LONGEST_UNSPLIT_STRING: usize = 16;

impl Inspector<'_> {
    pub(super) fn primitive(&mut self, value: Item) -> String {
        let text = match value.unpack() {
            Value::String(string) => return self.string(&string.to_utf16()),
            Value::Number(number) if number == 0.0 && number.is_sign_negative() => "-0".into(),
            Value::BigInt(bigint) => format!("{}n", bigint.value()),
            _ => self.vm.describe(value),
        };
        let has_digits =
            matches!(value.unpack(), Value::Number(_) | Value::BigInt(_)) && !text.contains('e');
        self.paint(
            style_of(value),
            if has_digits && self.options.separates_digits { in_threes(&text) } else { text },
        )
    }

    /// A string that is too long for its line is shown as a sum of its lines.
    fn string(&self, units: &[u16]) -> String {
        let (shown, omitted) = units.split_at(units.len().min(self.options.longest_string));
        let room = self.options.line_width.saturating_sub(self.indentation + 4);
        let quote = |units| self.paint(Style::STRING, quote(units));
        let text = if shown.len() > room.max(LONGEST_UNSPLIT_STRING)
            && self.options.sharing_levels.is_some()
        {
            let lines: Vec<_> =
                shown.split_inclusive(|&unit| unit == u16::from(b'\n')).map(quote).collect();
            lines.join(&self.indent_lines(" +\n  "))
        } else {
            quote(shown)
        };
        match omitted.len() {
            0 => text,
            count => format!("{text}... {}", counted(count as u64, "more character")),
        }
    }

    pub(super) fn key_text(&self, key: Key, is_enumerable: bool) -> String {
        let text = key.to_string();
        let units = key
            .as_string()
            .map_or_else(|| text.encode_utf16().collect(), |string| string.to_utf16());
        let is_word = text.starts_with(|first: char| !first.is_ascii_digit())
            && text.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
        if text == "__proto__" {
            "['__proto__']".into()
        } else if key.is_symbol() {
            format!("[{}]", self.paint(Style::STRING, escape(&units, '\'')))
        } else if !is_enumerable {
            format!("[{}]", escape(&units, '\''))
        } else if is_word {
            text
        } else {
            self.paint(Style::STRING, quote(&units))
        }
    }
}

pub fn style_of(primitive: Item) -> Style {
    match primitive.unpack() {
        Value::Undefined => Style::UNDEFINED,
        Value::Null => Style::NULL,
        Value::String(_) | Value::Symbol(_) => Style::STRING,
        _ => Style::NUMBER,
    }
}

/// As in `1_234.567_8`.
fn in_threes(number: &str) -> String {
    let point = number.find(['.', 'n']).unwrap_or(number.len());
    let mut text = String::new();
    for (at, character) in number.char_indices() {
        let from_point = if at > point { at - point - 1 } else { point - at };
        if from_point % 3 == 0
            && character.is_ascii_digit()
            && text.ends_with(|it: char| it.is_ascii_digit())
        {
            text.push('_');
        }
        text.push(character);
    }
    text
}

/// As in `1 empty item` and `2 empty items`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// It takes the first kind of quotes that needs no escape.
fn quote(units: &[u16]) -> String {
    let has = |letter: char| units.contains(&(letter as u16));
    let has_placeholder = || units.windows(2).any(|pair| pair == b"${".map(u16::from));
    let is_free = |&mark: &char| !(has(mark) || mark == '`' && has_placeholder());
    let mark = ['\'', '"', '`'].into_iter().find(is_free).unwrap_or('\'');
    format!("{mark}{}{mark}", escape(units, mark))
}

fn escape(units: &[u16], mark: char) -> String {
    let mut text = String::with_capacity(units.len());
    for decoded in char::decode_utf16(units.iter().copied()) {
        match decoded {
            Ok('\u{8}') => text.write_str("\\b"),
            Ok('\t') => text.write_str("\\t"),
            Ok('\n') => text.write_str("\\n"),
            Ok('\u{c}') => text.write_str("\\f"),
            Ok('\r') => text.write_str("\\r"),
            Ok(letter) if letter == mark || letter == '\\' => write!(text, "\\{letter}"),
            Ok(letter) if letter.is_control() => write!(text, "\\x{:02X}", u32::from(letter)),
            Ok(letter) => text.write_char(letter),
            Err(lone) => write!(text, "\\u{:x}", lone.unpaired_surrogate()),
        }
        .expect("a string accepts any text");
    }
    text
}
