//! The ways in which compiling or running a program can end early, and what the user is told of each.

use std::rc::Rc;

use clap::builder::styling::{AnsiColor, Style};
use nanojs_grammar::SyntaxError;
use nanojs_ir::Fault;
use nanojs_ir::graph::Refusal;
use nanojs_ir::script::Source;
use nanojs_passes::Pass;
use nanojs_runtime::builtins::error::ErrorData;
use nanojs_runtime::{Item, Pending, StackTrace, Termination, Vm};

use super::Page;

/// What a shell gives for a process that Ctrl-C has ended.
pub const INTERRUPTED: i32 = 130;

pub enum Failure {
    Syntax(Box<SyntaxError>, Rc<Source>),
    /// A `.nir` file cannot be read, or breaks a rule of its IR.
    Nir(Box<nanojs_nir::Error>, Rc<Source>),
    Uncaught(Exception),
    /// A verifier refused a pass's output.
    Faulty(Pass, Box<Fault>, Rc<Source>),
    /// The filter of this flag gave no answer, or one that was refused. Advice may follow the message's first line.
    Filter(String, Box<Fault>),
    /// The program asked to end.
    Exit(i32),
    /// The run was stopped from outside, for the reason given.
    Stopped(String),
    /// Ctrl-C, while the program was in these calls, or was waiting for input, or for the timer that they set.
    Interrupted {
        waited_for: Option<&'static str>,
        trace: StackTrace,
    },
}

/// An exception as text, so that it outlives the VM.
pub struct Exception {
    /// As in `TypeError: x is not a function`.
    pub heading: String,
    /// Where it was made, or if it is no Error, thrown.
    pub trace: StackTrace,
    pub advice: Option<Box<str>>,
    exit_code: i32,
}

impl Failure {
    /// Takes whatever is unwinding in the VM.
    pub fn take_from(vm: &mut Vm) -> Failure {
        match vm.take_pending() {
            Pending::Exception(value) => Failure::Uncaught(Exception::describe(vm, value)),
            Pending::Jump { .. } => Failure::Stopped("a jump out of a lambda had no target".into()),
            Pending::Termination(Termination::Exit(code)) => Failure::Exit(code),
            Pending::Termination(Termination::OutOfMemory) => {
                Failure::Stopped(vm.out_of_memory_message())
            }
            Pending::Termination(Termination::OutOfFuel) => Failure::Stopped(
                "the program has used up its fuel: it makes too many calls and iterations".into(),
            ),
            Pending::Termination(Termination::Interrupt { waited_for }) => {
                Failure::Interrupted { waited_for, trace: vm.interrupted_at() }
            }
        }
    }

    pub(super) fn refused(Refusal(pass, fault): Refusal, source: Rc<Source>) -> Failure {
        Failure::Faulty(Pass::named(pass).expect("a pass names itself"), fault.into(), source)
    }

    pub fn exit_code(&self) -> i32 {
        match self {
            Failure::Exit(code) | Failure::Uncaught(Exception { exit_code: code, .. }) => *code,
            Failure::Interrupted { .. } => INTERRUPTED,
            _ => 1,
        }
    }

    /// One line, with no place in it; empty for an exit.
    pub fn heading(&self) -> String {
        match self {
            Failure::Syntax(error, _) => format!("SyntaxError: {}", error.message),
            Failure::Nir(error, _) => format!("error: {}", error.message),
            Failure::Uncaught(exception) => exception.heading.clone(),
            Failure::Faulty(pass, fault, _) => format!("error: `{pass}` broke its IR {fault}"),
            Failure::Filter(flag, fault) => {
                let subject = match fault.function.as_str() {
                    "" => "the script".into(),
                    function => format!("`{function}`"),
                };
                let message = fault.message.lines().next().unwrap_or_default();
                format!("error: `{flag}` failed on {subject}: {message}")
            }
            Failure::Exit(_) => String::new(),
            Failure::Stopped(reason) => format!("error: {reason}"),
            Failure::Interrupted { waited_for: None, .. } => "Interrupted".into(),
            Failure::Interrupted { waited_for: Some(what), .. } => {
                format!("Interrupted while waiting for {what}")
            }
        }
    }

