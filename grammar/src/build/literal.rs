//! The values of numbers, strings, templates and regular expressions, from their source text.

use nanojs_ir::ast::{Expression, ExpressionKind, Name, PropertyKey, Template, TemplatePart};
use nanojs_ir::stand_ins::surrogate_for;
use nanojs_ir::{Span, Text, nearest_double};
use num_bigint::BigInt;

use super::Builder;
use crate::error::{Result, SyntaxError};
use crate::lexer::escapes::{Escape, escape};

const ESCAPE_HELP: &str =
    r"escapes look like \n, \x41, \u0041 or \u{1F600}; write \\ for a backslash";

impl Builder<'_> {
    pub fn number(&self) -> f64 {
        let text = self.text();
        match split_radix(text) {
            (10, _) if text.contains('_') => text.replace('_', "").parse().ok(),
            (10, _) => text.parse().ok(),
            (radix, digits) => Some(nearest_double(integer(digits, radix).magnitude())),
        }
        .expect("the lexer has checked the number")
    }

    pub fn bigint(&self) -> BigInt {
        let (radix, digits) = split_radix(self.text().trim_end_matches('n'));
        integer(digits, radix)
    }

    pub fn number_key(&self) -> PropertyKey {
        self.key(ryu_js::Buffer::new().format(self.number()))
    }

    pub fn bigint_key(&self) -> PropertyKey {
        self.key(&self.bigint().to_string())
    }

    pub fn string(&self) -> Result<Name> {
        let literal = self.text();
        let text = self.cook(&literal[1..literal.len() - 1], true).map_err(|from_end| {
            let backslash = self.span().end - 1 - from_end as u32;
            SyntaxError::new("this escape is malformed", Span::new(backslash, backslash + 2))
                .with_help(ESCAPE_HELP)
        })?;
        Ok(Name { text, span: self.span() })
    }

    pub fn regexp(&self) -> Box<Expression> {
        let (pattern, flags) = self.text()[1..].rsplit_once('/').expect("it has a closing slash");
        self.expression(ExpressionKind::RegExp { pattern: self.raw(pattern), flags: flags.into() })
    }

    pub fn template(&self, first: Span, others: Vec<(Box<Expression>, Span)>) -> Box<Template> {
        let mut template =
            Template { parts: vec![self.template_part(first)], substitutions: vec![] };
        for (substitution, part) in others {
            template.substitutions.push(*substitution);
            template.parts.push(self.template_part(part));
        }
        Box::new(template)
    }

    pub fn untagged_template(&self, template: Template) -> Result<Box<Expression>> {
        if let Some(part) = template.parts.iter().find(|part| part.cooked.is_none()) {
            let error = SyntaxError::new("this template has a malformed escape", part.span);
            return Err(error.with_help(ESCAPE_HELP));
        }
        Ok(self.expression(ExpressionKind::Template(template)))
    }

    pub fn template_part(&self, span: Span) -> TemplatePart {
        let text = &self.source[span.range()][1..];
        let text = text.strip_suffix('`').unwrap_or_else(|| &text[..text.len() - "${".len()]);
        // A template means the same whichever line ends its file was saved with.
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        TemplatePart { cooked: self.cook(&text, false).ok(), raw: self.raw(&text), span }
    }

    fn key(&self, text: &str) -> PropertyKey {
        PropertyKey::Named(Name { text: text.into(), span: self.span() })
    }

    fn raw(&self, text: &str) -> Text {
        let mut units = Vec::with_capacity(text.len());
        text.chars().for_each(|c| self.push_character(&mut units, c));
        units[..].into()
    }

    /// Decodes escapes. Fails with the distance from a malformed one to the end of the text.
    fn cook(&self, mut text: &str, allows_legacy: bool) -> std::result::Result<Text, usize> {
        let mut units = Vec::with_capacity(text.len());
        while let Some((plain, after_backslash)) = text.split_once('\\') {
            plain.chars().for_each(|c| self.push_character(&mut units, c));
            let position = after_backslash.len() + 1;
            let (escape, rest) = escape(after_backslash).ok_or(position)?;
            match escape {
                Escape::Legacy(_) if !allows_legacy => return Err(position),
                Escape::CodePoint(code) | Escape::Legacy(code) => match char::from_u32(code) {
                    Some(c) => units.extend_from_slice(c.encode_utf16(&mut [0; 2])),
                    None => units.push(code as u16),
                },
                Escape::Itself(c) => self.push_character(&mut units, c),
                Escape::LineContinuation => {}
            }
            text = rest;
        }
        text.chars().for_each(|c| self.push_character(&mut units, c));
        Ok(units[..].into())
    }

    fn push_character(&self, units: &mut Vec<u16>, c: char) {
        match surrogate_for(c) {
            Some(surrogate) if self.has_stand_ins => units.push(surrogate),
            _ if c.is_ascii() => units.push(c as u16),
            _ => units.extend_from_slice(c.encode_utf16(&mut [0; 2])),
        }
    }
}

/// The radix of a number, and its digits.
fn split_radix(text: &str) -> (u32, &str) {
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'o' | b'O', ..] => (8, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        // `017` is an old way to write 15, but `019` is 19.
        [b'0', _, ..] if text.chars().all(|c| c.is_digit(8)) => (8, text),
        _ => (10, text),
    }
}

fn integer(digits: &str, radix: u32) -> BigInt {
    BigInt::parse_bytes(digits.as_bytes(), radix).expect("the lexer has checked the digits")
}
