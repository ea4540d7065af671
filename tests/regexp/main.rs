//! Generated regular expressions, in the interpreter and in machine code, against a matcher that follows the standard.
//!
//! `NANOJS_SEEDS=0..1000000` chooses the patterns. The test that is ignored needs node.

mod generate;
mod pattern;
mod standard;

use std::ops::Range;
use std::process::Command;

use self::generate::{Edition, case};
use self::pattern::quoted;

const NANOJS: &str = env!("CARGO_BIN_EXE_nanojs");
const BATCH: usize = 10_000;

/// Prints a line for each case.
const DRIVER: &str = r#"
for (const [source, flags, text, lastIndex] of JSON.parse(require("fs").readFileSync(process.argv[2], "utf8"))) {
  let answer;
  try {
    const regexp = new RegExp(source, flags + "dg");
    regexp.lastIndex = lastIndex;
    answer = JSON.stringify(regexp.exec(text)?.indices ?? null);
  } catch (error) {
    answer = error.message;
  }
  console.log(answer);
}"#;

/// The arguments of one `exec`, and its right result, both as JSON.
struct Question {
    seed: u64,
    arguments: String,
    answer: String,
}

#[test]
fn the_interpreter_follows_the_standard() {
    assert_right(0..6000, &["--engine=interp"]);
}

#[test]
fn code_from_our_own_back_end_follows_the_standard() {
    assert_right(0..3000, &["--engine=jit", "--backend=nano", "--verify"]);
    assert_right(3000..3500, &["--engine=jit", "--backend=nano", "--verify", "--registers=3"]);
}

#[test]
#[cfg_attr(not(feature = "jit"), ignore = "it needs Cranelift")]
fn code_from_cranelift_follows_the_standard() {
    assert_right(0..400, &["--engine=jit", "--backend=cranelift"]);
}

/// Where the two differ, the standard says which is right. Only our own faults fail the test.
#[test]
#[ignore = "it needs node"]
fn node_agrees_or_is_wrong() {
    let (mut asked, mut faults_of_node) = (0, Vec::new());
    for batch in batches(0..100_000, Edition::OfNode20) {
        for engine in ["--engine=interp", "--engine=jit"] {
            assert_none(faults(&batch, Command::new(NANOJS).args([engine, "--backend=nano"])));
        }
        faults_of_node.extend(faults(&batch, &mut Command::new("node")));
        asked += batch.len();
    }
    faults_of_node.sort_by_key(String::len);
    faults_of_node.iter().for_each(|fault| println!("node: {fault}"));
    println!(
        "{asked} matches; node differs from nanojs and the standard on {}",
        faults_of_node.len()
    );
}

fn assert_right(seeds: Range<u64>, flags: &[&str]) {
    for batch in batches(seeds, Edition::Latest) {
        let matched = batch.iter().filter(|it| it.answer != "null").count();
        assert!(
            (batch.len() / 4..=batch.len() * 9 / 10).contains(&matched),
            "the cases are lopsided"
        );
        assert_none(faults(&batch, Command::new(NANOJS).args(flags)));
    }
}

fn assert_none(mut faults: Vec<String>) {
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} are wrong; the shortest:\n{}",
        faults.len(),
        faults[..faults.len().min(8)].join("\n")
    );
}

fn batches(usual: Range<u64>, edition: Edition) -> impl Iterator<Item = Vec<Question>> {
    let seeds = std::env::var("NANOJS_SEEDS").map_or(usual, |range| {
        let (first, end) = range.split_once("..").expect("NANOJS_SEEDS is such as 0..1000");
        first.parse().unwrap()..end.parse().unwrap()
    });
    seeds.clone().step_by(BATCH).map(move |first| {
        (first..seeds.end).take(BATCH).flat_map(|seed| questions(seed, edition)).collect()
    })
}

fn questions(seed: u64, edition: Edition) -> Vec<Question> {
    let case = case(seed, edition);
    let (source, flags) =
        (quoted(case.pattern.source(case.flags).encode_utf16()), case.flags.letters());
    let question = |(text, from): &(Vec<u16>, usize)| {
        let groups = standard::exec(&case.pattern, case.flags, text, *from).ok()?;
        let pairs = groups
            .map(|all| Vec::from_iter(all.into_iter().map(|it| it.map(|it| [it.start, it.end]))));
        let arguments = format!("[{source},\"{flags}\",{},{from}]", quoted(text.iter().copied()));
        Some(Question { seed, arguments, answer: serde_json::to_string(&pairs).unwrap() })
    };
    case.texts.iter().filter_map(question).collect()
}

fn faults(questions: &[Question], engine: &mut Command) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let [driver, cases] = ["driver.js", "cases.json"].map(|name| folder.path().join(name));
    std::fs::write(&driver, DRIVER).unwrap();
    let list = Vec::from_iter(questions.iter().map(|it| &*it.arguments)).join(",\n");
    std::fs::write(&cases, format!("[{list}]")).unwrap();
    let output = engine.args([driver, cases]).output().unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    let unanswered = questions.get(printed.lines().count()).map(|it| &it.arguments);
    assert_eq!(unanswered, None, "{}: {}", output.status, String::from_utf8_lossy(&output.stderr));
    let wrong = questions.iter().zip(printed.lines()).filter(|(it, line)| it.answer != *line);
    wrong
        .map(|(it, line)| {
            format!("seed {}: {} gave {line}, not {}", it.seed, it.arguments, it.answer)
        })
        .collect()
}
