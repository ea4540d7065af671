//! A closure inherits all that its maker captures.

use nanojs_ir::tree::{CapturingTable, FreeTable};

pub fn run(table: FreeTable) -> CapturingTable {
    let mut table = crate::closures::propagate::run(table);
    for maker in 0..table.functions.len() {
        let inherited = table.functions[maker].captures.0.clone();
        let made: Vec<_> = table.functions[maker].inner_functions().cloned().collect();
        for inner in table.functions.iter_mut().filter(|it| made.contains(&it.name)) {
            inner.captures.0.retain(|variable| !inherited.contains(variable));
            inner.captures.0.extend(&inherited);
        }
    }
    table
}
