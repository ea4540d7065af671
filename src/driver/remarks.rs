//! What the passes decide about a program, and why.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;

use nanojs_backend::{DeoptimizationCount, Showing};
use nanojs_ir::{Remark, Remarks};
use nanojs_passes::{Pass, Pipeline};

use super::{Compiler, Failure, Recording, Session, Unit, rehearsal};

/// Stands for the pass in a remark on guards that failed.
pub const GUARDS: &str = "guards";

/// The remarks on every function, or on those called `only`: by function, and in the order of the passes
/// within each. The program is not run, unless the settings ask for a profile.
pub fn remarks(
    compiler: &Compiler,
    unit: Unit,
    only: Option<&str>,
) -> Result<Vec<Remark>, Failure> {
    let mut early = Remarks::enabled();
    let stage = compiler.compile(unit.clone(), Pass::LayoutEnv, &mut early, |_| {})?;
    let late = Rc::new(RefCell::new(Remarks::enabled()));
    let passes = Pipeline { remarks: late.clone(), ..compiler.pipeline.clone() };
    rehearsal::show(
        compiler,
        &unit,
        stage,
        only,
        &passes,
        Showing::Lowered { by_nano: false, by_cranelift: None },
    )?;

    let mut all = [early.as_slice(), late.borrow().as_slice()].concat();
    if compiler.settings.profile && compiler.settings.compiled.is_none() {
        all.extend(failed_guards(compiler, unit)?);
    }
    all.retain(|remark| only.is_none_or(|name| remark.function.answers_to(name)));
    let mut seen = HashSet::new();
    all.retain(|it| seen.insert((it.function.id.index(), it.span, it.message.clone())));
    all.sort_by_key(|remark| remark.function.id.index());
    Ok(all)
}

/// The run that gathers feedback is only interpreted, so this takes another, with the chosen engine.
fn failed_guards(compiler: &Compiler, unit: Unit) -> Result<Vec<Remark>, Failure> {
    let (source, unit) = (unit.source.clone(), unit.entry().clone());
    let mut session =
        Session::new(compiler.clone(), Rc::new(Recording::default()), unit.invocation.clone())?;
    // A run that ends badly has counted its deoptimizations all the same.
    session.run(unit).ok();
    let own =
        session.deoptimization_counts().into_iter().filter(|it| it.source.is_same_file(&source));
    let remark = |DeoptimizationCount { function, span, count, .. }| {
        let times = if count == 1 { "once".into() } else { format!("{count} times") };
        let message = format!("a guard failed {times}, here or just after; the code deoptimized");
        Remark { pass: GUARDS, function, span, message }
    };
    Ok(own.map(remark).collect())
}
