//! The source text of a `new Function`.

use nanojs_ir::Span;
use nanojs_ir::ast::{ExpressionKind, FunctionBody, StatementKind};

use crate::error::{Result, SyntaxError};
use crate::{EvalContext, Goal, parse};

/// The text `(function anonymous(parameters) { body })` of a `new Function`, for [`Goal::Eval`].
/// `keywords` is `function`, `function*`, `async function` or `async function*`.
///
/// Fails if either part reaches out of its place, as a body of `}); (function () {` would.
pub fn dynamic_function_source(keywords: &str, parameters: &str, body: &str) -> Result<String> {
    let source_with = |body| format!("({keywords} anonymous({parameters}\n) {{\n{body}\n}})");
    let source = source_with(body);
    if statements_of_only_function(&source_with(""))? != Some(0) {
        return Err(SyntaxError::new("expected only a list of parameters", Span::default()));
    }
    if statements_of_only_function(&source)?.is_none() {
        return Err(SyntaxError::new("expected only the body of a function", Span::default()));
    }
    Ok(source)
}

/// How many statements the function has, if the source is one function and nothing else.
fn statements_of_only_function(source: &str) -> Result<Option<usize>> {
    let program = parse(source, Goal::Eval(EvalContext::default()))?;
    if let [statement] = &program.body[..]
        && let StatementKind::Expression(expression) = &statement.kind
        && let ExpressionKind::Function(function) = &expression.kind
        && let FunctionBody::Block(statements) = &function.body
    {
        return Ok(Some(statements.len()));
    }
    Ok(None)
}
