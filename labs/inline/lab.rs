//! Where the pass goes, and what it is for: no direct call stays a call.

use std::rc::Rc;

use nanojs::internal::{Lab, Trial};
use nanojs_ir::Remarks;
use nanojs_ir::graph::{DirectOp, Site};
use nanojs_passes::Pass;

pub const LAB: Lab = Lab {
    name: "inline",
    pass: Pass::Inline,
    swap: |compiler| compiler.pipeline.passes.inline = |it, _, _, _| super::pass::run(it),
    intent,
};

fn intent(trial: &Trial) -> Result<(), String> {
    let (world, passes) = (trial.world(), &trial.compiler.pipeline.passes);
    let remarks = &mut Remarks::default();
    for function in world.functions() {
        let looped = (passes.tco)(trial.signed(function, &world), &world, remarks);
        let before = (passes.resolve_callees)(looped, &world, remarks);
        let after = super::pass::run(before.clone());
        let left = Trial::expected_calls(&after);
        for call in before.instructions() {
            if let DirectOp::DirectCall(direct) = &call.op
                && left.iter().any(|it| is_same(&it.site, &call.site))
            {
                let (caller, callee) = (&before.name.label, &direct.function.label);
                return Err(format!(
                    "in `{caller}`, `{callee}` should be inlined, but it is called"
                ));
            }
        }
    }
    Ok(())
}

fn is_same(one: &Site, other: &Site) -> bool {
    one.index == other.index && Rc::ptr_eq(&one.frame, &other.frame)
}
