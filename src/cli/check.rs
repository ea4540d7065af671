//! What `--check-passes` prints.

use std::io;

use nanojs_passes::Pass;
use nanojs_runtime::Stream;

use super::dump::{diff, widest};
use super::style::{ADDED, Painter, REMOVED};
use crate::driver::{Compiler, Console, Failure, Finding, Resource, Unit, check_passes};

pub fn run(compiler: &Compiler, unit: &Unit, console: &dyn Console) -> Result<(), Failure> {
    let painter = Painter::for_stream(&io::stdout());
    let say = |text: String| console.write(Stream::Output, &text);
    let width = widest(Pass::name) + 2;
    let progress = |pass: Pass, until: Option<Resource>| {
        let result = match *Pass::runnable().start() {
            first if pass < first => "verified",
            first if pass == first => "verified, and run to compare with",
            _ if pass.runs_with() != pass => "verified",
            _ => "verified, same behaviour",
        };
        let until = until.map(|it| format!(" until the {} runs out", name(it))).unwrap_or_default();
        say(format!("{pass:<width$}{}{until}\n", painter.paint(ADDED, result)));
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
            let name = pass.map_or("back end", Pass::name);
            say(format!(
                "{name:<width$}{}\n",
                painter.paint(REMOVED, "changes what the program does:")
            ));
            say(diff(&before, &after, painter));
            Err(Failure::Stopped(match pass {
                Some(pass) => {
                    let suspects = Pass::ALL.iter().filter(|it| it.runs_with() == pass);
                    let names = Vec::from_iter(suspects.map(|it| format!("`{it}`"))).join(" or ");
                    format!("{names} is the first pass that changes what the program does")
                }
                None => "every pass agrees alone, but a run with feedback does not".into(),
            }))
        }
    }
}

fn name(resource: Resource) -> &'static str {
    match resource {
        Resource::Stack => "stack",
        Resource::Memory => "memory",
    }
}
