//! What is wrong with a source text, and where.

use std::fmt;

use nanojs_ir::Span;

pub(crate) type Result<T = ()> = std::result::Result<T, SyntaxError>;

/// Whoever shows it adds the heading `SyntaxError` and the source text.
#[derive(Clone, Debug)]
pub struct SyntaxError {
    pub message: String,
    pub span: Span,
    /// Another place that explains it, such as the bracket left open, and its label.
    pub related: Option<(Span, &'static str)>,
    pub help: Option<&'static str>,
    /// The text ended too soon, so a REPL can ask for another line.
    pub is_incomplete: bool,
}

impl SyntaxError {
    pub(crate) fn new(message: impl Into<String>, span: Span) -> Self {
        let message = message.into();
        SyntaxError { message, span, related: None, help: None, is_incomplete: false }
    }

    pub(crate) fn with_related(self, span: Span, label: &'static str) -> Self {
        SyntaxError { related: Some((span, label)), ..self }
    }

    pub(crate) fn with_help(self, help: &'static str) -> Self {
        SyntaxError { help: Some(help), ..self }
    }

    pub(crate) fn incomplete(self) -> Self {
        SyntaxError { is_incomplete: true, ..self }
    }
}

/// Fails with the message unless the rule holds.
pub(crate) fn require(rule_holds: bool, message: &str, span: Span) -> Result {
    if rule_holds { Ok(()) } else { Err(SyntaxError::new(message, span)) }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for SyntaxError {}
