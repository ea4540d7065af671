//! How each value is held. An operation decides for its result; a block parameter follows its arguments.

use la_arena::ArenaMap;
use nanojs_ir::graph::fast::{Guarded, Specialized};
use nanojs_ir::graph::{Function, Representation, Value};

pub fn representations(function: &Function<Specialized>) -> ArenaMap<Value, Representation> {
    let mut held: ArenaMap<_, _> =
        function.instructions().map(|it| (it.result, it.op.traits().gives)).collect();
    held.extend(
        function
            .constants
            .iter()
            .map(|(value, constant)| (value, Representation::of(constant.value_type()))),
    );
    for (index, (_, value)) in function.inputs().enumerate() {
        let native = function.header.native.as_ref();
        held.insert(
            value,
            native.map_or(Representation::Item, |signature| signature.parameters[index].1),
        );
    }
    // No guard can run on the way to a handler.
    for handler in function.blocks().filter_map(|(_, block)| block.handler.as_ref()) {
        held.extend(
            function.blocks[handler.target]
                .parameters
                .iter()
                .map(|&value| (value, Representation::Item)),
        );
    }

    // ANCHOR: parameters
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for edge in function.blocks().flat_map(|(_, block)| block.terminator.edges()) {
            for (&argument, &parameter) in
                edge.arguments.iter().zip(&function.blocks[edge.target].parameters)
            {
                let offered = match held.get(argument) {
                    // An Item that is guessed to be a number can be unboxed on the way in.
                    Some(Representation::Item) => Representation::of(function.notes[argument]),
                    Some(&unboxed) => unboxed,
                    None => continue,
                };
                let both = held.get(parameter).map_or(offered, |so_far| {
                    Representation::of(so_far.value_type() | offered.value_type())
                });
                changed |= held.insert(parameter, both) != Some(both);
            }
        }
    }
    // ANCHOR_END: parameters
    held
}
