//! `inline`: puts small callees in place.

use nanojs_ir::Remarks;
use nanojs_ir::graph::world::World;
use nanojs_ir::graph::{Builder, Function, Inlined, Looped};

/// Your work goes here. As it stands, it copies the function block by block.
pub fn run(input: Function<Looped>, _world: &dyn World, _: &mut Remarks) -> Function<Inlined> {
    let mut out: Builder<Inlined> = Builder::copy_of(&input, input.header.clone());
    for (id, block) in input.blocks() {
        out.begin(id, &block.parameters);
        out.handler = block.handler.clone();
        for instruction in &block.instructions {
            out.copy(instruction);
        }
        out.end(block.terminator.clone());
    }
    out.finish()
}
