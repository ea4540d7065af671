//! `free-vars`: each function lists the variables that its own body uses and does not bind.
//!
//!     fn add.1(b) { a + b }   =>   fn add.1(b) free [a] { a + b }
//!
//! `uniquify` gave every variable its own identity, so no scopes need tracking: a set difference is enough.

use nanojs_ir::tree::{CollectedTable, Free, FreeTable};
use rustc_hash::FxHashSet;

// ANCHOR: run
pub fn run(table: CollectedTable) -> FreeTable {
    table.with_captures(|function| {
        // A variable joins `seen` at its first use, so the list is in that order and has no repeats.
        let mut seen: FxHashSet<_> = function.locals().collect();
        Free(function.uses().filter(|&variable| seen.insert(variable)).collect())
    })
}
// ANCHOR_END: run
