//! On-stack replacement (OSR): a copy of a function that starts at one of its loops, so that a loop which is
//! already running in the interpreter can go on in machine code.
//!
//! The copy's arguments are the header's parameters and then the other values that are live there.

use nanojs_ir::graph::{BlockId, Builder, Edge, Function, Parameter, Plain, Site, Value};
use nanojs_ir::script::Input;

use crate::support::redefine::restore_ssa;

/// `arguments` gives each of those values a site for its feedback.
pub fn at_loop(
    input: &Function<Plain>,
    header: BlockId,
    arguments: &[(Value, Site)],
) -> Function<Plain> {
    let mut out = Builder::<Plain>::like(input, ());
    out.keep_constants(input, |_, _| ());
    out.start_at_new_entry();
    for ((value, site), index) in arguments.iter().zip(0..) {
        out.add_parameter(
            Parameter { input: Input::Argument(index), annotation: None, site: site.clone() },
            *value,
        );
    }
    out.jump(Edge::new(header, input.blocks[header].parameters.iter().copied()));
    for (id, block) in input.blocks() {
        out.copy_block(id, block);
    }
    restore_ssa(out, &arguments.iter().map(|&(value, _)| value).collect())
}
