//! Each `NAME.js` or `NAME.mjs` under `tests/cases` that has a `NAME.out` must print it: in every engine,
//! under every closure strategy, after every pass that can be run, and under a stressed collector. With
//! `--eager`, even a short program is profiled, compiled, deoptimized and compiled again. The verifiers
//! are on. A `NAME.in` is its standard input. A file without a `.out` is there for another to load. In the ways that start with `--dump-after`, what
//! runs is the program's dump, as a `.nir` file.
//!
//! | After `cargo test --test cases --` | What runs |
//! |---|---|
//! | Nothing | A sample: each program in three ways, and each way on some program |
//! | `counters`, or `engine=jit` | Every trial whose name has that in it, but for the slow ones |
//! | `[hosts]` | What `.ci/hosts` runs under an emulator: every engine, each back end, and a stressed collector |
//! | `--include-ignored` | Every trial |
//!
//! A first line such as `// flags: --engine=jit --gc-stress` gives a program one more way. In `long/`, it
//! gives flags for all the program's ways, which are few.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use libtest_mimic::{Arguments, Failed, Trial};
use nanojs_backend::HAS_CRANELIFT;
use nanojs_passes::{Closures, Pass};
use similar::TextDiff;

type Flags = Vec<String>;

/// These make over ten million calls, which is slow with `--run-after`. `tail-positions.js` checks the same
/// in fewer calls.
const MANY_CALLS: [&str; 2] = ["closures/tail-calls.js", "extensions/lambda-tail-calls.js"];

/// These take seconds. Of the function passes, all but those in [`REPRESENTATIVE`] count as slow.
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
const REPRESENTATIVE: [Pass; 4] = [Pass::Flatten, Pass::Dce, Pass::Lower, Pass::Emit];

/// The other ways mix the two. `--run-after=lower` and `--run-after=emit` are each alone under `--engine=jit`.
const BACK_ENDS: [&str; 6] = [
    "--eager --backend=cranelift",
    "--eager --backend=nano --registers=3",
    "--engine=jit --backend=nano --registers=3 --gc-stress",
    "--engine=jit --backend=nano --disable=order-blocks",
    "--run-after=select --target=aarch64",
    "--run-after=resolve-moves --target=aarch64 --registers=3 --gc-stress",
];

/// What depends on the host is the machine code, its frames, and how the collector finds what they hold.
const ON_EVERY_HOST: [&str; 6] = [
    "--engine=interp --closures=flat",
    "--engine=auto --closures=flat",
    "--eager --backend=cranelift",
    "--eager --backend=nano --registers=3",
    "--engine=jit --gc-stress",
    "--engine=jit --backend=nano --registers=3 --gc-stress",
];

fn main() {
    let arguments = Arguments::from_args();
    let is_sample = arguments.filter.is_none() && !arguments.ignored && !arguments.include_ignored;
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let mut trials = Vec::new();
    for (index, program) in programs(&root).into_iter().enumerate() {
        let name = program.strip_prefix(&root).unwrap().display().to_string();
        let is_long = program.starts_with(root.join("long"));
        let own = own_flags(&program);
        let ways = match (is_long, is_sample) {
            (true, true) => Vec::new(),
            (true, false) => long_ways(&own.unwrap_or_default()),
            (false, true) => with_own(sample(&program, index), own),
            (false, false) => with_own(ways(), own),
        };
        // The stack traces of a `.nir` file are those of that file, and so is the line that `assert` quotes.
        let text = String::from_utf8_lossy(&fs::read(&program).unwrap()).into_owned();
        let shows_source = text.contains(".stack") || program.ends_with("host/assert.js");
        for flags in ways.into_iter().filter(|it| !(shows_source && it[0].starts_with("--dump"))) {
            let is_slow = is_long || is_slow(&program, &flags);
            let name = match flags.join(" ") {
                way if is_slow => format!("{name} {way} [slow]"),
                way if ON_EVERY_HOST.contains(&&*way) => format!("{name} {way} [hosts]"),
                way => format!("{name} {way}"),
            };
            let is_ignored = is_slow || !suits_build(&flags);
            let program = program.clone();
            let trial = Trial::test(name, move || check(&program, &flags));
            trials.push(trial.with_ignored_flag(is_ignored));
        }
    }
    libtest_mimic::run(&arguments, trials).exit()
}

fn own_flags(program: &Path) -> Option<Flags> {
    let text = fs::read(program).unwrap();
    let text = String::from_utf8_lossy(&text);
    let flags = text.lines().next()?.strip_prefix("// flags:")?;
    Some(flags.split_whitespace().map(String::from).collect())
}

fn with_own(mut ways: Vec<Flags>, own: Option<Flags>) -> Vec<Flags> {
    ways.extend(own.filter(|own| !ways.contains(own)));
    ways
}

fn is_slow(program: &Path, flags: &[String]) -> bool {
    let Some(pass) = flags[0].strip_prefix("--run-after=").and_then(Pass::named) else {
        return false;
    };
    let is_among = |names: &[&str]| names.iter().any(|name| program.ends_with(name));
    is_among(&MANY_CALLS)
        || (is_among(&MODERATE) && !pass.is_whole_script() && !REPRESENTATIVE.contains(&pass))
}

