//! Forgets that the caller's `catch` covers the callee's body.

use nanojs_ir::Remarks;
use nanojs_ir::graph::world::World;
use nanojs_ir::graph::{Function, Inlined, Looped};

pub fn run(input: Function<Looped>, world: &dyn World, remarks: &mut Remarks) -> Function<Inlined> {
    let mut inlined = crate::speculate::inline::run(input, world, remarks);
    for block in inlined.blocks.values_mut() {
        if block.instructions.iter().any(|it| it.site.frame.caller.is_some() && !it.site.is_in_try)
        {
            block.handler = None;
        }
    }
    inlined.tidy();
    inlined
}
