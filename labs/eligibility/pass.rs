//! `eligibility`: decides whether a function gets a native version beside its boxed one.

use nanojs_ir::Remarks;
use nanojs_ir::graph::world::World;
use nanojs_ir::graph::{Function, Signature, Signed, Typed};

pub fn run(
    function: Function<Typed>,
    world: &dyn World,
    remarks: &mut Remarks,
) -> Function<Signed> {
    let decision = decide(&function, world);
    remarks.add("eligibility", &function.name, function.site.span, || match &decision {
        Ok(signature) => format!("is native: {signature}"),
        Err(reason) => format!("is not native: {reason}"),
    });
    function.with_native_version(decision.ok())
}

/// Your work goes here: a signature, or the reason why there is none. As it stands, there never is one.
fn decide(_function: &Function<Typed>, _world: &dyn World) -> Result<Signature, &'static str> {
    Err("nothing decides yet")
}
