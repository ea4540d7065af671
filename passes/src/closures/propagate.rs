//! `propagate`: a function also captures what the closures that it makes need from further out.
//!
//!     fn middle() { closure inner }   =>   fn middle() captures [x] { closure inner }
//!     fn inner() free [x] { x }            fn inner() captures [x] { x }
//!
//! The result is the least solution of
//!
//!     captures(f) = free(f) + (captures(g) - locals(f), for each closure g that f makes)
//!
//! Functions may call each other in circles, but they nest as a tree. So one round from the inside out
//! reaches the fixed point.

use nanojs_ir::script::{FunctionId, VariableId};
use nanojs_ir::tree::{Captures, CapturingTable, FreeTable};
use rustc_hash::{FxHashMap, FxHashSet};

// ANCHOR: run
pub fn run(table: FreeTable) -> CapturingTable {
    let mut captures: FxHashMap<FunctionId, Vec<VariableId>> = FxHashMap::default();
    // The table has every function before those that were inside it.
    for function in table.functions.iter().rev() {
        let own = &function.captures.0;
        let passed_on = function.inner_functions().flat_map(|inner| &captures[&inner.id]);

        let mut seen: FxHashSet<_> = function.locals().collect();
        let needed = own.iter().chain(passed_on).copied().filter(|&variable| seen.insert(variable));
        let needed = needed.collect();
        captures.insert(function.name.id, needed);
    }
    table.with_captures(|function| Captures(captures.remove(&function.name.id).unwrap_or_default()))
}
// ANCHOR_END: run
