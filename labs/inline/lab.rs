//! Where the pass goes, and what it is for: while the guesses hold, small callees are not called, and large
//! ones still are.

use std::rc::Rc;

use nanojs::internal::{Lab, Trial};
use nanojs_ir::Remarks;
use nanojs_ir::graph::world::World;
use nanojs_ir::graph::{Basic, Instruction};
use nanojs_ir::operation::CallKind;
use nanojs_passes::Pass;

/// Between these sizes, in instructions, the choice is the student's.
const SMALL: usize = 8;
const LARGE: usize = 60;

pub const LAB: Lab = Lab {
    name: "inline",
    pass: Pass::Inline,
    swap: |compiler| compiler.pipeline.passes.inline = super::pass::run,
    intent,
};

fn intent(trial: &Trial) -> Result<(), String> {
    let (world, passes) = (trial.world(), &trial.compiler.pipeline.passes);
    let remarks = &mut Remarks::default();
    for function in world.functions() {
        let before = (passes.tco)(trial.signed(function, &world), &world, remarks);
        let after = (passes.inline)(before.clone(), &world, remarks);
        let left = Trial::expected_calls(&after);
        for call in Trial::expected_calls(&before) {
            let Some(callee) = &before.notes[call.operands[0]].function else { continue };
            let size = world.body(callee.id).map_or(0, |body| body.instructions().count());
            let is_plain = call.op.call().is_some_and(|it| it.kind != CallKind::Construct);
            let is_same = |it: &&Instruction<Basic>| {
                it.site.index == call.site.index && Rc::ptr_eq(&it.site.frame, &call.site.frame)
            };
            let (should_be, is) = match left.iter().any(is_same) {
                true if size <= SMALL && is_plain && *callee != before.name => {
                    ("inlined", "called")
                }
                false if size >= LARGE => ("called", "inlined"),
                _ => continue,
            };
            let (caller, callee) = (&before.name.label, &callee.label);
            return Err(format!(
                "in `{caller}`, `{callee}` (of size {size}) should be {should_be}, but it is {is}"
            ));
        }
    }
    Ok(())
}
