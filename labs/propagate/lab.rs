//! Where the pass goes, and what it is for: every capture set is the least that will do.

use std::collections::{HashMap, HashSet};

use nanojs::internal::{Lab, Trial};
use nanojs_ir::tree::CapturingTable;
use nanojs_passes::Pass;

pub const LAB: Lab = Lab {
    name: "propagate",
    pass: Pass::Propagate,
    swap: |compiler| compiler.pipeline.passes.propagate = super::pass::run,
    intent,
};

/// The verifier has seen to it that no capture is missing. Functions nest as a tree, so if each capture has
/// a reason, then the innermost of those reasons is a use.
fn intent(trial: &Trial) -> Result<(), String> {
    let table: CapturingTable = trial.after(Pass::Propagate);
    let captures: HashMap<_, _> =
        table.functions.iter().map(|it| (it.name.id, &it.captures.0)).collect();
    for function in &table.functions {
        let passed_on = function.inner_functions().flat_map(|inner| captures[&inner.id]).copied();
        let needed: HashSet<_> = function.uses().chain(passed_on).collect();
        if let Some(&spare) = function.captures.0.iter().find(|it| !needed.contains(it)) {
            let (label, name) = (&function.name.label, &table.script.variables[spare].name);
            return Err(format!(
                "`{label}` should capture only what it or its closures need, but captures `{name}`"
            ));
        }
    }
    Ok(())
}
