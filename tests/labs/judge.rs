//! What the judge does with a pass that misbehaves, with a teacher's programs, and with its reports.

use std::path::Path;
use std::process::Command;
use std::time::Duration;
use std::{env, fs, hint, thread};

use nanojs::internal::Lab;
use nanojs_ir::tree::{CollectedTable, FreeTable};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{Ran, program_of, root};

pub const TESTS: &[(&str, fn())] = &[
    ("a_crash_fails_one_program", a_crash_fails_one_program),
    ("an_endless_pass_is_stopped", an_endless_pass_is_stopped),
    ("a_failure_shows_the_smallest_program", a_failure_shows_the_smallest_program),
    ("reports_cover_extra_programs", reports_cover_extra_programs),
    ("the_flags_of_nanojs_use_the_students_pass", the_flags_of_nanojs_use_the_students_pass),
];

/// A pass that does what the program's text tells it to.
pub const UNRULY: Lab = Lab {
    name: "unruly",
    pass: crate::Pass::FreeVars,
    swap: |compiler| compiler.pipeline.passes.free_vars = unruly,
    intent: |_| Ok(()),
};

fn unruly(mut table: CollectedTable) -> FreeTable {
    use nanojs_ir::operation::Constant;
    use nanojs_ir::tree::{Core, Lifted};
    match table.script.source.clone().text.split_once("// ").map_or("", |it| it.1) {
        "panic" => panic!("out of ideas"),
        "exit" => std::process::exit(0),
        "recurse" => _ = recurse(0),
        "hang" => thread::sleep(Duration::MAX),
        "chatter" => (0..20_000).for_each(|count| print!("verdict: [] {count}")),
        "zero" => table.functions[0].tree.forms_mut().for_each(|form| {
            if let Lifted::Core(Core::Constant(Constant::Int(one @ 1))) = form {
                *one = 0;
            }
        }),
        _ => {}
    }
    crate::closures::free_vars::run(table)
}

fn recurse(depth: u64) -> u64 {
    let frame = hint::black_box([depth; 512]);
    if frame[0] == u64::MAX { 0 } else { recurse(depth + 1) + hint::black_box(frame)[1] }
}

fn folder_of(programs: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("programs")).unwrap();
    for (name, text) in programs {
        fs::write(folder.path().join("programs").join(name), text).unwrap();
    }
    folder
}

fn run_as(answer: &str, folder: &Path, words: &[&str]) -> Ran {
    let mut command = Command::new(env::current_exe().unwrap());
    Ran::of(command.env("LAB_ANSWER", answer).current_dir(folder).args(words))
}

fn a_crash_fails_one_program() {
    let folder = folder_of(&[
        ("a.js", "// panic"),
        ("b.js", "0; // exit"),
        ("c.js", "// recurse"),
        ("d.js", "for (let i = 0; i < 2; i += 1); // zero"),
        ("e.js", "this is no program"),
        ("f.js", "// chatter"),
    ]);
    let ran = run_as("unruly", folder.path(), &["check", "--timeout=600"]);
    ran.ended(1).says("a.js (crash)").says("out of ideas").says("b.js (crash)").says("c.js (");
    ran.says("d.js (behaviour)").says("e.js (program)").says("unruly: 1 of 6 marks");
}

fn an_endless_pass_is_stopped() {
    let folder = folder_of(&[("a.js", "// hang"), ("b.js", "// hang")]);
    let ran = run_as("unruly", folder.path(), &["check", "--timeout=1"]);
    ran.ended(1).says("a.js (time)").says("b.js (time)").says("stopped after 1 s");
}

fn a_failure_shows_the_smallest_program() {
    let folder = folder_of(&[("a.js", "print(1, 'longer') // zero"), ("b.js", "print(1) // zero")]);
    let ran = run_as("unruly", folder.path(), &["check", "--timeout=600"]);
    ran.says("    print(1) // zero\n")
        .says("should print\n    1\nbut it prints\n    0\n")
        .lacks("longer");
}

fn reports_cover_extra_programs() {
    let folder = folder_of(&[
        ("a&b.js", "// expect f: none\nfunction f(n: int) { return n < 1 ? '\u{1}' : 0 }"),
        ("c.mjs", "export default 1"),
        ("notes.txt", "no program"),
    ]);
    let [extra, junit, gradescope] =
        ["programs", "j.xml", "g.json"].map(|it| folder.path().join(it));
    let mut check = program_of("eligibility::solution", "eligibility");
    check
        .arg("--programs")
        .arg(extra)
        .arg("--junit")
        .arg(&junit)
        .arg("--gradescope")
        .arg(&gradescope);
    Ran::of(&mut check).ended(1).says("for `f` expected `none`, but found `(int) -> item`");

    let results: Value = serde_json::from_slice(&fs::read(gradescope).unwrap()).unwrap();
    let own = root().join("labs/eligibility/programs").read_dir().unwrap().count();
    let marks = |index: usize| {
        ["score", "max_score", "status"].map(|it| results["tests"][index][it].clone())
    };
    assert_eq!(results["score"], own + 1);
    assert_eq!(marks(own), [json!(0), json!(1), json!("failed")]);
    assert_eq!(marks(own + 1), [json!(1), json!(1), json!("passed")]);

    let junit = Ran { code: None, text: fs::read_to_string(junit).unwrap() };
    junit.says(&format!(r#"<testsuite name="eligibility" tests="{}" failures="1">"#, own + 2));
    junit
        .says(r#"name="programs/a&amp;b.js"><failure type="intent""#)
        .says("n &lt; 1")
        .lacks("\u{1}");
}

fn the_flags_of_nanojs_use_the_students_pass() {
    let folder = root().join("labs/tco/programs");
    let diff = ["06-reassigned.js", "--dump-after=tco", "--diff"];
    run_as("tco::skeleton", &folder, &diff).ended(0).says("no change");
    run_as("tco::solution", &folder, &diff).ended(0).says("+   loop(");
    run_as("tco::solution", &folder, &diff[..1]).ended(0).says("old\nnew 1\n");
    run_as("tco::wrong", &folder, &diff[..1]).ended(0).says("old\nold\n");
    run_as("tco::wrong", &folder, &[diff[0], "--check-passes"])
        .ended(1)
        .says("`tco` is the first pass");
    run_as("tco::solution", &folder, &["step", diff[0]]).ended(0).says("=== tco: Tail-call");
}
