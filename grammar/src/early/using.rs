//! `using`: it declares plain names, and stands only where the end of a block will dispose of them.

use nanojs_ir::Span;
use nanojs_ir::ast::{Pattern, Statement, StatementKind, VariableKind};

use super::Checker;
use crate::error::{Result, SyntaxError, require};

impl Checker<'_> {
    pub(super) fn check_using(&mut self, kind: VariableKind, target: &Pattern) -> Result {
        if kind == VariableKind::AwaitUsing {
            self.check_await(target.span())?;
        }
        let is_name = matches!(target, Pattern::Name(_));
        require(
            is_name || !kind.disposes(),
            "`using` takes a name, and not a pattern",
            target.span(),
        )
    }
}

/// For statements that are in no block of their own.
pub fn forbid_using<'s>(list: impl IntoIterator<Item = &'s Statement>, message: &str) -> Result {
    let refuse = |span: Span| {
        SyntaxError::new(message, span)
            .with_help("put it in a block, at whose end it is to be disposed of")
    };
    list.into_iter().try_for_each(|statement| match &statement.kind {
        StatementKind::Variables(it) if it.kind.disposes() => Err(refuse(statement.span)),
        _ => Ok(()),
    })
}
