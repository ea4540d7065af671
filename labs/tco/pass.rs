//! `tco`: a function that tail-calls itself jumps to its own start.

use nanojs_ir::Remarks;
use nanojs_ir::graph::world::World;
use nanojs_ir::graph::{Builder, Function, Looped, Signed};

/// Your work goes here. As it stands, it copies the function block by block.
pub fn run(input: Function<Signed>, _world: &dyn World, _: &mut Remarks) -> Function<Looped> {
    let input: Function<Looped> = input.into();
    let mut out = Builder::copy_of(&input, input.header.clone());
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
