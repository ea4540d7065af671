//! For every lab, the skeleton gets no marks, a solution gets all, and a plausible wrong answer loses some.
//!
//! This executable holds every answer, and stands in for a lab's program when `LAB_ANSWER` names one. The
//! ignored test does the same through real folders, which needs a build of the sources that they carry.

mod answers;
mod command;
mod faults;
mod folders;
mod judge;

use std::env;
use std::path::Path;
use std::process::{Command, ExitCode, Output};

use libtest_mimic::{Arguments, Trial};
// What a student's file may name as `crate::…`.
use nanojs_passes::*;

use self::answers::{ANSWERS, Answer, Outcome};

fn main() -> ExitCode {
    if let Ok(name) = env::var("LAB_ANSWER") {
        let answer = ANSWERS.iter().find(|answer| answer.name() == name);
        return answer.map_or(judge::UNRULY, |answer| answer.lab).main();
    }
    let judged = ANSWERS.iter().map(|answer| {
        test(&answer.name(), move || {
            let mut check = program_of(&answer.name(), answer.lab.name);
            holds_for(answer, &Ran::of(check.envs(answer.environment())));
        })
    });
    let others = command::TESTS.iter().chain(judge::TESTS).map(|&(name, run)| test(name, run));
    let folders = test("started_folders", folders::build_and_judge).with_ignored_flag(true);
    let tests = judged.chain(others).chain([folders]).collect();
    libtest_mimic::run(&Arguments::from_args(), tests).exit_code()
}

fn test(name: &str, run: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, || {
        run();
        Ok(())
    })
}

/// Checks what the judge made of an answer.
fn holds_for(answer: &Answer, ran: &Ran) {
    let programs = root().join("labs").join(answer.lab.name).join("programs");
    let total = programs.read_dir().unwrap().count();
    match answer.outcome {
        Outcome::NoMarks => ran.ended(1).says(&format!(": 0 of {total} marks")).lacks("(crash)"),
        Outcome::FullMarks => ran.ended(0).says(&format!(": {total} of {total} marks")),
        Outcome::FailsBy(kind) => ran.ended(1).says(&format!(".js ({kind})")),
    };
}

/// `check`, by the program that has this answer, on the programs of this lab.
fn program_of(answer: &str, lab: &str) -> Command {
    let mut command = Command::new(env::current_exe().unwrap());
    command.env("LAB_ANSWER", answer).current_dir(root().join("labs").join(lab));
    // A busy machine must not cost marks.
    command.args(["check", "--timeout=600"]);
    command
}

/// `nanojs lab`, in a folder.
fn nanojs_lab(folder: &Path, words: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_nanojs"));
    command.arg("lab").args(words).current_dir(folder);
    command
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A finished process, to make assertions about. One that fails shows all that it printed.
struct Ran {
    code: Option<i32>,
    text: String,
}

impl Ran {
    fn of(command: &mut Command) -> Ran {
        let Output { status, stdout, stderr } = command.output().unwrap();
        Ran {
            code: status.code(),
            text: String::from_utf8_lossy(&[stdout, stderr].concat()).into(),
        }
    }

    #[track_caller]
    fn ended(&self, code: i32) -> &Self {
        assert_eq!(self.code, Some(code), "the exit code, after\n{}", self.text);
        self
    }

    #[track_caller]
    fn says(&self, part: &str) -> &Self {
        assert!(self.text.contains(part), "no `{part}` in\n{}", self.text);
        self
    }

    #[track_caller]
    fn lacks(&self, part: &str) -> &Self {
        assert!(!self.text.contains(part), "`{part}` in\n{}", self.text);
        self
    }
}
