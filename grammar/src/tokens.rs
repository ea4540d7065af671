//! The tokens of a source text, as the parser reads them.
//!
//! The lexer alone cannot list them: only the parser knows whether a `/` divides or starts a regular expression.

use std::fmt;

use nanojs_ir::{Span, Text};
use num_bigint::BigInt;

use crate::build::Builder;
use crate::lexer::{self, Kind};
use crate::{Goal, MAX_SOURCE_BYTES, SyntaxError, parse, parser};

#[derive(Clone, Debug)]
pub struct Token<'s> {
    /// Such as `identifier`, `keyword`, `punctuator`, `regexp` or `template_head`.
    pub kind: &'static str,
    /// What else the parser decided of it, such as `block` for a `{` or `postfix` for a `++`.
    pub reading: Option<&'static str>,
    /// As it stands in the source. An inserted semicolon has `;`.
    pub text: &'s str,
    pub value: Option<TokenValue>,
    pub span: Span,
    pub follows_line_break: bool,
    /// The parser made it up, so its span is empty.
    pub is_inserted: bool,
}

/// What a name or a literal stands for, with its escapes decoded.
#[derive(Clone, Debug)]
pub enum TokenValue {
    Text(Text),
    Number(f64),
    BigInt(BigInt),
}

/// The tokens that the parser takes, and the error that [`parse`] gives, if any. After an early error, those are all of them.
pub fn tokens(source: &str, goal: Goal) -> (Vec<Token<'_>>, Option<SyntaxError>) {
    let mut taken = Vec::new();
    if source.len() <= MAX_SOURCE_BYTES {
        _ = parser::parse_and_record(source, &goal, Some(&mut taken));
    }
    let builder = Builder::new(source, matches!(goal, Goal::Eval(_)));
    let tokens = taken.into_iter().map(|token| describe(token, source, &builder)).collect();
    (tokens, parse(source, goal).err())
}

fn describe<'s>(token: lexer::Token, source: &'s str, builder: &Builder) -> Token<'s> {
    let lexer::Token { kind, span, follows_line_break } = token;
    let is_semicolon = matches!(kind, Kind::InsertedSemicolon | Kind::InsertedAfterDoWhile);
    let text = if is_semicolon { ";" } else { &source[span.range()] };
    Token {
        kind: kind_name(kind, text),
        reading: reading(kind),
        text,
        value: value(token, builder),
        span,
        follows_line_break,
        is_inserted: span.range().is_empty(),
    }
}

fn kind_name(kind: Kind, text: &str) -> &'static str {
    match kind {
        Kind::Identifier | Kind::ReservedWord => "identifier",
        Kind::PrivateName => "private_name",
        Kind::Number => "number",
        Kind::BigInt => "bigint",
        Kind::String => "string",
        Kind::RegExp => "regexp",
        Kind::Template => "template",
        Kind::TemplateHead => "template_head",
        Kind::TemplateMiddle => "template_middle",
        Kind::TemplateTail => "template_tail",
        Kind::LambdaBody => "lambda_body",
        _ if text.starts_with(char::is_alphabetic) => "keyword",
        _ => "punctuator",
    }
}

fn reading(kind: Kind) -> Option<&'static str> {
    Some(match kind {
        Kind::ReservedWord => "reserved_word",
        Kind::OpenBlock => "block",
        Kind::OpenParameters => "parameters",
        Kind::FunctionDeclaration
        | Kind::ClassDeclaration
        | Kind::LambdaDeclaration
        | Kind::AwaitUsing
        | Kind::ImportDeclaration => "declaration",
        Kind::AsyncMethod => "method",
        Kind::ForIn => "for_in",
        Kind::BareYield => "no_operand",
        Kind::Prefix(_) => "prefix",
        Kind::Postfix(_) => "postfix",
        Kind::AnnotationColon => "parameter_type",
        Kind::ResultColon => "result_type",
        _ => return None,
    })
}

/// A malformed escape leaves a string or a template without one.
fn value(token: lexer::Token, builder: &Builder) -> Option<TokenValue> {
    builder.start_production(token.span);
    Some(match token.kind {
        Kind::Identifier | Kind::ReservedWord | Kind::PrivateName => {
            TokenValue::Text(builder.name().text)
        }
        Kind::Number => TokenValue::Number(builder.number()),
        Kind::BigInt => TokenValue::BigInt(builder.bigint()),
        Kind::String => TokenValue::Text(builder.string().ok()?.text),
        Kind::Template | Kind::TemplateHead | Kind::TemplateMiddle | Kind::TemplateTail => {
            TokenValue::Text(builder.template_part(token.span).cooked?)
        }
        _ => return None,
    })
}

/// One line, without the token's place: `punctuator      {  (block, after a line break)`.
impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:15} ", self.kind)?;
        for c in self.text.chars() {
            match c.is_control() || lexer::characters::is_line_terminator(c) {
                true => write!(f, "{}", c.escape_default())?,
                false => write!(f, "{c}")?,
            }
        }
        let inserted = self.is_inserted.then_some("inserted");
        let line_break = self.follows_line_break.then_some("after a line break");
        let notes = Vec::from_iter([self.reading, inserted, line_break].into_iter().flatten());
        if notes.is_empty() { Ok(()) } else { write!(f, "  ({})", notes.join(", ")) }
    }
}
