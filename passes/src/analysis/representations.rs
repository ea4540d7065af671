//! How each value is best held: as an Item, or as a raw int, float or bool.

use la_arena::ArenaMap;
use nanojs_ir::graph::fast::{Guarded, Specialized};
use nanojs_ir::graph::{Function, Representation, Value};

pub type Representations = ArenaMap<Value, Representation>;

/// An operation decides for its result; a block parameter follows its arguments.
pub fn representations(function: &Function<Specialized>) -> Representations {
    let mut held = fixed(function);
    // ANCHOR: parameters
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for edge in function.blocks().flat_map(|(_, block)| block.terminator.edges()) {
            let parameters = &function.blocks[edge.target].parameters;
            for (&argument, &parameter) in edge.arguments.iter().zip(parameters) {
                let offered = match held.get(argument) {
                    // An Item that is expected to be a number can be unboxed on the way in.
                    Some(Representation::Item) => Representation::of(function.notes[argument]),
                    Some(&raw) => raw,
                    None => continue,
                };
                let so_far = held.get(parameter).unwrap_or(&offered);
                let both = Representation::of(so_far.value_type() | offered.value_type());
                changed |= held.insert(parameter, both) != Some(both);
            }
        }
    }
    // ANCHOR_END: parameters
    held
}

/// The values that leave no choice.
fn fixed(function: &Function<Specialized>) -> Representations {
    let mut held: Representations =
        function.instructions().map(|it| (it.result, it.op.traits().gives)).collect();
    for (value, constant) in function.constants.iter() {
        held.insert(value, Representation::of(constant.value_type()));
    }
    let native = function.header.native.as_ref();
    for (index, (_, value)) in function.inputs().enumerate() {
        held.insert(value, native.map_or(Representation::Item, |it| it.parameters[index].1));
    }
    // No guard can run on the way to a handler.
    for handler in function.blocks().filter_map(|(_, block)| block.handler.as_ref()) {
        let parameters = &function.blocks[handler.target].parameters;
        held.extend(parameters.iter().map(|&value| (value, Representation::Item)));
    }
    held
}
