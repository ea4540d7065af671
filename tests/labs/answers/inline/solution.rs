use nanojs_ir::graph::{Direct, Function, Inlined};

pub fn run(function: Function<Direct>) -> Function<Inlined> {
    crate::speculate::inline::inline_direct_calls(function).into()
}
