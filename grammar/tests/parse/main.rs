//! Tests of `parse`. Most compare the printed tree, which shows how the source was read.

mod early_errors;
mod goals;
mod lambdas;
mod limits;
mod literals;
mod messages;
mod printing;
mod readings;
mod semicolons;

use nanojs_grammar::{Goal, parse};

/// The printed tree of a script on one line, or else its error.
fn reading(source: &str) -> String {
    match parse(source, Goal::Script) {
        Ok(program) => program.to_string().lines().map(str::trim).collect::<Vec<_>>().join(" "),
        Err(error) => format!("error: {error}"),
    }
}
