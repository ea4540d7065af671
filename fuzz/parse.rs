//! Any text, read as a script or a module, gives a tree that prints or an error that points into the text.
//!
//! From the repository's root, with the project's own programs as seeds:
//!
//! ```sh
//! cargo install cargo-fuzz
//! mkdir -p fuzz/corpus/parse
//! cargo +nightly fuzz run --sanitizer=none --debug-assertions parse fuzz/corpus/parse tests/cases -- \
//!     -max_total_time=1800 -max_len=1024
//! ```
//!
//! The grammar has no `unsafe`, so a sanitizer would only slow it down.

#![no_main]

use libfuzzer_sys::fuzz_target;
use nanojs_grammar::{Goal, SyntaxError, parse};

fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    for goal in [Goal::Script, Goal::Module] {
        match parse(&text, goal) {
            Ok(program) => drop(program.to_string()),
            Err(error) => check_error(&error, &text),
        }
    }
});

fn check_error(error: &SyntaxError, text: &str) {
    assert!(!error.to_string().is_empty());
    for span in [error.span].into_iter().chain(error.related.map(|(span, _)| span)) {
        assert!(
            text.get(span.range()).is_some(),
            "{error:?} points outside the text, or into a character"
        );
    }
}
