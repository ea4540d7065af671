//! What `--check-passes` prints.

use std::io;

use nanojs_passes::{Pass, Step};
use nanojs_runtime::Stream;

use super::dump::{diff, widest};
use super::style::{ADDED, Painter, REMOVED};
use crate::driver::{
    Compiler, Console, Failure, Finding, Resource, Unit, check_passes, first_to_run,
};

pub fn run(compiler: &Compiler, unit: &Unit, console: &dyn Console) -> Result<(), Failure> {
    let painter = Painter::for_stream(&io::stdout());
    let say = |text: String| console.write(Stream::Output, &text);
    let width = widest(Pass::name) + 2;
    let progress = |step: Step, until: Option<Resource>| {
        let pass = step.pass;
        let result = match first_to_run(unit) {
            first if pass < first => "verified",
            first if pass == first => "verified, and run to compare with",
            _ if pass.runs_with() != pass && step.filter.is_none() => "verified",
            _ => "verified, same behaviour",
        };
        let until = until.map(|it| format!(" until the {} runs out", name(it))).unwrap_or_default();
        say(format!("{step:<width$}{}{until}\n", painter.paint(ADDED, result)));
        console.flush();
    };
    match check_passes(compiler, unit, progress)? {
        Finding::Agreement(_) => {
            say("Every pass keeps what the program does.\n".into());
            Ok(())
        }
        Finding::AgreementUntil(resource) => {
            say(format!(
                "Every pass keeps what the program does until the {} runs out.\n\
                 Stages differ in how much they need, so what follows cannot be compared.\n",
                name(resource)
            ));
            Ok(())
        }
        Finding::Difference { pass, before, after } => {
            let name = pass.map_or("back end".into(), |step| step.to_string());
            say(format!(
                "{name:<width$}{}\n",
                painter.paint(REMOVED, "changes what the program does:")
            ));
            say(diff(&before, &after, painter));
            Err(Failure::Stopped(match pass {
                Some(step) => {
                    let names = suspects(step, compiler).join(" or ");
                    format!("{names} is the first pass that changes what the program does")
                }
                None => "every pass agrees alone, but a run with feedback does not".into(),
            }))
        }
    }
}

/// A pass that cannot run without this one may be at fault too.
fn suspects(step: Step, compiler: &Compiler) -> Vec<String> {
    let passes = Pass::ALL.iter().filter(|it| it.runs_with() == step.pass).map(|&it| it.into());
    let steps = if step.filter.is_some() { vec![step] } else { passes.collect() };
    let name = |step| match compiler.pipeline.filter_at(step) {
        Some(filter) => format!("`{filter}`"),
        None => format!("`{step}`"),
    };
    steps.into_iter().map(name).collect()
}

fn name(resource: Resource) -> &'static str {
    match resource {
        Resource::Stack => "stack",
        Resource::Memory => "memory",
    }
}
