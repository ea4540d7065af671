//! What each pass from `collect` to `layout-env` is for, and what the verifiers of their IRs refuse.

mod captures;
mod layout;
mod printing;
mod verifiers;

use nanojs_grammar::{Goal, parse};
use nanojs_ir::script::Source;
use nanojs_ir::{Listing, Remarks};
use nanojs_passes::{Closures, Pass, Pipeline, Stage};

const DEEP: &str =
    "function f(a) { return function g(b) { return function h() { return a + b } } }";

/// Compiles a script as far as `last`, with every verifier.
fn compile(last: Pass, closures: Closures, source: &str) -> Stage {
    let program = parse(source, Goal::Script).expect("the test's program parses");
    let parsed = Stage::parsed(program, Source::new("test.js", source), Default::default());
    let pipeline = Pipeline { closures, ..Pipeline::default() };
    let result =
        pipeline.run(parsed, last, None, &mut Remarks::default(), |it, _| it.ir().verify());
    result.unwrap_or_else(|fault| panic!("{fault}"))
}

fn listing(stage: &Stage, function: Option<&str>) -> Listing {
    let mut listing = Listing::default();
    stage.ir().print(function, &mut listing);
    listing
}

/// The dump of one function, on one line.
fn dump(stage: &Stage, function: &str) -> String {
    listing(stage, Some(function)).text().split_whitespace().collect::<Vec<_>>().join(" ")
}