    /// All that goes to standard error.
    pub fn report(&self, colour: bool) -> String {
        self.report_blaming("this is a bug in the pass, not in the program", colour)
    }

    /// `blame` says whose doing it is if a verifier has refused a pass's output.
    pub fn report_blaming(&self, blame: &str, colour: bool) -> String {
        let quote = |source, labels: &[_], help| Page::new(source).quote(labels, help, colour);
        let calls = |trace: &StackTrace, help: Option<&str>| {
            let line =
                trace.first().map(|it| Page::new(&it.source).quote(&[(it.span, "")], help, colour));
            line.into_iter().chain(trace.iter().map(|frame| format!("    at {frame}\n"))).collect()
        };
        let detail = match self {
            Failure::Syntax(error, source) => {
                let main = (error.span, if error.related.is_some() { "here" } else { "" });
                quote(source, &Vec::from_iter([main].into_iter().chain(error.related)), error.help)
            }
            Failure::Nir(error, source) => {
                Page::new(source).quote(&error.labels, error.help.as_deref(), colour)
            }
            Failure::Uncaught(Exception { trace, advice, .. }) => calls(trace, advice.as_deref()),
            Failure::Interrupted { trace, .. } => calls(trace, None),
            Failure::Faulty(pass, fault, source) => {
                quote_fault(fault, pass.name(), source, blame, colour)
            }
            Failure::Filter(_, fault) => match &fault.excerpt {
                Some(excerpt) => quote(
                    &Source::new("its answer, as a dump", &excerpt.text),
                    &excerpt.labels,
                    None,
                ),
                None => fault.message.lines().skip(1).map(|line| format!("  {line}\n")).collect(),
            },
            Failure::Exit(_) => return String::new(),
            Failure::Stopped(_) => String::new(),
        };
        let style = if colour { AnsiColor::Red.on_default().bold() } else { Style::new() };
        format!("{style}{}{style:#}\n{detail}", self.heading())
    }
}

/// The lines of the dump after `stage`, and those of the source if they say more than which function it is.
fn quote_fault(fault: &Fault, stage: &str, source: &Source, help: &str, colour: bool) -> String {
    let in_source = || Page::new(source).quote(&[(fault.span, "")], Some(help), colour);
    let Some(excerpt) = &fault.excerpt else { return in_source() };
    let dump = Page::new(&Source::new(format!("{} after {stage}", fault.function), &excerpt.text));
    match excerpt.is_from_source {
        true => dump.quote(&excerpt.labels, None, colour) + &in_source(),
        false => dump.quote(&excerpt.labels, Some(help), colour),
    }
}

impl Exception {
    fn describe(vm: &mut Vm, value: Item) -> Exception {
        let trace = vm.origin_of(value);
        let advice = value.downcast::<ErrorData>().and_then(|error| error.data(vm).advice.clone());
        let heading = error_heading(vm, value).unwrap_or_else(|| {
            let inspected = value.is_object().then(|| vm.inspect(value).ok()).flatten();
            format!("Uncaught {}", inspected.unwrap_or_else(|| vm.describe(value)))
        });
        Exception { heading, trace, advice, exit_code: nanojs_host::exit_code_of_uncaught(vm) }
    }
}

/// For anything that looks like an error. It runs none of the program's code, which might throw again.
fn error_heading(vm: &mut Vm, value: Item) -> Option<String> {
    let error = value.as_object()?;
    let message = vm.peek_string(error, vm.names.message)?.to_string();
    let constructor = vm.peek(error, vm.names.constructor).and_then(Item::as_object);
    let [own, class] = [Some(error), constructor].map(|holder| {
        vm.peek_string(holder?, vm.names.name).map(|it| it.to_string()).filter(|it| !it.is_empty())
    });
    // A subclass that does not set `name` inherits "Error", and its own name says more.
    let class = class.filter(|class| class != "Object");
    let name = if own.as_deref() == Some("Error") { class.or(own) } else { own.or(class) }?;
    Some(if message.is_empty() { name } else { format!("{name}: {message}") })
}
