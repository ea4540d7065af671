//! The REPL: each input is a script of its own, and all run in one session, so their globals last.

mod entry;
mod reader;

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::rc::Rc;

use nanojs_grammar::Goal;
use nanojs_runtime::builtins::promise::{Promise, Reaction};
use nanojs_runtime::inspect::InspectOptions;
use nanojs_runtime::{Item, JsResult, Stream, Vm};

use self::reader::Reader;
use super::arguments::DumpArguments;
use super::stretch::Selection;
use super::{Error, ctrl_c, dump, explain};
use crate::driver::{Compiler, Console, Failure, Invocation, Session, Unit};

const HELP: &str = "\
:dump PASS [FUNCTION]   Show the last input after a pass; `all` shows what each pass changed
:explain [FUNCTION]     Show the passes' remarks on the last input
:passes                 List the passes
:wait                   Wait until no timer is left
:help                   Show this
:quit                   Leave, as Ctrl-D does
An unfinished input goes on in the next line, and Ctrl-C drops it. Ctrl-C also stops an input that is running.
";

/// What a [`Reader`] gives.
enum Line {
    Text(String),
    /// Ctrl-C.
    Interrupt,
    End,
}

struct Repl {
    compiler: Compiler,
    session: Session,
    console: Rc<dyn Console>,
    /// The last input that had no syntax error.
    last: Option<Unit>,
}

pub(super) fn run(compiler: Compiler, console: Rc<dyn Console>) -> Result<(), Error> {
    let cannot_read = |error: io::Error| Error::Usage(format!("cannot read the input: {error}"));
    let mut reader = Reader::new(console.clone()).map_err(cannot_read)?;
    // Standard input is the REPL's own.
    let invocation =
        Invocation { argv: vec!["nanojs".into()], allows_files: true, ..Invocation::default() };
    let session = Session::new(compiler.clone(), console.clone(), invocation)?;
    ctrl_c::return_to_prompt(&session);
    let mut repl = Repl { compiler, session, console, last: None };
    if io::stdin().is_terminal() {
        repl.say(concat!("nanojs ", env!("CARGO_PKG_VERSION"), ". Type :help for help.\n"));
    }
    loop {
        repl.console.flush();
        let Some(text) = read_input(&mut reader).map_err(cannot_read)? else { return Ok(()) };
        match repl.respond(&text) {
            Ok(ControlFlow::Continue(())) => {}
            Ok(ControlFlow::Break(())) => return Ok(()),
            Err(exit @ Error::Program(Failure::Exit(_))) => return Err(exit),
            Err(error) => repl.console.write(Stream::Error, &error.report()),
        }
    }
}

/// As many lines as it takes to finish an input. `None` once there is nothing left.
fn read_input(reader: &mut Reader) -> io::Result<Option<String>> {
    let mut lines = Vec::new();
    loop {
        match reader.read(if lines.is_empty() { "> " } else { "… " })? {
            Line::Text(line) => lines.push(line),
            Line::Interrupt => return Ok(Some(String::new())),
            Line::End => return Ok((!lines.is_empty()).then(|| lines.join("\n"))),
        }
        let text = lines.join("\n");
        if command_in(&text).is_some() || !entry::is_unfinished(&text) {
            reader.remember(&text);
            return Ok(Some(text));
        }
    }
}

fn command_in(text: &str) -> Option<&str> {
    text.trim_start().strip_prefix(':')
}

/// Runs the event loop for as long as that takes. A promise that nothing can settle is given back.
fn settled(vm: &mut Vm, value: Item) -> JsResult<Item> {
    let promise = Promise::of(value);
    promise.subscribe(vm, Reaction::new(|_, _| Ok(()), Item::UNDEFINED));
    nanojs_host::run_until(vm, |vm| promise.settlement(vm).is_some())?;
    promise.settlement(vm).unwrap_or(Ok(value)).or_else(|reason| vm.throw(reason))
}

impl Repl {
    fn respond(&mut self, text: &str) -> Result<ControlFlow<()>, Error> {
        match command_in(text) {
            Some(command) => return self.obey(command),
            None if text.trim().is_empty() => {}
            None => self.evaluate(entry::unit(text))?,
        }
        self.session.enter(nanojs_host::run_due)?;
        Ok(ControlFlow::Continue(()))
    }

    fn evaluate(&mut self, unit: Unit) -> Result<(), Failure> {
        let prepared = self.compiler.prepare(unit.clone())?;
        let awaits = matches!(unit.goal, Goal::AsyncScript);
        self.last = Some(unit);
        let shown = self.session.evaluate_prepared(prepared, |vm, value| {
            let value = if awaits { settled(vm, value)? } else { value };
            let has_colour = nanojs_host::colours_values(vm, Stream::Output);
            let options = InspectOptions { has_colour, ..InspectOptions::current(vm)? };
            vm.inspect_with(value, options)
        })?;
        self.say(&(shown + "\n"));
        Ok(())
    }

    fn obey(&mut self, command: &str) -> Result<ControlFlow<()>, Error> {
        match Vec::from_iter(command.split_whitespace())[..] {
            ["dump", pass] => self.dump(pass, None)?,
            ["dump", pass, function] => self.dump(pass, Some(function))?,
            ["dump", ..] => return Err(Error::Usage("name a pass, as in `:dump flatten`".into())),
            ["explain"] => self.explain(None)?,
            ["explain", function] => self.explain(Some(function))?,
            ["passes"] => self.say(&dump::pass_list()),
            ["wait"] => self.session.enter(nanojs_host::run_until_idle)?,
            ["help"] => self.say(HELP),
            ["quit"] => return Ok(ControlFlow::Break(())),
            _ => return Err(Error::Usage(format!("`:{command}` is no command; :help lists them"))),
        }
        Ok(ControlFlow::Continue(()))
    }

    fn dump(&self, pass: &str, function: Option<&str>) -> Result<(), Error> {
        let selection = Selection::named(pass).map_err(Error::Usage)?;
        let wanted = DumpArguments::after(selection, function.map(String::from));
        dump::run(&self.compiler, self.last_input()?, &wanted, &*self.console)
    }

    fn explain(&self, function: Option<&str>) -> Result<(), Error> {
        explain::run(&self.compiler, self.last_input()?, function, &*self.console)
    }

    fn last_input(&self) -> Result<Unit, Error> {
        self.last.clone().ok_or_else(|| Error::Usage("there is no input to show yet".into()))
    }

    fn say(&self, text: &str) {
        self.console.write(Stream::Output, text);
    }
}
