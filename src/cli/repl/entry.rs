//! How the REPL reads what is typed. A `{` at the start opens an object if it can, and else a block.

use nanojs_grammar::{Goal, parse};

use crate::driver::Unit;

/// `await` is a keyword if the input can be read so.
const GOALS: [Goal; 2] = [Goal::AsyncScript, Goal::Script];

/// A script that gives its last value. If it awaits, it gives a promise of that, and has the goal `AsyncScript`.
pub fn unit(text: &str) -> Unit {
    let object = as_object(text);
    let text = object.as_deref().unwrap_or(text);
    let mut unit = Unit::script("[repl]", text);
    let awaits = match parse(text, Goal::AsyncScript) {
        Ok(program) => program.has_top_level_await,
        Err(_) => parse(text, Goal::Script).is_err(),
    };
    unit.goal = if awaits { Goal::AsyncScript } else { Goal::Script };
    unit.surroundings.wants_value = true;
    unit
}

/// Whether it is no program yet, but more lines could make it one.
pub fn is_unfinished(text: &str) -> bool {
    let ends_early = |text: &str| {
        GOALS.into_iter().any(|goal| parse(text, goal).is_err_and(|error| error.is_incomplete))
    };
    // The line's end is part of the text: it ends a comment, and no plain string may cross it.
    let text = &format!("{text}\n");
    let is_whole = is_program(text) || as_object(text).is_some();
    !is_whole && (ends_early(text) || (opens_brace(text) && ends_early(&format!("({text}"))))
}

fn is_program(text: &str) -> bool {
    GOALS.into_iter().any(|goal| parse(text, goal).is_ok())
}

fn as_object(text: &str) -> Option<String> {
    opens_brace(text).then(|| format!("({text}\n)")).filter(|wrapped| is_program(wrapped))
}

fn opens_brace(text: &str) -> bool {
    text.trim_start().starts_with('{')
}
