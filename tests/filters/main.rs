//! `--format=json`, `--filter` and `--replace`, as a user meets them.
//!
//! The tests need only Rust, so this executable is also the filter: see [`commands`].

mod commands;
mod failures;
mod formats;
mod round_trip;
mod tools;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use libtest_mimic::{Arguments, Trial};

fn main() {
    if let [_, flag, name, rest @ ..] = &Vec::from_iter(env::args())[..]
        && flag == "--as-filter"
    {
        return commands::serve(name, rest);
    }
    let trials = [failures::trials(), formats::trials(), round_trip::trials(), tools::trials()];
    libtest_mimic::run(&Arguments::from_args(), trials.into_iter().flatten().collect()).exit()
}

/// A trial for each function, named after it.
macro_rules! trials {
    ($($test:ident),* $(,)?) => {
        vec![$($crate::trial(stringify!($test).replace('_', " "), $test)),*]
    };
}

use trials;

fn trial(name: String, test: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, || {
        test();
        Ok(())
    })
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The programs in a folder, and in those below it.
fn programs_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths = Vec::from_iter(folder.read_dir().unwrap().map(|entry| entry.unwrap().path()));
    paths.sort();
    let is_program = |path: &PathBuf| path.extension().is_some_and(|it| it == "js" || it == "mjs");
    let within = |path: PathBuf| if path.is_dir() { programs_in(&path) } else { vec![path] };
    paths.into_iter().flat_map(within).filter(is_program).collect()
}

/// `--FLAG=PASS:COMMAND`, for one of [`commands`] and its arguments.
fn flag(flag: &str, pass: impl std::fmt::Display, command: &str) -> String {
    format!("--{flag}={pass}:\"{}\" --as-filter {command}", env::current_exe().unwrap().display())
}

fn filter(pass: impl std::fmt::Display, command: &str) -> String {
    flag("filter", pass, command)
}

#[derive(Debug)]
struct Run {
    output: String,
    errors: String,
    code: Option<i32>,
}

fn run_file(program: &Path, flags: &[impl AsRef<str>]) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_nanojs"));
    let (commands, flags): (Vec<_>, Vec<_>) =
        flags.iter().map(AsRef::as_ref).partition(|it| !it.starts_with('-'));
    command.args(commands).arg(program.file_name().unwrap()).args(flags);
    command.stdin(fs::File::open(program.with_extension("in")).map_or(Stdio::null(), Stdio::from));
    let done = command.current_dir(program.parent().unwrap()).output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
    Run { output: text(done.stdout), errors: text(done.stderr), code: done.status.code() }
}

fn run(program: &str, flags: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.js"), program).unwrap();
    run_file(&folder.path().join("a.js"), flags)
}

impl Run {
    #[track_caller]
    fn succeeded(self) -> Run {
        assert_eq!(self.code, Some(0), "{}", self.errors);
        self
    }

    #[track_caller]
    fn failed_with(self, code: i32, pieces: &[&str]) -> Run {
        assert_eq!(self.code, Some(code), "{self:?}");
        assert!(!self.errors.contains("panicked"), "{}", self.errors);
        assert_has(&self.errors, pieces);
        self
    }
}

#[track_caller]
fn assert_has(text: &str, pieces: &[&str]) {
    for piece in pieces {
        assert!(text.contains(piece), "no {piece:?} in:\n{text}");
    }
}
