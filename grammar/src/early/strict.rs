//! Strict mode, and the names that some code may not use.

use nanojs_ir::ast::{ExpressionKind, Statement, StatementKind};
use nanojs_ir::{Span, Text};

use super::Checker;
use crate::error::{Result, SyntaxError, require};
use crate::lexer::escapes::has_legacy_escape;

const RESERVED_IN_STRICT_CODE: [&str; 9] = [
    "implements",
    "interface",
    "let",
    "package",
    "private",
    "protected",
    "public",
    "static",
    "yield",
];

impl Checker<'_> {
    /// Where the strings that open a body say `"use strict"`, in just that spelling.
    pub(super) fn use_strict_directive(&self, body: &[Statement]) -> Option<Span> {
        let directive = |statement: &Statement| match &statement.kind {
            StatementKind::Expression(value) if !value.is_parenthesized => {
                matches!(value.kind, ExpressionKind::String(_)).then_some(value.span)
            }
            _ => None,
        };
        let is_use_strict =
            |span: &Span| matches!(&self.source[span.range()], "\"use strict\"" | "'use strict'");
        body.iter().map_while(directive).find(is_use_strict)
    }

    pub(super) fn forbid_in_strict_code(&self, what: &str, span: Span) -> Result {
        if !self.code.is_strict {
            return Ok(());
        }
        Err(SyntaxError::new(format!("{what} is not allowed in strict code"), span)
            .with_help("modules, classes and code after \"use strict\" are strict"))
    }

    /// A number, a string, or a key that may be either.
    pub(super) fn check_literal(&self, span: Span) -> Result {
        let text = &self.source[span.range()];
        match text.as_bytes() {
            [b'0', b'0'..=b'9', ..] => {
                self.forbid_in_strict_code("a number with a leading zero", span)
            }
            [b'"' | b'\'', ..] if self.code.is_strict && has_legacy_escape(text) => {
                self.forbid_in_strict_code("an escape of decimal digits, like `\\1`,", span)
            }
            _ => Ok(()),
        }
    }

    /// A name that is declared or assigned to.
    pub(super) fn check_written_name(&self, name: &Text, span: Span) -> Result {
        if name == "eval" || name == "arguments" {
            self.forbid_in_strict_code(&format!("declaring or assigning to `{name}`"), span)?;
        }
        self.check_identifier(name, span)
    }

    /// A name that is read.
    pub(super) fn check_reference(&self, name: &Text, span: Span) -> Result {
        let is_allowed = !(self.code.in_class_initializer && name == "arguments");
        require(is_allowed, "a field's initialiser or a static block has no `arguments`", span)?;
        self.check_identifier(name, span)
    }

    /// Any name of a variable or label.
    pub(super) fn check_identifier(&self, name: &Text, span: Span) -> Result {
        if self.code.is_strict && RESERVED_IN_STRICT_CODE.iter().any(|word| name == word) {
            return self.forbid_in_strict_code(&format!("the name `{name}`"), span);
        }
        let is_yield = self.code.reserves_yield && name == "yield";
        require(!is_yield, "`yield` cannot be a name in a generator", span)?;
        let is_await = (self.code.reserves_await || self.is_module) && name == "await";
        require(
            !is_await,
            "`await` cannot be a name in an async function, module or static block",
            span,
        )
    }
}
