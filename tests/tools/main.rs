//! `--stats`, `--explain`, the REPL, `nanojs step` and completions, as a user meets them.

mod back_ends;
mod completions;
mod explain;
mod imported_functions;
mod instruction_counts;
mod repl;
mod stats;
mod step;
mod trace;
mod versions;

use std::io::Write;
use std::process::{Command, Stdio};

struct Run {
    output: String,
    errors: String,
    code: Option<i32>,
}

/// Runs in a folder that holds `program` under the names `a.js` and `step`.
fn nanojs(program: &str, arguments: &[&str], input: &str) -> Run {
    among(&[("a.js", program), ("step", program)], arguments, input)
}

/// Runs in a folder that holds these files.
fn among(files: &[(&str, &str)], arguments: &[&str], input: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_nanojs"));
    command.args(arguments).current_dir(&folder);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let done = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { output: text(done.stdout), errors: text(done.stderr), code: done.status.code() }
}

/// Runs a program's file with some flags.
fn with_flags(program: &str, flags: &[&str]) -> Run {
    nanojs(program, &[&["a.js"], flags].concat(), "")
}

#[track_caller]
fn assert_has(text: &str, pieces: &[&str]) {
    for piece in pieces {
        assert!(text.contains(piece), "no {piece:?} in:\n{text}");
    }
}

/// Its guess that `x` is an int fails once.
const WRONG_GUESS: &str =
    "function half(x: int) {\n  return x - 1;\n}\nprint([3, 'a'].flatMap(half).join());";
