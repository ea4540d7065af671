//! How the REPL reads what is typed. A `{` at the start opens an object if it can, and else a block.

use nanojs_grammar::{Goal, parse};

use crate::driver::Unit;

/// A script that gives its last value.
pub fn unit(text: &str) -> Unit {
    let mut unit = Unit::script("[repl]", as_object(text).as_deref().unwrap_or(text));
    unit.surroundings.wants_value = true;
    unit
}

/// Whether it is no program yet, but more lines could make it one.
pub fn is_unfinished(text: &str) -> bool {
    let ends_early = |text: &str| parse(text, Goal::Script).is_err_and(|error| error.is_incomplete);
    // The line's end is part of the text: it ends a comment, and no plain string may cross it.
    let text = &format!("{text}\n");
    match parse(text, Goal::Script) {
        Ok(_) => false,
        Err(_) if as_object(text).is_some() => false,
        Err(error) => error.is_incomplete || (opens_brace(text) && ends_early(&format!("({text}"))),
    }
}

fn as_object(text: &str) -> Option<String> {
    let wrapped = opens_brace(text).then(|| format!("({text}\n)"));
    wrapped.filter(|wrapped| parse(wrapped, Goal::Script).is_ok())
}

fn opens_brace(text: &str) -> bool {
    text.trim_start().starts_with('{')
}
