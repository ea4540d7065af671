//! Gives each value a slot of the frame. A value that leaves its block keeps one for good; the others share.

use la_arena::ArenaMap;
use nanojs_ir::graph::{Function, Language, Value};

use super::frame::Slot;

/// The slot of each value that is no constant, counting from `first`; and the first slot that none has.
/// With `keeps_all` none shares, so that a trace can show a value after its last use.
pub fn assign<L: Language>(
    function: &Function<L>,
    first: Slot,
    keeps_all: bool,
) -> (ArenaMap<Value, Slot>, Slot) {
    let mut slots = ArenaMap::new();
    let mut next = first;
    let kept = keeps_all.then(|| function.instructions().map(|it| it.result));
    for value in lasting_values(function).into_iter().chain(kept.into_iter().flatten()) {
        slots.entry(value).or_insert_with(|| take_next(&mut next));
    }
    let mut end = next;
    for (_, block) in function.blocks() {
        // Backwards: a temporary takes a slot at its last use, and frees it at its definition.
        let (mut free, mut unused) = (Vec::new(), next);
        let mut take = |value: Value, free: &mut Vec<Slot>, slots: &mut ArenaMap<Value, Slot>| {
            if !function.constants.contains(value) && !slots.contains_idx(value) {
                slots.insert(value, free.pop().unwrap_or_else(|| take_next(&mut unused)));
            }
        };
        let arguments = block.terminator.edges().iter().flat_map(|edge| &edge.arguments);
        block
            .terminator
            .operands()
            .iter()
            .chain(arguments)
            .for_each(|&value| take(value, &mut free, &mut slots));
        for instruction in block.instructions.iter().rev() {
            take(instruction.result, &mut free, &mut slots);
            free.extend(Some(slots[instruction.result]).filter(|&slot| slot >= next));
            instruction.operands.iter().for_each(|&operand| take(operand, &mut free, &mut slots));
        }
        end = end.max(unused);
    }
    (slots, end)
}

fn lasting_values<L: Language>(function: &Function<L>) -> Vec<Value> {
    let mut home = ArenaMap::new();
    let mut lasting = Vec::new();
    for (id, block) in function.blocks() {
        lasting.extend(&block.parameters);
        home.extend(block.instructions.iter().map(|instruction| (instruction.result, id)));
        lasting
            .extend(block.uses().filter(|&value| home.get(value).is_some_and(|&home| home != id)));
    }
    lasting
}

fn take_next(next: &mut Slot) -> Slot {
    *next += 1;
    *next - 1
}
