//! What each pass of the phase `names` is for. That programs keep their meaning is tested by running
//! them; these tests say what the output must look like for later passes to do well.

mod alias_arguments;
mod check_tdz;
mod copy_loop_variables;
mod copy_parameters;
mod declare_eval_vars;
mod declare_globals;
mod desugar_eval;
mod desugar_modules;
mod desugar_parameters;
mod desugar_with;
mod enter_caller;
mod hoist_block_functions;
mod hoist_vars;
mod place_functions;
mod resolve_labels;
mod resolve_private_names;
mod resolve_super;
mod translate;
mod uniquify;

use nanojs_grammar::{EvalContext, Goal, parse};
use nanojs_ir::eval::EvalSite;
use nanojs_ir::script::Source;
use nanojs_ir::{Listing, Remarks};
use nanojs_passes::{Pass, Pipeline, Stage, Surroundings};

/// Compiles as far as `last`, with every verifier.
fn compile(last: Pass, source: &str, goal: Goal, site: Option<EvalSite>) -> Stage {
    let program = parse(source, goal).expect("the test's program parses");
    let surroundings = Surroundings { site, ..Surroundings::default() };
    let parsed = Stage::parsed(program, Source::new("test.js", source), surroundings);
    let result = Pipeline::default()
        .run(parsed, last, None, &mut Remarks::default(), |it, _| it.ir().verify());
    result.unwrap_or_else(|fault| panic!("{}", fault.message))
}

fn script(last: Pass, source: &str) -> Stage {
    compile(last, source, Goal::Script, None)
}

fn on_one_line(stage: Stage, function: Option<&str>) -> String {
    let mut listing = Listing::default();
    stage.ir().print(function, &mut listing);
    listing.text().split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The dump of a script's function `f`.
fn dump(last: Pass, source: &str) -> String {
    on_one_line(script(last, source), Some("f"))
}

fn top_level(last: Pass, source: &str) -> String {
    on_one_line(script(last, source), None)
}

fn module(last: Pass, source: &str) -> String {
    on_one_line(compile(last, source, Goal::Module, None), None)
}

/// `site` describes what the caller sees.
fn eval_code(last: Pass, site: &str, source: &str) -> String {
    let site = EvalSite::parse(site);
    let goal = Goal::Eval(EvalContext { is_strict: site.is_strict, ..EvalContext::default() });
    on_one_line(compile(last, source, goal, Some(site)), None)
}

#[track_caller]
fn check(last: Pass, source: &str, present: &[&str], absent: &[&str]) {
    check_text(&dump(last, source), present, absent);
}

/// The text has each of `present`, in that order, and none of `absent`.
#[track_caller]
fn check_text(text: &str, present: &[&str], absent: &[&str]) {
    let mut rest = text;
    for part in present {
        let found = rest.split_once(part);
        rest = found.unwrap_or_else(|| panic!("no `{part}` in its place in: {text}")).1;
    }
    for part in absent {
        assert!(!text.contains(part), "`{part}` is in: {text}");
    }
}
