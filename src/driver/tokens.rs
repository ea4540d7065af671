//! `--dump-after=tokens`

use nanojs_grammar::Token;

use super::{Failure, Format, Unit};

/// Those before a syntax error are shown all the same.
pub fn tokens(unit: &Unit, format: Format) -> (String, Result<(), Failure>) {
    let (tokens, error) = nanojs_grammar::tokens(&unit.source.text, unit.goal.clone());
    let line = |token: &Token| {
        let (line, column) = unit.source.line_and_column(token.span.start);
        format!("{:7} {token}\n", format!("{line}:{column}"))
    };
    let text = match format {
        Format::Text => tokens.iter().map(line).collect(),
        Format::Json => format!("{}\n", nanojs_json::document_of_tokens(tokens)),
    };
    (text, error.map_or(Ok(()), |error| Err(Failure::Syntax(error.into(), unit.source.clone()))))
}
