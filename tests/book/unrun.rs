//! The commands that a test cannot run, and what can be checked of them all the same.

use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

use super::Faults;
use super::page::root;
use super::references::is_missing_path;
use super::shell::{BUILT, Shell};

/// How each starts. Every other command is run.
const UNRUN: [&str; 5] = [
    // It would build inside the build that runs this test, or run this test again. `.ci/run` runs the tests.
    "cargo ",
    // These are the checks themselves, and they run cargo.
    ".ci/",
    // It needs the network.
    "git clone ",
    // The tests need only Rust. `.ci/book` builds the book.
    "mdbook ",
    // The same, and its counts are those of one optimised build.
    "valgrind ",
];

/// What takes the place of a placeholder.
const STAND_INS: [(&str, &str); 2] = [("PASS", "infer"), ("SHELL", "bash")];

pub fn is_listed(line: &str) -> bool {
    let line =
        line.split_once(' ').filter(|(first, _)| first.contains('=')).map_or(line, |it| it.1);
    let is_built = BUILT.iter().any(|(start, _)| line.starts_with(start));
    !is_built && UNRUN.iter().any(|start| line.starts_with(start))
}

/// The tests need only Rust, so a filter in Python or JavaScript is run only when `.ci/filters` asks.
pub fn needs_interpreter(line: &str) -> bool {
    [":python3 ", ":node ", "| python3 ", "lab check ", "lab grade "]
        .iter()
        .any(|it| line.contains(it))
        && std::env::var_os("NANOJS_BOOK_RUNS_FILTERS").is_none()
}

/// Gradescope's zip takes the running executable only if that suits Gradescope.
pub fn needs_other_host(line: &str) -> bool {
    line.contains("lab autograder ") && !nanojs_platform::IS_X86_64_LINUX
}

/// The files, packages and targets that it names exist, and nanojs and cargo know its flags.
pub fn check(line: &str, shell: &Shell) -> Faults {
    let words: Vec<_> = line.split_whitespace().take_while(|&word| word != "#").collect();
    let missing_files = words.iter().copied().filter(|word| is_missing_path(word));
    let missing_targets = words.windows(2).filter(|it| is_missing_target(it[0], it[1]));
    let missing = missing_files.chain(missing_targets.map(|pair| pair[1]));
    let faults = missing.map(|name| format!("`{line}` names {name}, which does not exist"));
    faults.chain(refusal(&words, shell).map(|why| format!("`{line}` is refused:\n{why}"))).collect()
}

fn is_missing_target(flag: &str, name: &str) -> bool {
    static WORKSPACE: LazyLock<Value> = LazyLock::new(|| {
        let arguments = ["metadata", "--no-deps", "--offline", "--format-version=1"];
        let done = Command::new(env!("CARGO")).args(arguments).current_dir(root()).output();
        serde_json::from_slice(&done.unwrap().stdout).unwrap()
    });
    let packages = || WORKSPACE["packages"].as_array().unwrap().iter();
    let targets = || packages().flat_map(|package| package["targets"].as_array().unwrap());
    match flag {
        "-p" => !packages().any(|package| package["name"] == name),
        "--test" | "--example" => {
            !targets().any(|target| target["name"] == name && target["kind"][0] == flag[2..])
        }
        _ => false,
    }
}

/// Both programs read their flags from left to right, and stop at `--help`.
fn refusal(words: &[&str], shell: &Shell) -> Option<String> {
    let start = words.iter().position(|&word| word == "nanojs" || word == "cargo")?;
    let line = words[start..].join(" ");
    let line = STAND_INS.iter().fold(line, |line, (from, to)| line.replace(from, to));
    if line.starts_with("cargo golden-review") {
        // An alias, for which even `--help` builds.
        let aliases = std::fs::read_to_string(root().join(".cargo/config.toml")).unwrap();
        return (!aliases.contains("golden-review = ")).then(|| "there is no such alias".into());
    }
    let own = line.split(' ').take_while(|&word| word != "--" && word != "|");
    let (output, has_succeeded) = shell.run(&(Vec::from_iter(own).join(" ") + " --help"), "");
    (!has_succeeded).then_some(output)
}
