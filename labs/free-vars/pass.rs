//! `free-vars`: each function lists the variables that its own body uses and does not bind.

use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{CollectedTable, Free, FreeTable, Function, Lifted};

pub fn run(table: CollectedTable) -> FreeTable {
    table.with_captures(|function| Free(free_variables(function)))
}

/// Your work goes here. As it stands, it finds nothing.
fn free_variables(_function: &Function<Lifted, ()>) -> Vec<VariableId> {
    Vec::new()
}
