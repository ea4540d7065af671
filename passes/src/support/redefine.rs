//! Restores SSA form after a pass has given some values a second definition.
//!
//! `generators` and on-stack replacement both add a way into the middle of a function, on which live values get
//! defined again. Every block that such a value is live into takes it as a parameter; `tidy` then drops the
//! parameters that turn out to merge nothing.

use la_arena::ArenaMap;
use nanojs_ir::graph::{BlockId, Builder, Function, Language, Value};
use rustc_hash::{FxHashMap, FxHashSet};

/// Finishes a function that defines each of `values` any number of times.
pub fn restore_ssa<L: Language<Note = ()>>(
    builder: Builder<L>,
    values: &FxHashSet<Value>,
) -> Function<L> {
    let mut function = builder.finish_untidy();
    let needs = needs(&function, values);
    for (id, block) in function.blocks.iter_mut() {
        let mut current = FxHashMap::default();
        let mut define = |value: &mut Value, current: &mut FxHashMap<Value, Value>| {
            if values.contains(value) {
                let copy = function.names.values.alloc(function.names.values[*value].clone());
                function.notes.insert(copy, ());
                current.insert(std::mem::replace(value, copy), copy);
            }
        };
        block.parameters.extend(needs[id].iter().copied());
        block
            .edges_mut()
            .for_each(|edge| edge.arguments.extend(needs[edge.target].iter().copied()));
        block.parameters.iter_mut().for_each(|parameter| define(parameter, &mut current));
        block
            .instructions
            .iter_mut()
            .for_each(|instruction| define(&mut instruction.result, &mut current));
        block.replace_uses(|value| current.get(&value).copied().unwrap_or(value));
    }
    function.tidy();
    function
}

/// For each block, which of the values are live into it. No block uses one and then defines it.
fn needs<L: Language>(
    function: &Function<L>,
    values: &FxHashSet<Value>,
) -> ArenaMap<BlockId, Vec<Value>> {
    let incoming = function.incoming();
    let mut settled = FxHashSet::default();
    let mut pending = Vec::new();
    for (id, block) in function.blocks() {
        let defined =
            block.parameters.iter().copied().chain(block.instructions.iter().map(|it| it.result));
        settled.extend(defined.filter(|value| values.contains(value)).map(|value| (id, value)));
        pending
            .extend(block.uses().filter(|value| values.contains(value)).map(|value| (id, value)));
    }
    let mut needs: ArenaMap<_, Vec<_>> =
        function.order.iter().map(|&id| (id, Vec::new())).collect();
    while let Some((block, value)) = pending.pop() {
        if settled.insert((block, value)) {
            needs[block].push(value);
            pending.extend(incoming[block].iter().map(|&(from, _)| (from, value)));
        }
    }
    needs.values_mut().for_each(|values| values.sort_unstable());
    needs
}
