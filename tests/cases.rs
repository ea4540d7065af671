//! Each `NAME.js` or `NAME.mjs` under `tests/cases` that has a `NAME.out` must print it: in every engine,
//! under every closure strategy, after every pass that can be run, and under a stressed collector. With
//! `--eager`, even a short program is profiled, compiled, exited from and compiled again. The verifiers
//! are on. A file without a `.out` is there for another to load.
//!
//! `cargo test --test cases -- counters` runs one program in all those ways, and `-- engine=jit` all
//! programs in some of them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use libtest_mimic::{Arguments, Failed, Trial};
use nanojs_passes::{Closures, Pass};
use similar::TextDiff;

/// These make over ten million calls, which takes minutes for all the passes together. With `--run-after`
/// they run only under `-- --include-ignored`; `tail-positions.js` checks the same in fewer calls.
const LONG: [&str; 2] = ["closures/tail-calls.js", "extensions/lambda-tail-calls.js"];

/// These take seconds. Of the function passes, they run by default only after those in [`REPRESENTATIVE`].
const MODERATE: [&str; 8] = [
    "closures/array-kinds.js",
    "closures/tail-positions.js",
    "closures/wrong-guess.js",
    "extensions/annotations.js",
    "language/lambda-completion.js",
    "language/number-shortest-round-trip.js",
    "library/array-queue.js",
    "library/weak-collections.js",
];
const REPRESENTATIVE: [Pass; 3] = [Pass::Flatten, Pass::Sweep, Pass::Lower];

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let mut trials = Vec::new();
    for program in programs(&root) {
        let name = program.strip_prefix(&root).unwrap().display().to_string();
        for flags in ways() {
            let (name, program) = (format!("{name} {}", flags.join(" ")), program.clone());
            let is_slow = is_slow(&program, &flags);
            trials.push(
                Trial::test(name, move || check(&program, &flags)).with_ignored_flag(is_slow),
            );
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit()
}

fn is_slow(program: &Path, flags: &[String]) -> bool {
    let Some(pass) = flags[0].strip_prefix("--run-after=").and_then(Pass::named) else {
        return false;
    };
    let is_among = |names: &[&str]| names.iter().any(|name| program.ends_with(name));
    is_among(&LONG)
        || (is_among(&MODERATE) && !pass.is_whole_script() && !REPRESENTATIVE.contains(&pass))
}

fn ways() -> Vec<Vec<String>> {
    let engines = ["--engine=interp", "--engine=auto", "--engine=jit", "--eager"].map(String::from);
    let run_after = |pass: &Pass| format!("--run-after={pass}");
    let mut ways = Vec::new();
    for closures in Closures::ALL.map(|closures| format!("--closures={}", closures.name())) {
        let runners = engines.iter().cloned().chain([run_after(&Pass::LayoutEnv)]);
        ways.extend(runners.map(|runner| vec![runner, closures.clone()]));
    }
    let passes = nanojs::internal::runnable_passes().filter(|&pass| pass != Pass::LayoutEnv);
    ways.extend(passes.map(|pass| vec![run_after(&pass)]));
    let interpreters = [Pass::DesugarControl, Pass::Flatten, Pass::Sweep];
    let stressed = engines.into_iter().chain(interpreters.iter().map(run_after));
    ways.extend(stressed.map(|runner| vec![runner, "--gc-stress".into()]));
    // Each strategy keeps captured variables alive in its own way.
    for closures in Closures::ALL.into_iter().filter(|&it| it != Closures::default()) {
        let closures = format!("--closures={}", closures.name());
        ways.push(vec!["--eager".into(), closures, "--gc-stress".into()]);
    }
    ways
}

fn programs(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let is_program = |path: &Path| {
        path.extension().is_some_and(|it| it == "js" || it == "mjs")
            && path.with_extension("out").exists()
    };
    let found = |path: PathBuf| match path {
        _ if path.is_dir() => programs(&path),
        _ if is_program(&path) => vec![path],
        _ => Vec::new(),
    };
    paths.into_iter().flat_map(found).collect()
}

fn check(program: &Path, flags: &[String]) -> Result<(), Failed> {
    let expected = fs::read_to_string(program.with_extension("out"))?.replace("\r\n", "\n");
    let mut command = Command::new(env!("CARGO_BIN_EXE_nanojs"));
    let run = command.arg("--verify").args(flags).arg(program).output()?;
    // A function's text has the line ends of its file.
    let output = String::from_utf8_lossy(&run.stdout).replace("\r\n", "\n");
    if run.status.success() && output == expected {
        return Ok(());
    }
    let diff = TextDiff::from_lines(&*expected, &*output).unified_diff().to_string();
    Err(format!("{diff}{}{}", String::from_utf8_lossy(&run.stderr), run.status).into())
}
