//! Where the pass goes, and what it is for: no list has a variable that its function does not use.

use std::collections::HashSet;

use nanojs::internal::{Lab, Trial};
use nanojs_ir::tree::FreeTable;
use nanojs_passes::Pass;

// ANCHOR: lab
pub const LAB: Lab = Lab {
    name: "free-vars",
    pass: Pass::FreeVars,
    swap: |compiler| compiler.pipeline.passes.free_vars = super::pass::run,
    intent,
};

/// The verifier has seen to it that no variable is missing.
fn intent(trial: &Trial) -> Result<(), String> {
    let table: FreeTable = trial.after(Pass::FreeVars);
    for function in &table.functions {
        let used: HashSet<_> = function.uses().collect();
        if let Some(&spare) = function.captures.0.iter().find(|it| !used.contains(it)) {
            let (label, name) = (&function.name.label, &table.script.variables[spare].name);
            return Err(format!(
                "`{label}` should list only what its own body uses, but lists `{name}`"
            ));
        }
    }
    Ok(())
}
// ANCHOR_END: lab
