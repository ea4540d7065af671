//! Words a syntax error, by probing for what would have fitted.

use super::Parser;
use super::automaton::OpenBracket;
use crate::error::SyntaxError;
use crate::lexer::{Kind, Token};

/// What may be asked for when no expression, closing bracket or semicolon would do.
const DESCRIPTIONS: [(Kind, &str); 19] = [
    (Kind::Identifier, "a name"),
    (Kind::Case, "`case`"),
    (Kind::Catch, "`catch`"),
    (Kind::Finally, "`finally`"),
    (Kind::While, "`while`"),
    (Kind::From, "`from`"),
    (Kind::As, "`as`"),
    (Kind::ForIn, "`in`"),
    (Kind::Of, "`of`"),
    (Kind::Extends, "`extends`"),
    (Kind::Arrow, "`=>`"),
    (Kind::OpenParen, "`(`"),
    (Kind::OpenParameters, "`(`"),
    (Kind::OpenBlock, "`{`"),
    (Kind::OpenBrace, "`{`"),
    (Kind::Colon, "`:`"),
    (Kind::Semicolon, "`;`"),
    (Kind::String, "a string"),
    (Kind::Dot, "`.`"),
];

impl Parser<'_, '_> {
    /// The error for a token that fits in no reading.
    pub(super) fn unexpected(&self, token: Token) -> SyntaxError {
        let is_at_end = token.kind == Kind::End;
        // The end has no text to point at, and may be many blank lines away.
        let span = if is_at_end { self.previous.span } else { token.span };
        let (expected, bracket) = self.expectation(token);
        SyntaxError {
            message: format!("expected {expected}, found {}", self.describe(token)),
            span,
            related: bracket.map(|bracket| (bracket.span, "opened here")),
            help: self.help(token),
            is_incomplete: is_at_end,
        }
    }

    fn expectation(&self, token: Token) -> (String, Option<OpenBracket>) {
        let wants_operand = self.fits(Kind::This);
        let could_close =
            token.kind.is_closer() || matches!(token.kind, Kind::End | Kind::Semicolon);
        let wants_more = self
            .first_that_fits(&[Kind::This, Kind::Identifier, Kind::Case, Kind::Colon])
            .is_some();
        if (could_close || !wants_more)
            && let Some(bracket) = self.automaton.open_bracket()
            && let (closer, expected) = closing(&bracket)
            && self.fits(closer)
        {
            let comma = if !could_close && self.fits(Kind::Comma) { "`,` or " } else { "" };
            return (format!("{comma}{expected}"), Some(bracket));
        }
        let expected = if self.at_start_of_statement() {
            "a statement".to_owned()
        } else if wants_operand {
            "an expression".to_owned()
        } else if self.fits(Kind::InsertedSemicolon) {
            "`;` or a new line".to_owned()
        } else if self.fits(Kind::TemplateTail) {
            "`}` to close this `${`".to_owned()
        } else {
            self.alternatives()
        };
        (expected, None)
    }

    fn alternatives(&self) -> String {
        let follows_operand = self.fits(Kind::Question);
        // After an operand much can go on with the expression; what matters is what would end it.
        let continues = |kind| matches!(kind, Kind::Arrow | Kind::OpenParen | Kind::Dot);
        let fitting = DESCRIPTIONS.iter().filter(|(kind, _)| self.fits(*kind));
        let mut words: Vec<_> = fitting
            .filter(|(kind, _)| !(follows_operand && continues(*kind)))
            .map(|(_, word)| *word)
            .collect();
        words.dedup();
        match words[..] {
            [] => "something else".to_owned(),
            // Wherever a name may be, a pattern or a string may be too, but it is seldom meant.
            [only] | [only @ "a name", ..] => only.to_owned(),
            [ref most @ .., last] => format!("{} or {last}", most.join(", ")),
        }
    }

    fn describe(&self, token: Token) -> String {
        match token.kind {
            Kind::End => "the end of the source".to_owned(),
            Kind::String => "a string".to_owned(),
            Kind::Template | Kind::TemplateHead => "a template".to_owned(),
            kind if kind.is_reserved_word()
                && self.fits(Kind::Identifier)
                && !self.fits(Kind::This) =>
            {
                format!("the reserved word `{}`", self.lexer.text(token.span))
            }
            _ => format!("`{:.40}`", self.lexer.text(token.span)),
        }
    }

    /// Advice for the mistakes that have a known cause.
    fn help(&self, token: Token) -> Option<&'static str> {
        let previous_word = match self.previous.kind {
            Kind::Identifier => self.lexer.text(self.previous.span),
            _ => "",
        };
        let follows_operand = self.fits(Kind::Question);
        Some(match (previous_word, token.kind) {
            ("await", _) | (_, Kind::Await) => {
                "`await` works only in an async function, or at the top level of a module"
            }
            ("yield", _) => "`yield` works only in a generator, written `function*`",
            (_, Kind::Arrow) if token.follows_line_break => {
                "`=>` must be on the same line as the parameters"
            }
            (_, Kind::StarStar) if follows_operand => {
                "put parentheses around the operand before `**`, or around the power"
            }
            (_, Kind::Coalesce | Kind::And | Kind::Or) if follows_operand => {
                "`??` needs parentheses to be mixed with `&&` or `||`"
            }
            (_, Kind::Equals) if follows_operand => {
                "only a variable, property or pattern can be assigned to; `===` compares"
            }
            (_, Kind::Import | Kind::Export) if self.at_start_of_statement() => {
                "imports and exports stand only at the top level of a module"
            }
            (_, Kind::Else) if self.fits(Kind::InsertedSemicolon) => {
                "the `;` before `else` may be left out only inside a lambda"
            }
            _ => return None,
        })
    }
}

/// The terminal that closes a bracket, and how to ask for it.
fn closing(bracket: &OpenBracket) -> (Kind, &'static str) {
    match bracket.kind {
        Kind::OpenParen if bracket.follows_operand => (Kind::CloseParen, "`)` to close this call"),
        Kind::OpenParen => (Kind::CloseParen, "`)` to close this `(`"),
        Kind::OpenParameters => (Kind::CloseParen, "`)` to close these parameters"),
        Kind::OpenBracket => (Kind::CloseBracket, "`]` to close this `[`"),
        Kind::OpenBlock => (Kind::CloseBrace, "`}` to close this block"),
        Kind::OpenBrace => (Kind::CloseBrace, "`}` to close this `{`"),
        _ => (Kind::TemplateTail, "`}` to close this `${`"),
    }
}
