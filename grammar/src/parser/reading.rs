//! Chooses the terminal that a token is read as.
//!
//! `/` may divide or start a regular expression, `{` may open a block or an object, and `of` may be
//! a keyword or a variable. Nearly always, only one reading fits what has come before.

use nanojs_ir::Span;
use nanojs_ir::ast::{AssignmentOperator, BinaryOperator};

use super::Parser;
use crate::error::{Result, SyntaxError};
use crate::lexer::{Kind, Token};

const DIVIDE_AND_ASSIGN: Kind =
    Kind::CompoundAssignment(AssignmentOperator::Binary(BinaryOperator::Divide));

impl Parser<'_, '_> {
    /// The token in the first of its readings that fits, if any does.
    pub(super) fn read(&self, token: Token) -> Result<Option<Token>> {
        use Kind::*;
        let kind = match token.kind {
            // ANCHOR: read
            Slash | DIVIDE_AND_ASSIGN if self.fits(RegExp) => {
                return self.lexer.regexp_at(token).map(Some);
            }
            CloseBrace if self.fits(TemplateTail) => {
                return self.lexer.template_part_at(token).map(Some);
            }
            OpenBrace => self.first_that_fits(&[OpenBlock, OpenBrace]),
            OpenParen => self.first_that_fits(&[OpenParen, OpenParameters]),
            Colon => self.first_that_fits(&[Colon, ResultColon, AnnotationColon]),
            Prefix(operator) if !token.follows_line_break => {
                self.first_that_fits(&[Postfix(operator), Prefix(operator)])
            }
            Arrow if token.follows_line_break => None,
            // ANCHOR_END: read
            // The `>>` of `Array<Array<int>>` is two tokens.
            Shift(_) if !self.fits(token.kind) => return Ok(self.leading_greater(token)),
            Invalid => return Err(self.lexer.explain_invalid(token)),
            word if word.is_reserved_word() => {
                self.reserved_keyword(token)?.or_else(|| self.if_fits(ReservedWord))
            }
            word if word.can_be_identifier() => {
                self.contextual_keyword(token)?.or_else(|| self.if_fits(Identifier))
            }
            other => self.if_fits(other),
        };
        Ok(kind.map(|kind| Token { kind, ..token }))
    }

    fn reserved_keyword(&self, token: Token) -> Result<Option<Kind>> {
        use Kind::*;
        Ok(match token.kind {
            Function | Class => {
                let declaration =
                    if token.kind == Class { ClassDeclaration } else { FunctionDeclaration };
                self.refuse_misplaced(declaration, token)?;
                self.first_that_fits(&[declaration, token.kind])
            }
            Import => match self.lexer.token_after(token).kind {
                OpenParen | Dot => self.if_fits(Import),
                _ => self.if_fits(ImportDeclaration),
            },
            In => match self.automaton.probe(In) {
                Some(context) if !context.at_start_of_for => Some(In),
                _ => self.if_fits(ForIn),
            },
            other => self.if_fits(other),
        })
    }

    /// A word is a keyword if that fits here and the next token agrees.
    fn contextual_keyword(&self, token: Token) -> Result<Option<Kind>> {
        use Kind::*;
        if token.kind == Identifier {
            return Ok(None);
        }
        let next = self.lexer.token_after(token);
        let context = || self.automaton.probe(token.kind).unwrap_or_default();
        let keyword = match token.kind {
            As | From | Of => token.kind,
            Get | Set if next.kind.starts_property_key() => token.kind,
            Static if next.kind.starts_property_key() || matches!(next.kind, Star | OpenBrace) => {
                Static
            }
            Let if next.kind.can_be_identifier()
                || matches!(next.kind, OpenBracket | OpenBrace) =>
            {
                // In `if (x) let` and then a new line, `let` is a variable, unless `[` is next.
                if next.kind == OpenBracket || !next.follows_line_break {
                    self.refuse_misplaced(Let, token)?;
                }
                Let
            }
            Yield if context().in_generator && next.follows_line_break => BareYield,
            Yield if context().in_generator => Yield,
            // In `for (using of list)`, `using` is the loop's variable.
            Using
                if next.kind == Of
                    && context().at_start_of_for
                    && self.previous.kind != AwaitUsing
                    && self.lexer.token_after(next).kind != Equals =>
            {
                return Ok(None);
            }
            Using if is_name_on_same_line(next) => {
                self.refuse_misplaced(Using, token)?;
                Using
            }

            Await
                if context().in_async
                    && next.kind == Using
                    && !next.follows_line_break
                    && is_name_on_same_line(self.lexer.token_after(next)) =>
            {
                self.refuse_misplaced(AwaitUsing, token)?;
                AwaitUsing
            }
            Await if context().in_async => Await,
            Async if !next.follows_line_break => return self.async_keyword(token, next),
            Lambda if next.kind == OpenParen && self.previous.kind != New => Lambda,
            Lambda if is_name_on_same_line(next) => {
                self.refuse_misplaced(LambdaDeclaration, token)?;
                LambdaDeclaration
            }
            _ => return Ok(None),
        };
        Ok(self.if_fits(keyword))
    }

    fn async_keyword(&self, token: Token, next: Token) -> Result<Option<Kind>> {
        use Kind::*;
        if (next.kind.starts_property_key() || next.kind == Star) && self.fits(AsyncMethod) {
            return Ok(Some(AsyncMethod));
        }
        let is_keyword = match next.kind {
            Function => {
                self.refuse_misplaced(FunctionDeclaration, token)?;
                true
            }
            OpenParen => self.previous.kind != New,
            word => word.can_be_identifier() && self.lexer.token_after(next).kind == Arrow,
        };
        Ok(if is_keyword { self.if_fits(Async) } else { None })
    }

    /// At the start of a statement, a word that can start a declaration is never an expression.
    fn refuse_misplaced(&self, declaration: Kind, token: Token) -> Result {
        if self.fits(declaration) || !self.at_start_of_statement() {
            return Ok(());
        }
        let error = SyntaxError::new("expected a statement, found a declaration", token.span);
        Err(error.with_help("put braces around the declaration"))
    }

    /// `debugger` is a statement, and can be nothing else.
    pub(super) fn at_start_of_statement(&self) -> bool {
        self.fits(Kind::Debugger)
    }

    fn leading_greater(&self, token: Token) -> Option<Token> {
        let span = Span::new(token.span.start, token.span.start + 1);
        let is_greater = self.lexer.text(span) == ">" && self.fits(Kind::Greater);
        is_greater.then_some(Token { kind: Kind::Greater, span, ..token })
    }

    fn if_fits(&self, kind: Kind) -> Option<Kind> {
        self.fits(kind).then_some(kind)
    }
}

fn is_name_on_same_line(token: Token) -> bool {
    token.kind.can_be_identifier() && !token.follows_line_break
}
