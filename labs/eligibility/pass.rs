//! `eligibility`: decides whether a function gets a native version beside its boxed one.

use nanojs_ir::Remarks;
use nanojs_ir::graph::world::World;
use nanojs_ir::graph::{Function, Signature, Signed, Typed, Versions};

pub fn run(
    mut function: Function<Typed>,
    world: &dyn World,
    remarks: &mut Remarks,
) -> Function<Signed> {
    let decision = decide(&function, world);
    remarks.add("eligibility", &function.name, function.site.span, || match &decision {
        Ok(signature) => format!("is native: {signature}"),
        Err(reason) => format!("is not native: {reason}"),
    });
    let versions = Versions { result: function.header.0, native: decision.ok() };
    let notes = std::mem::take(&mut function.notes);
    function.annotate(versions, notes)
}

/// Your work goes here: a signature, or the reason why there is none. As it stands, there never is one.
fn decide(_function: &Function<Typed>, _world: &dyn World) -> Result<Signature, &'static str> {
    Err("nothing decides yet")
}
