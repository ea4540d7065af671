//! Colour, for terminals only.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::IsTerminal;

use clap::builder::styling::{AnsiColor, Style};
use nanojs_platform::terminal::Stream;

use crate::driver::has_colour;

pub const HEADING: Style = Style::new().bold();
pub const ADDED: Style = AnsiColor::Green.on_default();
pub const REMOVED: Style = AnsiColor::Red.on_default();
pub const FAINT: Style = Style::new().dimmed();
const KEYWORD: Style = AnsiColor::Magenta.on_default();
const LITERAL: Style = AnsiColor::Yellow.on_default();
const STRING: Style = AnsiColor::Green.on_default();
const LABEL: Style = AnsiColor::Cyan.on_default();

const KEYWORDS: &[&str] = &[
    "arrow", "branch", "call", "captures", "catch", "class", "closure", "else", "exit", "finally",
    "fn", "for", "free", "function", "guard", "holds", "if", "jump", "lambda", "let", "loop",
    "method", "new", "return", "suspend", "switch", "throw", "try", "while", "with",
];
const LITERALS: &[&str] = &["false", "hole", "null", "true", "undefined"];

/// Paints text, or leaves it plain.
#[derive(Clone, Copy)]
pub struct Painter {
    pub has_colour: bool,
}

impl Painter {
    pub fn for_stream(stream: &(impl Stream + IsTerminal)) -> Painter {
        Painter { has_colour: has_colour(stream) }
    }

    pub fn paint(self, style: Style, text: impl Display) -> String {
        if self.has_colour { format!("{style}{text}{style:#}") } else { text.to_string() }
    }

    /// Picks out the keywords, literals and labels of any IR's dump.
    pub fn highlight(self, mut dump: &str) -> Cow<'_, str> {
        if !self.has_colour {
            return dump.into();
        }
        let mut painted = String::new();
        while !dump.is_empty() {
            let (token, rest) = dump.split_at(token_length(dump));
            let style = match token.as_bytes()[0] {
                b'"' => STRING,
                b'\'' => LABEL,
                b'0'..=b'9' => LITERAL,
                _ if KEYWORDS.contains(&token) => KEYWORD,
                _ if LITERALS.contains(&token) => LITERAL,
                _ => Style::new(),
            };
            painted += &self.paint(style, token);
            dump = rest;
        }
        painted.into()
    }
}

fn token_length(text: &str) -> usize {
    let is_in_word = |c: char| c.is_alphanumeric() || "_$#%.'".contains(c);
    let mut chars = text.char_indices();
    match chars.next() {
        Some((_, '"')) => {
            let mut is_escaped = false;
            let close = chars.find(|&(_, c)| {
                let closes = (c == '"' && !is_escaped) || c == '\n';
                is_escaped = c == '\\' && !is_escaped;
                closes
            });
            close.map_or(text.len(), |(at, _)| at + 1)
        }
        Some((_, first)) if is_in_word(first) => {
            text.find(|c| !is_in_word(c)).unwrap_or(text.len())
        }
        first => first.map_or(0, |(_, c)| c.len_utf8()),
    }
}
