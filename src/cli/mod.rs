//! The `nanojs` command.

mod arguments;
mod check;
mod dump;
mod explore;
mod input;
mod step;
mod style;

use std::io;
use std::process::ExitCode;
use std::rc::Rc;

use clap::Parser;
use nanojs_runtime::Stream;

use self::arguments::{Arguments, Command};
use self::input::Input;
use self::style::Painter;
use crate::driver::{Compiler, Console, Failure, Session, StandardStreams, on_large_stack};

/// Why the command did not succeed.
enum Error {
    /// Wrong usage or an unreadable file, in one line.
    Usage(String),
    Program(Failure),
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        Error::Program(failure)
    }
}

pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    on_large_stack(|| {
        let console = Rc::new(StandardStreams::default());
        let (message, code) = match dispatch(arguments, console.clone()) {
            Ok(()) => (String::new(), 0),
            Err(Error::Usage(message)) => (format!("error: {message}\n"), 2),
            Err(Error::Program(failure)) => {
                (failure.report(Painter::for_stream(&io::stderr()).has_colour), failure.exit_code())
            }
        };
        console.flush();
        console.write(Stream::Error, &message);
        // The system keeps only the low byte of an exit code.
        ExitCode::from(code as u8)
    })
}

fn dispatch(arguments: Arguments, console: Rc<dyn Console>) -> Result<(), Error> {
    if let Some(command) = arguments.command {
        return match command {
            Command::Step(subject) => step::run(subject, &*console),
            Command::Explore(arguments) => explore::run(arguments, &*console),
        };
    }
    if arguments.dumps.list_passes {
        console.write(Stream::Output, &dump::pass_list());
        return Ok(());
    }
    arguments.dumps.check().map_err(Error::Usage)?;
    let input =
        Input::read(&arguments.words, arguments.eval.as_deref(), arguments.module, &*console)
            .map_err(Error::Usage)?;
    let compiler = Compiler::new(arguments.settings);
    if !arguments.dumps.passes().is_empty() {
        return dump::run(&compiler, input.unit, &arguments.dumps, &*console);
    }
    if arguments.check_passes {
        return Ok(check::run(&compiler, &input, &*console)?);
    }
    let mut session = Session::new(compiler, console, input.argv)?;
    let result = session.run(input.unit);
    if std::env::var_os("NANOJS_EXITS").is_some() {
        let s = session.statistics();
        eprintln!(
            "functions {} loops {} recompiled {} exits {}",
            s.functions_compiled,
            s.loops_compiled,
            s.recompilations,
            s.exits.values().sum::<u64>()
        );
        let mut e: Vec<_> = s.exits.iter().collect();
        e.sort_by_key(|it| std::cmp::Reverse(*it.1));
        for ((f, span), n) in e.into_iter().take(8) {
            eprintln!("  {n} {} @{}", f.label, span.start);
        }
    }
    // The process is about to end, which frees the heap faster than a destructor could.
    std::mem::forget(session);
    Ok(result?)
}
