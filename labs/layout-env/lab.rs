//! Where the strategy goes, and what it is for: closures are flat, with a cell only where a copy could go stale.

use std::collections::HashSet;

use nanojs::internal::{Lab, Trial};
use nanojs_ir::storage::Storage;
use nanojs_ir::tree::{CapturingTable, Closed, ClosedTable, Stored};
use nanojs_passes::Pass;
use nanojs_passes::analysis::usage::Usages;
use nanojs_passes::closures::layout_env::rewrite;

pub const LAB: Lab = Lab {
    name: "layout-env",
    pass: Pass::LayoutEnv,
    swap: |compiler| {
        compiler.pipeline.passes.layout_env = |table, _, remarks| {
            let usages = Usages::of(&table);
            rewrite::run(table, &usages, super::pass::strategy(&usages), remarks)
        }
    },
    intent,
};

fn intent(trial: &Trial) -> Result<(), String> {
    let before: CapturingTable = trial.after(Pass::Propagate);
    let after: ClosedTable = trial.after(Pass::LayoutEnv);
    let usages = Usages::of(&before);
    let changes = |&it: &_| usages.is_captured(it) && usages.get(it).changes_after_capture;
    for (old, new) in before.functions.iter().zip(&after.functions) {
        let label = &old.name.label;
        let (needed, held) = (old.captures.0.len(), new.captures.len());
        if held > needed {
            return Err(format!(
                "a closure of `{label}` should hold {needed} values, but holds {held}"
            ));
        }
        let needed = old.locals().filter(changes).collect::<HashSet<_>>().len();
        let is_record =
            |form: &&Closed| matches!(form, Closed::Stored(Stored(Storage::MakeRecord { .. }, _)));
        let made = new.tree.forms().filter(is_record).count();
        if made > needed {
            return Err(format!(
                "`{label}` should make {needed} cells, one for each of its variables that changes \
                 after capture, but makes {made}"
            ));
        }
    }
    Ok(())
}
