//! `--filter` and `--replace`: a pass that is a program, in any language, which answers each line of JSON with another.

mod process;

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use nanojs_ir::graph::world::World;
use nanojs_ir::{Fault, Span};
use nanojs_json::{Exchange, Refusal};
use nanojs_passes::{Filter, Pass, Stage, Step};

use self::process::Process;
use super::{Failure, Settings, pass_named};

/// Set in the process that runs what the verifiers cannot vouch for. A filter, which may itself be nanojs, must not see it.
pub const CONTAINED: &str = "NANOJS_CONTAINED";

/// `PASS:COMMAND`
#[derive(Clone, Debug)]
pub struct FilterFlag {
    pub pass: Pass,
    pub command: String,
}

thread_local! {
    /// Each filter that has been started, under its flag.
    static STARTED: RefCell<Vec<(String, Rc<RefCell<Process>>)>> = RefCell::default();
}

impl FilterFlag {
    pub(super) fn after(text: &str) -> Result<FilterFlag, String> {
        let usage = "expected PASS:COMMAND, as in 'gvn:python3 my_pass.py'";
        let (name, command) =
            text.split_once(':').filter(|it| !it.1.trim().is_empty()).ok_or(usage)?;
        let (pass, first, last) = (pass_named(name)?, Pass::DesugarLambda, Pass::Lower);
        if !(first..=last).contains(&pass) {
            return Err(format!("the pass must be one of those from {first} to {last}"));
        }
        Ok(FilterFlag { pass, command: command.into() })
    }

    pub(super) fn instead(text: &str) -> Result<FilterFlag, String> {
        let (flag, name) = (FilterFlag::after(text)?, text.split(':').next());
        if flag.pass.part_of() == name && Some(flag.pass.name()) != name {
            let passes =
                Vec::from_iter(name.into_iter().flat_map(Pass::all_called).map(Pass::name));
            return Err(format!("that is several passes; name one of {}", passes.join(", ")));
        }
        Ok(flag)
    }
}

/// In the order of their steps. Each command starts when it is first needed.
pub(super) fn filters(settings: &Settings) -> Vec<Rc<Filter>> {
    let mut after = Vec::from_iter(&settings.filter);
    after.sort_by_key(|flag| flag.pass);
    let after = after.into_iter().zip(1..).map(|(flag, number)| (Some(number), flag));
    let all = settings.replace.iter().map(|flag| (None, flag)).chain(after);
    let timeout = settings.filter_timeout.unwrap_or(Duration::from_secs(10));
    let mut filters = Vec::from_iter(all.map(|(number, flag)| {
        Rc::new(filter(Step { pass: flag.pass, filter: number }, &flag.command, timeout))
    }));
    filters.sort_by_key(|filter| filter.step);
    filters
}

fn filter(step: Step, command: &str, timeout: Duration) -> Filter {
    let process = Rc::new(RefCell::new(Process::new(command, timeout)));
    let asked = process.clone();
    let run = move |input: &Stage, world: Option<&dyn World>| {
        let exchange = Exchange::new(input);
        let fault = |message| Fault {
            function: exchange.subject(),
            span: Span::default(),
            message,
            excerpt: None,
        };
        let answer = asked.borrow_mut().ask(exchange.line()).map_err(fault)?;
        exchange.read(&answer, step.pass, world).map_err(|refusal| {
            asked.borrow_mut().abandon();
            match refusal {
                Refusal::NoJson(error, start) => fault(no_json(&error, &start)),
                Refusal::Unreadable(mistake) => {
                    fault(format!("its answer cannot be read: {mistake}"))
                }
                Refusal::Broken(broken) => broken,
            }
        })
    };
    let filter = Filter::new(step, command.into(), Box::new(run));
    STARTED.with_borrow_mut(|all| all.push((filter.to_string(), process)));
    filter
}

fn no_json(error: &str, start: &str) -> String {
    let advice = match start {
        "{" => "the whole answer must be on one line",
        _ => "only answers may go to standard output; print anything else to standard error",
    };
    format!("its answer is no JSON: {error}\nit began: {start}\n{advice}")
}

/// Ends the input of every filter, and waits for it to end too. It may have something to say then.
pub fn end_filters() -> Result<(), Failure> {
    let end = |(flag, process): (String, Rc<RefCell<Process>>)| {
        process
            .borrow_mut()
            .end()
            .err()
            .map(|message| Failure::Stopped(format!("`{flag}` {message}")))
    };
    let failures = Vec::from_iter(STARTED.take().into_iter().filter_map(end));
    failures.into_iter().next().map_or(Ok(()), Err)
}
