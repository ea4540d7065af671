//! Also lists what the inner functions use.

use nanojs_ir::tree::{CollectedTable, Free, FreeTable};

pub fn run(table: CollectedTable) -> FreeTable {
    let capturing = crate::propagate::run(crate::free_vars::run(table));
    capturing.with_captures(|function| Free(function.captures.0.clone()))
}
