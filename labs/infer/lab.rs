//! Where the evidence goes, and what it is for: parameters get the types that each program expects.

use nanojs::internal::{Lab, Trial};
use nanojs_ir::graph::Value;
use nanojs_passes::Pass;
use nanojs_passes::speculate::infer;

pub const LAB: Lab = Lab {
    name: "infer",
    pass: Pass::Infer,
    swap: |compiler| {
        compiler.pipeline.passes.infer = |function, world, remarks| {
            infer::run_with(super::pass::gather, function, world, remarks)
        }
    },
    intent,
};

/// `// expect half.x: float` speaks of the parameter `x` of `half`.
fn intent(trial: &Trial) -> Result<(), String> {
    let world = trial.world();
    trial.meets_expectations(|subject| {
        let (function, parameter) = subject.rsplit_once('.')?;
        let typed = trial.typed(world.function(function)?, &world);
        let is_named =
            |value: Value| typed.names.values[value].0.as_ref().is_some_and(|it| *it == parameter);
        let (_, value) = typed.inputs().find(|&(_, value)| is_named(value))?;
        Some(typed.notes[value].value_type.to_string())
    })
}
