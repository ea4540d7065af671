//! Where the pass goes, and what it is for: functions get the signatures that each program expects.

use nanojs::internal::{Lab, Trial};
use nanojs_ir::script::Input;
use nanojs_passes::Pass;

pub const LAB: Lab = Lab {
    name: "eligibility",
    pass: Pass::Eligibility,
    swap: |compiler| compiler.pipeline.passes.eligibility = super::pass::run,
    intent,
};

/// `// expect f: (int, item) -> float` shows the arguments and the result; `none` is no native version.
fn intent(trial: &Trial) -> Result<(), String> {
    let world = trial.world();
    trial.meets_expectations(|name| {
        let native = trial.signed(world.function(name)?, &world).header.native;
        Some(native.map_or("none".into(), |mut signature| {
            let inputs = signature.parameters.iter().copied();
            signature.parameters = inputs.filter(|it| matches!(it.0, Input::Argument(_))).collect();
            signature.to_string()
        }))
    })
}
