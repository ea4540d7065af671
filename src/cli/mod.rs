//! The `nanojs` command.

mod arguments;
mod check;
mod completions;
mod containment;
mod ctrl_c;
mod dump;
mod explain;
mod explore;
mod focus;
mod input;
mod lab;
pub mod memory;
mod regexp;
mod repl;
mod stats;
mod step;
mod stretch;
mod style;

use std::io;
use std::rc::Rc;

use clap::Parser;
use nanojs_runtime::Stream;

use self::arguments::{Arguments, Command};
use self::input::read_program;
use self::style::Painter;
use crate::driver::decode::Unread;
use crate::driver::{
    Compiler, Console, Failure, Input, Session, Settings, StandardStreams, Unit, end_filters,
    on_large_stack,
};

/// Why the command did not succeed.
enum Error {
    /// Wrong usage or an unreadable file, in one line.
    Usage(String),
    Program(Failure),
}

impl Error {
    /// All that goes to standard error.
    fn report(&self) -> String {
        let colour = Painter::for_stream(&io::stderr()).has_colour;
        match self {
            Error::Usage(message) => format!("error: {message}\n"),
            Error::Program(failure) if containment::is_inside() => {
                failure.report_blaming(containment::BLAME, colour)
            }
            Error::Program(failure) => failure.report(colour),
        }
    }

    fn exit_code(&self) -> i32 {
        match self {
            Error::Usage(_) => 2,
            Error::Program(failure) => failure.exit_code(),
        }
    }

    fn needless_trace() -> Error {
        Error::Usage(
            "--trace goes with a run, and not with a dump, a page, --explain or --check-passes"
                .into(),
        )
    }

    fn no_function(name: &str) -> Error {
        let hint = "a dump without --function shows what each is called";
        Error::Usage(format!("no function is called `{name}` there; {hint}"))
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        Error::Program(failure)
    }
}

impl From<Unread> for Error {
    fn from(unread: Unread) -> Self {
        match unread {
            Unread::TooLarge(_) => Error::Program(Failure::Stopped(unread.to_string())),
            Unread::Unreadable(message) => Error::Usage(message),
        }
    }
}

/// `lab_files` is what `build/main.rs` has packed.
pub fn main(lab_files: &'static str) -> ! {
    let arguments = Arguments::parse();
    let settings = arguments.chosen_settings();
    let mut commands =
        Vec::from_iter(settings.filter_flags().map(|it| format!("`{}`", it.command)));
    commands.extend(settings.lab.iter().map(|it| format!("the lab in {}", it.display())));
    if !commands.is_empty() {
        containment::enter(commands.join(" or "), None);
    }
    nanojs_platform::memory::share_one_arena_if_capped();
    on_large_stack(|| {
        memory::watch(arguments.chosen_settings());
        let console = Rc::new(StandardStreams::new(!containment::is_inside()));
        let outcome = dispatch(arguments, lab_files, console.clone());
        console.flush();
        let outcome = outcome.and(end_filters().map_err(Error::from));
        let (message, code) =
            outcome.err().map_or((String::new(), 0), |it| (it.report(), it.exit_code()));
        console.write(Stream::Error, &message);
        // From this thread: winding it down first would add 3% to a one-line program.
        std::process::exit(code)
    })
}

fn dispatch(
    arguments: Arguments,
    lab_files: &'static str,
    console: Rc<dyn Console>,
) -> Result<(), Error> {
    arguments.chosen_settings().check().map_err(Error::Usage)?;
    if let Some(command) = arguments.command {
        return match command {
            Command::Step(subject) => step::run(subject, console),
            Command::Explore(arguments) => explore::run(arguments, &*console),
            Command::Regexp(arguments) => regexp::run(arguments, &*console),
            Command::Lab(command) => lab::run(command, lab_files, console),
            Command::Completions { shell } => {
                console.write(Stream::Output, &completions::script(shell));
                Ok(())
            }
        };
    }
    if arguments.dumps.list_passes {
        console.write(Stream::Output, &dump::pass_list());
        return Ok(());
    }
    if !arguments.explain {
        arguments.dumps.check().map_err(Error::Usage)?;
    }
    let only_looks = arguments.explain || arguments.check_passes || arguments.dumps.is_wanted();
    if only_looks && !arguments.settings.trace.is_empty() {
        return Err(Error::needless_trace());
    }
    if arguments.settings.compiled.is_some() && !arguments.explain && !arguments.dumps.is_wanted() {
        return Err(Error::Usage(
            "--compiled goes with a dump: add --dump-after=PASS or --dump-after=all".into(),
        ));
    }
    if arguments.wants_repl() {
        return repl::run(compiler(arguments.settings)?, console);
    }
    let unit =
        read_program(&arguments.words, arguments.eval.as_deref(), arguments.module, &*console)?;
    let compiler = compiler_for(&unit, arguments.settings)?;
    let mut unit = focus::unit_to_show(&compiler, unit, arguments.dumps.function.as_deref())?;
    if arguments.dumps.is_wanted() {
        return dump::run(&compiler, unit, &arguments.dumps, &*console);
    }
    if arguments.check_passes {
        return Ok(check::run(&compiler, &unit, &*console)?);
    }
    if arguments.explain {
        return explain::run(&compiler, unit, arguments.dumps.function.as_deref(), &*console);
    }
    // The program runs only once, so it can take its input as that comes.
    unit.invocation.input = Input::Standard;
    if arguments.stats {
        return Ok(stats::run(compiler, unit, console)?);
    }
    let mut session = Session::new(compiler, console, unit.invocation.clone())?;
    ctrl_c::end_run(&session);
    let result = session.run(unit);
    // The process is about to end, which frees the heap faster than a destructor could.
    std::mem::forget(session);
    Ok(result?)
}

fn compiler(settings: Settings) -> Result<Compiler, Error> {
    match settings.lab.clone() {
        Some(folder) => lab::compiler(&folder, settings),
        None => Ok(Compiler::new(settings)),
    }
}

fn compiler_for(unit: &Unit, mut settings: Settings) -> Result<Compiler, Error> {
    // The passes may never have met the like of what a person writes.
    settings.verify |= unit.is_nir();
    let compiler = compiler(settings)?;
    compiler.suits(unit).map_err(Error::Usage)?;
    Ok(compiler)
}
