//! What a single word or string means: a text, a number, a constant, or one of a few choices.

use std::rc::Rc;
use std::str::FromStr;

use nanojs_ir::operation::Constant;
use nanojs_ir::{Span, Text};

use crate::error::{Error, Result};
use crate::syntax::Atom;

impl<'s> Atom<'s> {
    pub(super) fn is_string(self) -> bool {
        self.text.starts_with('"')
    }

    pub(super) fn part(self, start: usize, end: usize) -> Atom<'s> {
        let span = Span::new(self.span.start + start as u32, self.span.start + end as u32);
        Atom { text: &self.text[start..end], span }
    }

    /// A word as it is, or what a string holds.
    pub(super) fn text(self) -> Result<Text> {
        if !self.is_string() {
            return Ok(self.text.into());
        }
        let (mut units, mut rest) = (Vec::new(), self.part(1, self.text.len() - 1));
        while let Some(at) = rest.text.find('\\') {
            units.extend(rest.text[..at].encode_utf16());
            let (code, length) = escape(&rest.text[at + 1..]).ok_or_else(|| {
                Error::at(rest.part(at, at + 1).span, "this is no escape").help(
                    r#"the escapes are \n, \r, \t, \", \\, and \u{e9} for any other character"#,
                )
            })?;
            match char::from_u32(code) {
                Some(whole) => units.extend_from_slice(whole.encode_utf16(&mut [0; 2])),
                None => units.push(code as u16),
            }
            rest = rest.part(at + 1 + length, rest.text.len());
        }
        units.extend(rest.text.encode_utf16());
        Ok(Text::from(&units[..]))
    }

    pub(super) fn number<N: FromStr>(self, what: &str) -> Result<N> {
        self.text
            .parse()
            .map_err(|_| Error::at(self.span, format!("`{}` is not {what}", self.text)))
    }

    /// `None` for a name.
    pub(super) fn constant(self) -> Result<Option<Constant>> {
        let unsigned = self.text.trim_start_matches(['-', '+', '.']);
        Ok(Some(match self.text {
            "undefined" => Constant::Undefined,
            "null" => Constant::Null,
            "hole" => Constant::Hole,
            "true" | "false" => Constant::Bool(self.text == "true"),
            "NaN" => Constant::number(f64::NAN),
            "Infinity" | "-Infinity" => Constant::number(self.number("a number")?),
            _ if self.is_string() => Constant::String(self.text()?),
            _ if !unsigned.starts_with(|c: char| c.is_ascii_digit()) => return Ok(None),
            text if text.ends_with('n') => {
                Constant::BigInt(Rc::new(self.part(0, text.len() - 1).number("an integer")?))
            }
            _ => Constant::number(self.number("a number in decimal")?),
        }))
    }

    pub(super) fn one_of<T: Copy>(self, what: &str, choices: &[(&str, T)]) -> Result<T> {
        let (text, words) = (self.text.trim_matches('"'), choices.iter().map(|it| it.0));
        choices.iter().find(|it| it.0 == text).map(|it| it.1).ok_or_else(|| {
            Error::at(self.span, format!("`{text}` is not {what}"))
                .help(format!("the choices are `{}`", Vec::from_iter(words).join("`, `")))
        })
    }
}

/// The code point that follows a backslash, and how many bytes spell it.
fn escape(text: &str) -> Option<(u32, usize)> {
    let plain = match text.chars().next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        same @ ('"' | '\'' | '\\') => same,
        _ => {
            let (digits, _) = text.strip_prefix("u{")?.split_once('}')?;
            let code = u32::from_str_radix(digits, 16).ok().filter(|&it| it <= char::MAX.into())?;
            return Some((code, digits.len() + "u{}".len()));
        }
    };
    Some((plain.into(), 1))
}
