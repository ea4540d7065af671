//! The lexer: finds the token that starts at a given place.
//!
//! It keeps no position of its own, so the parser can peek ahead, or have a `/` read again as the
//! start of a regular expression.

pub mod characters;
pub mod escapes;
mod token;

use logos::Logos;
use nanojs_ir::Span;
use nanojs_ir::ast::UpdateOperator;
pub use token::{Kind, Token};

use self::characters::{is_line_terminator, is_name_part, is_name_start, is_space};
use self::token::{RegExpRest, TemplateEnd};
use crate::error::{Result, SyntaxError};

#[derive(Clone, Copy)]
pub struct Lexer<'s> {
    source: &'s str,
    /// Scripts may hide from old browsers between `<!--` and `-->`. Modules may not.
    has_html_comments: bool,
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s str, has_html_comments: bool) -> Self {
        Lexer { source, has_html_comments }
    }

    pub fn text(&self, span: Span) -> &'s str {
        &self.source[span.range()]
    }

    pub fn first_token(&self) -> Token {
        let has_hashbang = self.source.starts_with("#!");
        self.token_from(if has_hashbang { self.end_of_line(0) } else { 0 }, true)
    }

    pub fn token_after(&self, token: Token) -> Token {
        self.token_from(token.span.end as usize, false)
    }

    /// Reads a `/` or `/=` again, as the start of a regular expression.
    pub fn regexp_at(&self, slash: Token) -> Result<Token> {
        let start = slash.span.start as usize;
        let mut rest = RegExpRest::lexer(&self.source[start + 1..]);
        let Some(Ok(RegExpRest::Closed)) = rest.next() else {
            let message = "this regular expression has no closing `/` on its line";
            return Err(SyntaxError::new(message, span(start, self.end_of_line(start))));
        };
        let end = self.end_of_name(start + 1 + rest.span().end);
        Ok(Token { kind: Kind::RegExp, span: span(start, end), ..slash })
    }

    /// Reads a `}` again, as the start of the next part of a template.
    pub fn template_part_at(&self, brace: Token) -> Result<Token> {
        let start = brace.span.start as usize;
        match self.template_part(start, Kind::TemplateMiddle, Kind::TemplateTail) {
            (Kind::Invalid, _) => Err(unclosed_template(brace.span)),
            (kind, end) => Ok(Token { kind, span: span(start, end), ..brace }),
        }
    }

    /// Says what is wrong with a token of kind `Invalid`.
    pub fn explain_invalid(&self, token: Token) -> SyntaxError {
        const CURLY_QUOTES: [char; 6] = ['“', '”', '„', '‘', '’', '‚'];
        const STRAIGHTEN: &str = "slides and word processors curl quotes; type a straight \" or '";
        let error = |message: &str| SyntaxError::new(message, token.span);
        match self.text(token.span).chars().next().unwrap_or_default() {
            '"' | '\'' => match self.text(token.span).chars().rfind(|c| CURLY_QUOTES.contains(c)) {
                Some(quote) => {
                    error(&format!("`{quote}` is a curly quote, which does not close a string"))
                        .with_help(STRAIGHTEN)
                }
                None => error("this string has no closing quote on its line"),
            },
            '`' => unclosed_template(token.span),
            '/' => error("this comment has no closing `*/`").incomplete(),
            '0'..='9' | '.' => error("this is not a well-formed number"),
            '#' => error("expected a private name straight after `#`"),
            quote if CURLY_QUOTES.contains(&quote) => {
                error(&format!("`{quote}` is a curly quote, which JavaScript does not read"))
                    .with_help(STRAIGHTEN)
            }
            dash @ ('–' | '—' | '−') => error(&format!("`{dash}` is a typographic dash"))
                .with_help("slides and word processors lengthen dashes; type a plain -"),
            c if c == '\\' || is_name_start(c) || token.span.range().len() > c.len_utf8() => {
                error("a `\\` in a name must start an escape for a letter or digit, like `\\u00e9`")
            }
            c => {
                error(&format!("unexpected character `{}` (U+{:04X})", c.escape_debug(), c as u32))
            }
        }
    }

    /// The first token at or after `position`, past spaces and comments.
    fn token_from(&self, mut position: usize, is_first: bool) -> Token {
        let mut follows_line_break = false;
        loop {
            let (kind, start, end) = self.match_pattern(position);
            let starts_line = follows_line_break || is_first;
            let (kind, end) = self.finish_token(kind, start, end, starts_line);
            match kind {
                Kind::LineBreak => follows_line_break = true,
                Kind::LineComment => {}
                Kind::BlockComment => {
                    follows_line_break |= self.source[start..end].contains(is_line_terminator);
                }
                _ => return Token { kind, span: span(start, end), follows_line_break },
            }
            position = end;
        }
    }

    fn match_pattern(&self, position: usize) -> (Kind, usize, usize) {
        let mut patterns = Kind::lexer(&self.source[position..]);
        match patterns.next() {
            Some(found) => {
                let range = patterns.span();
                (found.unwrap_or(Kind::Invalid), position + range.start, position + range.end)
            }
            None => (Kind::End, self.source.len(), self.source.len()),
        }
    }

    /// Settles what a pattern alone cannot: gives the token's true kind and end.
    fn finish_token(
        &self,
        kind: Kind,
        start: usize,
        end: usize,
        starts_line: bool,
    ) -> (Kind, usize) {
        let next = self.source.as_bytes().get(end).copied().unwrap_or_default();
        let starts_html_comment =
            |mark| self.has_html_comments && self.source[start..].starts_with(mark);
        match kind {
            Kind::LineComment => (kind, self.end_of_line(end)),
            Kind::Less if starts_html_comment("<!--") => (Kind::LineComment, self.end_of_line(end)),
            Kind::Prefix(UpdateOperator::Decrement)
                if starts_line && starts_html_comment("-->") =>
            {
                (Kind::LineComment, self.end_of_line(end))
            }
            Kind::BlockComment => match self.source[end..].find("*/") {
                Some(length) => (kind, end + length + 2),
                None => (Kind::Invalid, end),
            },
            Kind::Template => self.template_part(start, Kind::TemplateHead, Kind::Template),
            // `a?.5:1` is a conditional.
            Kind::QuestionDot if next.is_ascii_digit() => (Kind::Question, start + 1),
            Kind::Number | Kind::BigInt => match self.end_of_name(end) {
                name_end if name_end > end => (Kind::Invalid, name_end),
                _ => (kind, end),
            },
            Kind::PrivateName => match self.unusual_name(end) {
                (Kind::Invalid, end) => (Kind::Invalid, end),
                (_, end) => (kind, end),
            },
            Kind::Invalid => self.unmatched(start),
            _ if (next == b'\\' || !next.is_ascii()) && kind.is_word() => {
                if self.end_of_name(end) > end { self.unusual_name(start) } else { (kind, end) }
            }
            _ => (kind, end),
        }
    }

    /// What starts where no pattern matches. The patterns leave the rest of Unicode to this.
    fn unmatched(&self, start: usize) -> (Kind, usize) {
        let c = self.source[start..].chars().next().unwrap_or_default();
        let end = start + c.len_utf8();
        match c {
            '"' | '\'' => (Kind::Invalid, self.end_of_line(start)),
            _ if is_line_terminator(c) => (Kind::LineBreak, end),
            // A comment that ends at once is as good as a space.
            _ if is_space(c) => (Kind::LineComment, end),
            _ if c == '\\' || is_name_start(c) => self.unusual_name(start),
            _ => (Kind::Invalid, end),
        }
    }

    /// A name that may have escapes or letters beyond ASCII.
    fn unusual_name(&self, start: usize) -> (Kind, usize) {
        let end = self.end_of_name(start);
        let Some(name) = escapes::decode_name(&self.source[start..end]) else {
            return (Kind::Invalid, end);
        };
        let mut patterns = Kind::lexer(&name);
        let is_reserved = matches!(patterns.next(), Some(Ok(kind)) if kind.is_reserved_word())
            && patterns.remainder().is_empty();
        (if is_reserved { Kind::ReservedWord } else { Kind::Identifier }, end)
    }

    fn end_of_name(&self, start: usize) -> usize {
        let mut rest = &self.source[start..];
        loop {
            rest = rest.trim_start_matches(is_name_part);
            let Some(escape) = rest.strip_prefix('\\') else {
                return self.source.len() - rest.len();
            };
            let digits = escape.strip_prefix('u');
            rest = digits.and_then(escapes::unicode_escape).map_or(escape, |(_, after)| after);
        }
    }

    /// The part of a template whose `` ` `` or `}` is at `start`.
    fn template_part(&self, start: usize, if_open: Kind, if_closed: Kind) -> (Kind, usize) {
        let mut text = TemplateEnd::lexer(&self.source[start + 1..]);
        match text.next() {
            Some(Ok(TemplateEnd::Substitution)) => (if_open, start + 1 + text.span().end),
            Some(Ok(TemplateEnd::Backtick)) => (if_closed, start + 1 + text.span().end),
            _ => (Kind::Invalid, start + 1),
        }
    }

    fn end_of_line(&self, start: usize) -> usize {
        self.source[start..]
            .find(is_line_terminator)
            .map_or(self.source.len(), |length| start + length)
    }
}

fn span(start: usize, end: usize) -> Span {
    Span::new(start as u32, end as u32)
}

fn unclosed_template(start: Span) -> SyntaxError {
    SyntaxError::new("this template has no closing backtick", start).incomplete()
}
