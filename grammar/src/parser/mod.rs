//! The parser's loop: decides how to read each token, and inserts the terminals that have no text.

mod automaton;
mod context;
mod expected;
mod reading;

use nanojs_ir::Span;
use nanojs_ir::ast::Statement;

use self::automaton::Automaton;
use self::context::Context;
use crate::Goal;
use crate::build::Builder;
use crate::error::{Result, SyntaxError};
use crate::lexer::{Kind, Lexer, Token};

struct Parser<'b, 's> {
    lexer: Lexer<'s>,
    automaton: Automaton<'b, 's>,
    /// The last terminal that was shifted, as it was read, at the last token that had text.
    previous: Token,
}

pub fn parse_statements(source: &str, goal: &Goal) -> Result<Vec<Statement>> {
    parse_and_record(source, goal, None)
}

/// `record` gets each terminal that the parser takes, in the reading that it chose.
pub fn parse_and_record(
    source: &str,
    goal: &Goal,
    record: Option<&mut Vec<Token>>,
) -> Result<Vec<Statement>> {
    let is_module = matches!(goal, Goal::Module);
    let context = Context::at_top_level(matches!(goal, Goal::Module | Goal::AsyncScript));
    let builder = Builder::new(source, matches!(goal, Goal::Eval(_)));
    let parser = Parser {
        lexer: Lexer::new(source, !is_module),
        automaton: Automaton::new(&builder, context, record),
        previous: Token { kind: Kind::End, span: Span::default(), follows_line_break: false },
    };
    parser.run()
}

impl Parser<'_, '_> {
    // ANCHOR: run
    fn run(mut self) -> Result<Vec<Statement>> {
        let mut token = self.lexer.first_token();
        loop {
            if token.follows_line_break && self.ends_at_line_break(token)? {
                self.insert(Kind::InsertedSemicolon)?;
            }
            if let Some(reading) = self.read(token)? {
                if reading.kind == Kind::End {
                    return self.automaton.finish();
                }
                self.automaton.shift(reading)?;
                self.previous = reading;
                token = self.lexer.token_after(reading);
            } else if let Some(missing) = self.missing_before(token) {
                self.insert(missing)?;
            } else {
                return Err(self.unexpected(token));
            }
        }
    }
    // ANCHOR_END: run

    /// The terminal to insert before a token that fits in no reading. The order matters: a program
    /// that is JavaScript, with or without its semicolons, never has a lambda in it.
    // ANCHOR: missing_before
    fn missing_before(&self, token: Token) -> Option<Kind> {
        if let Some(context) = self.automaton.probe(Kind::InsertedSemicolon) {
            let ends_statement = token.follows_line_break
                || matches!(token.kind, Kind::CloseBrace | Kind::End)
                || (token.kind == Kind::Else && context.in_lambda);
            if ends_statement {
                return Some(Kind::InsertedSemicolon);
            }
        }
        self.first_that_fits(&[Kind::InsertedAfterDoWhile, Kind::LambdaBody])
    }
    // ANCHOR_END: missing_before

    /// Whether the line break before `token` ends the statement, even though `token` would fit.
    fn ends_at_line_break(&self, token: Token) -> Result<bool> {
        let is_jump = match self.previous.kind {
            Kind::Return | Kind::Break | Kind::Continue => true,
            Kind::Identifier => {
                self.automaton.ends_with(&[Kind::Return, Kind::Colon, Kind::Identifier])
            }
            Kind::Throw => {
                let message = "expected what to throw on the same line as `throw`";
                return Err(SyntaxError::new(message, self.previous.span));
            }
            _ => false,
        };
        Ok(is_jump && token.kind != Kind::Semicolon)
    }

    fn fits(&self, kind: Kind) -> bool {
        self.automaton.probe(kind).is_some()
    }

    fn first_that_fits(&self, kinds: &[Kind]) -> Option<Kind> {
        kinds.iter().copied().find(|&kind| self.fits(kind))
    }

    fn insert(&mut self, kind: Kind) -> Result {
        let end = self.previous.span.end;
        self.previous.kind = kind;
        self.automaton.shift(Token { kind, span: Span::new(end, end), follows_line_break: false })
    }
}
