//! Runs a program after one pass, in a way that can be repeated, and records what it does.

use std::cell::OnceCell;
use std::rc::Rc;

use nanojs_passes::Pass;

use super::{Compiler, Failure, Recording, Session, Unit};

/// What one stage may rightly need more of than another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resource {
    Stack,
    Memory,
}

pub struct Run {
    /// All that the program prints, and how it ends.
    pub behaviour: String,
    pub fuel_used: u64,
    /// What it first ran out of, whether or not that ended it.
    pub shortage: Option<Resource>,
    /// What it had printed to each stream by then.
    printed: [String; 2],
}

impl Run {
    /// Whether the two print the same for as long as neither has run out of anything.
    pub(super) fn starts_like(&self, other: &Run) -> bool {
        self.printed.iter().zip(&other.printed).all(|(own, others)| {
            (self.shortage.is_some() && others.starts_with(own))
                || (other.shortage.is_some() && own.starts_with(others))
        })
    }
}

pub fn observe(
    compiler: &Compiler,
    unit: &Unit,
    run_after: Option<Pass>,
    fuel: impl Into<Option<u64>>,
) -> Result<Run, Failure> {
    let mut compiler = compiler.clone();
    compiler.settings.run_after = run_after;
    compiler.settings.fuel = fuel.into();
    compiler.settings.verify = true;
    let (recording, at_overflow) = (Rc::new(Recording::default()), Rc::new(OnceCell::new()));
    let mut session = Session::new(compiler, recording.clone(), unit.invocation.clone())?;
    session.make_repeatable();
    let out_of_memory = session.enter(|vm| {
        let (recording, at_overflow) = (recording.clone(), at_overflow.clone());
        vm.on_stack_overflow(move || _ = at_overflow.get_or_init(|| printed(&recording)));
        Ok(vm.out_of_memory_message())
    })?;
    let (ending, shortage) = match session.run(unit.clone()) {
        Ok(()) => (String::new(), None),
        Err(
            failure @ (Failure::Syntax(..)
            | Failure::Nir(..)
            | Failure::Faulty(..)
            | Failure::Filter(..)),
        ) => {
            return Err(failure);
        }
        Err(Failure::Exit(code)) => (format!("[exit code {code}]\n"), None),
        Err(failure) => {
            let is_full = matches!(&failure, Failure::Stopped(reason) if *reason == out_of_memory);
            (format!("[{}]\n", failure.heading()), is_full.then_some(Resource::Memory))
        }
    };
    let all = printed(&recording);
    Ok(Run {
        behaviour: all.concat() + &ending,
        fuel_used: session.fuel_used(),
        shortage: at_overflow.get().map(|_| Resource::Stack).or(shortage),
        printed: at_overflow.get().cloned().unwrap_or(all),
    })
}

fn printed(recording: &Recording) -> [String; 2] {
    [&recording.output, &recording.errors].map(|stream| stream.borrow().clone())
}
