//! What each pass from `desugar-using` to `desugar-lambda` is for. That programs keep their meaning is
//! tested by running them; these tests say what the output must look like for later passes to do
//! well.

mod chains;
mod classes;
mod completion;
mod coroutines;
mod delegation;
mod exits;
mod finally;
mod in_place;
mod iteration;
mod lambda;
mod literals;
mod loops;
mod merge_blocks;
mod patterns;
mod private;
mod returns;
mod supers;
mod suspensions;
mod switch;
mod updates;
mod using;

use nanojs_grammar::{Goal, parse};
use nanojs_ir::script::Source;
use nanojs_ir::{Listing, Remarks};
use nanojs_passes::{Pass, Pipeline, Stage};

/// Compiles a script as far as `last`, with every verifier.
fn compile(last: Pass, source: &str) -> Stage {
    let program = parse(source, Goal::Script).expect("the test's program parses");
    let parsed = Stage::parsed(program, Source::new("test.js", source), Default::default());
    let result = Pipeline::default()
        .run(parsed, last, None, &mut Remarks::default(), |it, _| it.ir().verify());
    result.unwrap_or_else(|fault| panic!("{}", fault.message))
}

/// The dump of the function `f`, on one line.
fn dump(last: Pass, source: &str) -> String {
    let mut listing = Listing::default();
    compile(last, source).ir().print(Some("f"), &mut listing);
    listing.text().split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The dump has each of `present`, in that order, and none of `absent`.
#[track_caller]
fn check(last: Pass, source: &str, present: &[&str], absent: &[&str]) {
    let text = dump(last, source);
    let mut rest = &text[..];
    for part in present {
        rest = rest
            .split_once(part)
            .unwrap_or_else(|| panic!("no `{part}` in its place in: {text}"))
            .1;
    }
    for part in absent {
        assert!(!text.contains(part), "`{part}` is in: {text}");
    }
}
