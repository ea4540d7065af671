//! Lists the calls that are running, for a stack trace.
//!
//! The interpreter's frames and compiled ones alternate on one stack, so their addresses put them in order. Each is at
//! a site, and a site knows the calls that it was inlined at.

use std::ops::ControlFlow::{self, Continue};

use nanojs_ir::graph::Site;
use nanojs_runtime::ActiveCall;

use super::activations::Activations;
use super::caller::Caller;

/// `compiled` gives the address and the site of each frame of machine code, innermost first.
pub fn walk_stack(
    engine: &impl Caller,
    compiled: impl Iterator<Item = (usize, Site)>,
    visit: &mut dyn FnMut(ActiveCall) -> ControlFlow<()>,
) {
    let mut is_innermost = true;
    _ = walk_sites(engine.activations(), compiled, |site| {
        for site in site.stack() {
            // A tail call that inlining has made a plain one leaves no frame either, once its callee has begun.
            if std::mem::take(&mut is_innermost) || !site.is_tail_call {
                let function = engine.program().function_at(site);
                visit(ActiveCall {
                    function: function.info(),
                    source: function.source(),
                    span: site.span,
                    is_in_try: site.is_in_try,
                })?;
            }
        }
        Continue(())
    });
}

fn walk_sites(
    interpreted: &Activations<Site>,
    compiled: impl Iterator<Item = (usize, Site)>,
    mut visit: impl FnMut(&Site) -> ControlFlow<()>,
) -> ControlFlow<()> {
    interpreted.walk(|interpreted| {
        let mut interpreted = interpreted.peekable();
        for (address, site) in compiled {
            while let Some((_, inner)) = interpreted.next_if(|&(other, _)| other < address) {
                visit(inner)?;
            }
            visit(&site)?;
        }
        interpreted.try_for_each(|(_, site)| visit(site))
    })
}
