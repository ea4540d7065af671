//! Trusts the name: it loops without testing the callee.

use nanojs_ir::Remarks;
use nanojs_ir::graph::world::World;
use nanojs_ir::graph::{Function, Looped, Signed, Terminator};

pub fn run(input: Function<Signed>, world: &dyn World, remarks: &mut Remarks) -> Function<Looped> {
    let mut looped = crate::speculate::tco::run(input, world, remarks);
    for block in looped.blocks.values_mut() {
        if let Terminator::Branch { arms: [speculated, _], site, .. } = &block.terminator
            && site.is_settled
        {
            block.terminator = Terminator::Jump(speculated.clone());
        }
    }
    looped.tidy();
    looped
}
