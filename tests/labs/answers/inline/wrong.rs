//! Forgets that the caller's `catch` covers the callee's body.

use nanojs_ir::graph::{Direct, Function, Inlined};

pub fn run(function: Function<Direct>) -> Function<Inlined> {
    let mut inlined = crate::speculate::inline::inline_direct_calls(function);
    for block in inlined.blocks.values_mut() {
        if block.instructions.iter().any(|it| it.site.frame.caller.is_some() && !it.site.is_in_try)
        {
            block.handler = None;
        }
    }
    inlined.tidy();
    inlined.into()
}