fn suits_build(flags: &[String]) -> bool {
    HAS_CRANELIFT || !flags.iter().any(|flag| flag == "--backend=cranelift")
}

/// The interpreter alone, every tier in turn, and one of the other ways, which the programs share out. A
/// program that takes seconds runs only as a user would run it.
fn sample(program: &Path, index: usize) -> Vec<Flags> {
    let closures = format!("--closures={}", Closures::default().name());
    if MANY_CALLS.iter().chain(&MODERATE).any(|name| program.ends_with(name)) {
        return vec![vec!["--engine=auto".into(), closures]];
    }
    let mut sample =
        ["--engine=interp", "--eager"].map(|it| vec![it.into(), closures.clone()]).to_vec();
    let mut others = ways();
    others.retain(|flags| !sample.contains(flags) && !is_slow(program, flags));
    sample.push(others.swap_remove(index % others.len()));
    sample
}

fn long_ways(own: &[String]) -> Vec<Flags> {
    let engines = ["--engine=interp", "--engine=auto", "--engine=jit"];
    engines.map(|engine| [&[engine.into()], own].concat()).to_vec()
}

fn ways() -> Vec<Flags> {
    let engines = ["--engine=interp", "--engine=auto", "--engine=jit", "--eager"].map(String::from);
    let run_after = |pass: &Pass| format!("--run-after={pass}");
    let mut ways = Vec::new();
    for closures in Closures::ALL.map(|closures| format!("--closures={}", closures.name())) {
        let runners = engines.iter().cloned().chain([run_after(&Pass::LayoutEnv)]);
        ways.extend(runners.map(|runner| vec![runner, closures.clone()]));
    }
    let passes = nanojs::internal::runnable_passes().filter(|&pass| pass != Pass::LayoutEnv);
    ways.extend(passes.map(|pass| vec![run_after(&pass)]));
    let interpreters = [Pass::MergeBlocks, Pass::Flatten, Pass::Dce];
    let stressed = engines.into_iter().chain(interpreters.iter().map(run_after));
    ways.extend(stressed.map(|runner| vec![runner, "--gc-stress".into()]));
    let stored =
        Pass::LayoutEnv.up_to(Pass::Reinfer).iter().zip(["--engine=jit", "--eager"].iter().cycle());
    ways.extend(stored.map(|(pass, flag)| vec![format!("--dump-after={pass}"), flag.to_string()]));
    ways.extend(BACK_ENDS.map(|way| way.split(' ').map(String::from).collect()));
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

/// The dump takes the program's place in a copy of its folder, and is known by its first line.
fn store(program: &Path, stage: &str, folder: &Path) -> Result<PathBuf, Failed> {
    let dump = Command::new(env!("CARGO_BIN_EXE_nanojs")).arg(stage).arg(program).output()?;
    copy_folder(program.parent().expect("a program is in a folder"), folder)?;
    let path = folder.join(program.file_name().expect("a program is a file"));
    fs::write(&path, dump.stdout)?;
    Ok(path)
}

/// Only what a program might load: the other cases have a `.out`.
fn copy_folder(from: &Path, to: &Path) -> std::io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in from.read_dir()? {
        let (path, copy) = entry.map(|it| (it.path(), to.join(it.file_name())))?;
        if path.is_dir() {
            copy_folder(&path, &copy)?;
        } else if !path.with_extension("out").exists() {
            fs::copy(path, copy)?;
        }
    }
    Ok(())
}

fn emits(program: &Path, target: &str) -> Result<bool, Failed> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_nanojs"));
    let flags = ["--dump-after=emit", "--verify", "--profile", target];
    Ok(command.args(flags).arg(program).output()?.status.success())
}

fn check(program: &Path, flags: &[String]) -> Result<(), Failed> {
    if !suits_build(flags) {
        return Err("this build lacks the back end for it".into());
    }
    let expected = fs::read_to_string(program.with_extension("out"))?.replace("\r\n", "\n");
    let mut command = Command::new(env!("CARGO_BIN_EXE_nanojs"));
    command
        .arg("--verify")
        .stdin(fs::File::open(program.with_extension("in")).map_or(Stdio::null(), Stdio::from));
    let run = match flags {
        // The evaluator stops short of the bytes, and the verifier has a disassembler read them.
        [_, target, ..] if target == "--target=aarch64" && !emits(program, target)? => {
            return Err(format!("--dump-after=emit --verify fails with {target}").into());
        }
        [stage, flags @ ..] if stage.starts_with("--dump-after=") => {
            let folder = tempfile::tempdir()?;
            command.args(flags).arg(store(program, stage, folder.path())?).output()?
        }
        _ => command.args(flags).arg(program).output()?,
    };
    // A function's text has the line ends of its file.
    let output = String::from_utf8_lossy(&run.stdout).replace("\r\n", "\n");
    if run.status.success() && output == expected {
        return Ok(());
    }
    let diff = TextDiff::from_lines(&*expected, &*output).unified_diff().to_string();
    Err(format!("{diff}{}{}", String::from_utf8_lossy(&run.stderr), run.status).into())
}
