//! Unboxes a numeric result even where it comes from a tail call of another function.

use nanojs_ir::graph::world::World;
use nanojs_ir::graph::{Function, Representation, Signed, Typed};
use nanojs_ir::{Remarks, Type};

pub fn run(
    function: Function<Typed>,
    world: &dyn World,
    remarks: &mut Remarks,
) -> Function<Signed> {
    let mut signed = crate::speculate::eligibility::run(function, world, remarks);
    let result = signed.header.result;
    if let Some(signature) = signed.header.native.as_mut().filter(|_| result.is(Type::NUMBER)) {
        signature.result = Representation::of(result);
    }
    signed
}
