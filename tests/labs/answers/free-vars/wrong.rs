//! Also lists what the inner functions use.

use nanojs_ir::tree::{CollectedTable, Free, FreeTable};

pub fn run(table: CollectedTable) -> FreeTable {
    let capturing = crate::closures::propagate::run(crate::closures::free_vars::run(table));
    capturing.with_captures(|function| Free(function.captures.0.clone()))
}
