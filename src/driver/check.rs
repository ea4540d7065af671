//! `--check-passes`: runs a program after each pass, to find the first that changes what it does.

use std::rc::Rc;

use nanojs_passes::Pass;

use super::{Compiler, Failure, Recording, Session, Unit};

/// How many calls and turns of loops the first run may take.
const STEP_LIMIT: u64 = 100_000_000;

pub enum Finding {
    /// Every pass keeps the program's behaviour, which is this.
    Agreement(String),
    /// The program behaves as `before` up to this pass, and as `after` once it has run. No pass means the
    /// whole pipeline, working from feedback as it does in an ordinary run.
    Difference { pass: Option<Pass>, before: String, after: String },
}

/// A failure is a syntax error, a verifier's refusal, or a program that is too long to check.
/// `progress` is told of each pass that has kept the behaviour.
pub fn check_passes(
    compiler: &Compiler,
    unit: &Unit,
    mut progress: impl FnMut(Pass),
) -> Result<Finding, Failure> {
    let first = *Pass::RUNNABLE.start();
    let (before, steps) = observe(compiler, unit, Some(first), STEP_LIMIT)?;
    if steps >= STEP_LIMIT {
        let reason =
            format!("the program is too long to check: it makes over {steps} calls and turns");
        return Err(Failure::Stopped(reason));
    }
    Pass::ALL.iter().filter(|&&pass| pass <= first).for_each(|&pass| progress(pass));

    for pass in runnable_passes().skip(1).map(Some).chain([None]) {
        let (after, _) = observe(compiler, unit, pass, steps_allowed_after(steps))?;
        if after != before {
            return Ok(Finding::Difference { pass, before, after });
        }
        pass.map(&mut progress);
    }
    Ok(Finding::Agreement(before))
}

/// The passes whose output this build can run.
pub fn runnable_passes() -> impl Iterator<Item = Pass> {
    let can_run = |pass: &Pass| {
        Pass::RUNNABLE.contains(pass) && (*pass != Pass::Lower || nanojs_backend::HAS_JIT)
    };
    Pass::ALL.iter().copied().filter(can_run)
}

/// A pass may add steps to those of the first run, but one that multiplies them has made a loop endless.
pub fn steps_allowed_after(first_run: u64) -> u64 {
    4 * first_run + 10_000
}

/// All that the program prints and how it ends, and the steps that it takes.
pub fn observe(
    compiler: &Compiler,
    unit: &Unit,
    run_after: Option<Pass>,
    step_limit: u64,
) -> Result<(String, u64), Failure> {
    let mut compiler = compiler.clone();
    compiler.settings.run_after = run_after;
    compiler.settings.step_limit = Some(step_limit);
    compiler.settings.verify = true;
    let recording = Rc::new(Recording::default());
    let mut session = Session::new(compiler, recording.clone(), unit.argv.clone())?;
    session.make_repeatable();
    let ending = match session.run(unit.clone()) {
        Ok(()) => String::new(),
        Err(failure @ (Failure::Syntax(..) | Failure::Faulty(..))) => return Err(failure),
        Err(Failure::Exit(code)) => format!("[exit code {code}]\n"),
        Err(failure) => format!("[{}]\n", failure.heading()),
    };
    Ok((recording.output.take() + &recording.errors.take() + &ending, session.steps_taken()))
}
