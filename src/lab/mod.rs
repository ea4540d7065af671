//! The program of a lab's folder: nanojs with a student's pass swapped in, and the judge of that pass.
//!
//! | First word | What it does |
//! |---|---|
//! | `check` | Judges each test program, in a process of its own, and gives the marks |
//! | `check-one` | Is that process |
//! | Any other | What `nanojs` does |

mod isolation;
mod marks;
mod options;
mod trial;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use nanojs_passes::Pass;

pub use self::marks::Marks;
use self::marks::{Case, Complaint};
pub use self::options::CheckOptions;
pub use self::trial::Trial;
use crate::cli::{self, Edition};
use crate::driver::{Compiler, Settings, on_large_stack};

// ANCHOR: lab
#[derive(Clone, Copy)]
pub struct Lab {
    pub name: &'static str,
    /// The pass whose dump shows the student's work.
    pub pass: Pass,
    /// Puts the student's work into the pipeline.
    pub swap: fn(&mut Compiler),
    /// Whether the pass did its job on one program, which has passed the verifier and behaves as it should.
    /// An error says what was expected, and what came out.
    pub intent: fn(&Trial) -> Result<(), String>,
}
// ANCHOR_END: lab

#[derive(Parser)]
enum Command {
    /// Judge the pass on the programs in `programs/`
    Check(CheckOptions),
    #[command(hide = true)]
    CheckOne { program: PathBuf },
}

impl Lab {
    pub fn main(self) -> ExitCode {
        if !std::env::args_os().nth(1).is_some_and(|word| word == "check" || word == "check-one") {
            cli::main(Edition::Lab(self));
        }
        match Command::parse() {
            Command::Check(options) => match self.check(&options) {
                Ok(marks) => ExitCode::from(u8::from(!marks.are_full())),
                Err(message) => {
                    eprintln!("error: {message}");
                    ExitCode::from(2)
                }
            },
            Command::CheckOne { program } => {
                isolation::answer(on_large_stack(|| trial::judge(self, &program)));
                ExitCode::SUCCESS
            }
        }
    }

    /// The verifiers are always on.
    pub fn compiler(self, mut settings: Settings) -> Compiler {
        settings.verify = true;
        // Without a JIT no function gets hot, so an ordinary run would never reach such a pass.
        if self.pass > Pass::Generators {
            settings.run_after.get_or_insert(self.last_pass());
        }
        let mut compiler = Compiler::new(settings);
        (self.swap)(&mut compiler);
        compiler
    }

    /// The output of a pass must also suit the passes after it, as far as this one.
    fn last_pass(self) -> Pass {
        if self.pass > Pass::Generators { Pass::Dce } else { Pass::Generators }
    }

    fn check(self, options: &CheckOptions) -> Result<Marks, String> {
        // The reports are still wanted if nobody is reading this.
        let say = |text: String| _ = io::stdout().write_all(text.as_bytes());
        let mut programs = options::programs_in(Path::new("programs"))?;
        programs.extend(options.extra_programs()?);
        let mut marks = Marks::new(self.name);
        for program in programs {
            let verdict = isolation::ask(&program, Duration::from_secs(options.timeout));
            let case = Case::new(&program, verdict.err());
            say(case.line());
            marks.cases.push(case);
        }
        say(marks.summary(self.pass));
        marks.write(options)?;
        Ok(marks)
    }
}
