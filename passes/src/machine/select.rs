//! `select`: covers the low IR with the target's instructions, over virtual registers.
//!
//!     %1: i64 = shl i, 3
//!     %2: i64 = add elements, %1
//!     %3: i64 = load [%2 + 8]          =>     cmp.i64 [elements + i*8 + 8], 0
//!     %4: i8 = eq %3, 0                       je then else after
//!     branch %4, then, after
//!
//! It is *maximal munch*: each operation takes as many of those that feed it as one instruction can hold. It goes
//! backwards, so when it reaches an operation it knows whether anything has asked for the result in a register. If
//! nothing has, its users have swallowed it.

use nanojs_ir::assembly::{Routines, Selected, Target};
use nanojs_ir::graph::machine::{Low, LowVersions};
use nanojs_ir::graph::{Function, Op};

use crate::rules::instructions;
use crate::support::selector::Selector;

pub fn run(low: LowVersions, target: Target) -> Routines<Selected> {
    Routines(low.iter().map(|version| select(version, target)).collect())
}

// ANCHOR: select
fn select(low: &Function<Low>, target: Target) -> Selected {
    let mut out = Selector::new(low, target);
    for (id, block) in low.blocks().rev() {
        out.cover_terminator(id, |out| instructions::terminator(out, block));
        for it in block.instructions.iter().rev() {
            if !it.op.is_removable() || out.is_needed(it.result) {
                out.cover(it, |out| instructions::operation(out, it));
            }
        }
        if id == low.entry() {
            out.cover_entry(|out| instructions::parameters(out, &block.parameters));
        }
        out.end_block(id);
    }
    Selected(out.finish())
}
// ANCHOR_END: select
