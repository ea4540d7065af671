//! `propagate`: a function also captures what the closures that it makes need from further out.

use nanojs_ir::tree::{Captures, CapturingTable, FreeTable};

/// Your work goes here. As it stands, each function captures its own free variables and no more.
pub fn run(table: FreeTable) -> CapturingTable {
    table.with_captures(|function| Captures(function.captures.0.clone()))
}
