//! `inline`: each direct call gives way to a copy of its callee's body.

use nanojs_ir::graph::{Builder, Direct, Function, Inlined};

use crate::support::call_site::DirectSite;

pub fn run(function: Function<Direct>) -> Function<Inlined> {
    let calls = DirectSite::all_in(&function);
    let mut out = Builder::editing(function);
    for call in &calls {
        inline(call, &mut out);
    }
    out.finish().into()
}

/// Your work goes here. As it stands, it leaves the call alone.
fn inline(_call: &DirectSite, _out: &mut Builder<Direct>) {}
