//! The colour of each kind of value, as escape sequences, and how wide text is without them.

use unicode_width::UnicodeWidthChar;

use super::Inspector;

/// The codes that start and end it.
#[derive(Clone, Copy)]
pub struct Style(u8, u8);

impl Style {
    pub const SPECIAL: Style = Style(36, 39);
    pub const NUMBER: Style = Style(33, 39);
    pub const UNDEFINED: Style = Style(90, 39);
    pub const NULL: Style = Style(1, 22);
    pub const STRING: Style = Style(32, 39);
    pub const DATE: Style = Style(35, 39);
    pub const REGEXP: Style = Style(31, 39);

    pub fn named(name: &str) -> Option<Style> {
        Some(match name {
            "special" => Style::SPECIAL,
            "number" | "bigint" | "boolean" => Style::NUMBER,
            "undefined" => Style::UNDEFINED,
            "null" => Style::NULL,
            "string" | "symbol" => Style::STRING,
            "date" => Style::DATE,
            "regexp" => Style::REGEXP,
            _ => return None,
        })
    }

    pub fn paint(self, text: &str) -> String {
        format!("\x1b[{}m{text}\x1b[{}m", self.0, self.1)
    }
}

impl Inspector<'_> {
    pub(super) fn paint(&self, style: Style, text: impl Into<String>) -> String {
        if self.options.has_colour { style.paint(&text.into()) } else { text.into() }
    }
}

pub fn without_colour(text: &str) -> impl Iterator<Item = char> {
    let mut is_in_sequence = false;
    text.chars().filter(move |&letter| {
        let is_hidden = is_in_sequence || letter == '\x1b';
        is_in_sequence = is_hidden && !letter.is_ascii_alphabetic();
        !is_hidden
    })
}

/// How many columns of a terminal the text takes.
pub fn display_width(text: &str) -> usize {
    without_colour(text).filter_map(UnicodeWidthChar::width).sum()
}
