//! What the passes decide about a program, and why.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;

use nanojs_backend::Showing;
use nanojs_ir::{Remark, Remarks};
use nanojs_passes::{FunctionPipeline, Pass};

use super::{Compiler, Failure, Session, Unit};

/// The remarks on every function, or on those called `only`: by function, and in the order of the passes
/// within each. The program is not run, unless the settings ask for a profile.
pub fn remarks(
    compiler: &Compiler,
    unit: Unit,
    only: Option<&str>,
) -> Result<Vec<Remark>, Failure> {
    let mut early = Remarks::enabled();
    compiler.compile(unit.clone(), Pass::LayoutEnv, &mut early, |_, _| {})?;
    let late = Rc::new(RefCell::new(Remarks::enabled()));
    let passes = FunctionPipeline { remarks: late.clone(), ..compiler.function_pipeline.clone() };
    Session::show(compiler, unit, only, &passes, Showing::Optimized)?;

    let mut all = [early.as_slice(), late.borrow().as_slice()].concat();
    all.retain(|remark| only.is_none_or(|name| remark.function.answers_to(name)));
    let mut seen = HashSet::new();
    all.retain(|it| seen.insert((it.function.id.index(), it.span, it.message.clone())));
    all.sort_by_key(|remark| remark.function.id.index());
    Ok(all)
}
