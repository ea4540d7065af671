//! A nanopass compiler for JavaScript, as a library: hand it a program and get what the program prints.
//!
//! ```
//! let outcome = nanojs::run("answer.js", "console.log(6 * 7)", &nanojs::Options::default());
//! assert_eq!(outcome.output, "42\n");
//! assert_eq!(outcome.exit_code, 0);
//! ```
//!
//! It is no sandbox: a program can read files through `require` and `import`, and can run for ever.

mod cli;
mod driver;
mod explore;
mod generator;
mod lab;

use std::rc::Rc;

pub use driver::Engine;
use driver::{Compiler, Input, Invocation, Recording, Session, Settings, Unit};
use nanojs_ir::script::Source;

/// For this repository's own executable and tests. Any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::cli::main;
    pub use crate::cli::memory::{RationedAllocator, allocator};
    pub use crate::driver::*;
    pub use crate::generator::{Grammar, Tree};
}

/// How to run a program. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// What runs it.
    pub engine: Engine,
    /// Read it as a module, whatever its name.
    pub module: bool,
    /// A cap on the heap, in bytes.
    pub max_heap: Option<usize>,
    /// What it finds in `process.argv`, from index 2 on.
    pub arguments: Vec<String>,
    /// All of its standard input. It never sees the process's own.
    pub input: Vec<u8>,
    /// Let `fs` read and write whatever the process may. Otherwise it throws `ERR_ACCESS_DENIED`.
    pub allow_files: bool,
}

/// What the `nanojs` command would have printed and returned.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// Standard output.
    pub output: String,
    /// Standard error, with the report of a syntax error or an uncaught exception.
    pub errors: String,
    /// Zero for success.
    pub exit_code: i32,
}

/// Runs a program to its end, in a fresh VM on a thread of its own.
///
/// `name` is the path that messages show and that imports are relative to. One that ends in `.mjs` makes
/// the program a module.
pub fn run(name: &str, source: &str, options: &Options) -> Outcome {
    let settings =
        Settings { engine: options.engine, max_heap: options.max_heap, ..Settings::default() };
    let argv =
        ["nanojs".into(), name.into()].into_iter().chain(options.arguments.clone()).collect();
    let invocation = Invocation {
        argv,
        input: Input::Given(options.input[..].into()),
        allows_files: options.allow_files,
    };
    driver::on_large_stack(|| {
        let recording = Rc::new(Recording::default());
        let unit = Unit::program(Source::new(name, source), options.module);
        let result = Session::new(Compiler::new(settings), recording.clone(), invocation)
            .and_then(|mut session| session.run(unit));
        let (report, exit_code) = match result {
            Ok(()) => (String::new(), 0),
            Err(failure) => (failure.report(false), failure.exit_code()),
        };
        let errors = recording.errors.take() + &report;
        Outcome { output: recording.output.take(), errors, exit_code }
    })
}
