//! `promote`: a number that a loop keeps in memory goes from turn to turn as a block parameter.
//!
//!     loop:                             %1 = unbox (load_global total)
//!       %1 = unbox (load_global total)  loop(total):
//!       %2 = float_add %1, x       =>     %2 = float_add total, x
//!       store_global total, (box %2)      store_global total, (box %2)
//!       jump loop                         jump loop(%2)
//!
//! The store stays, so memory is right at every exit. But the next turn no longer waits for it.

use nanojs_ir::graph::fast::{Boxed, Conversion, Converting, Fast, Guarded, Memory};
use nanojs_ir::graph::world::{SpeculationLevel, World};
use nanojs_ir::graph::{
    Basic, BlockId, Dominators, Function, Instruction, Loop, Loops, Representation, Value,
};
use nanojs_ir::storage::Storage;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::optimize::licm::entrances;

/// Each takes a register for the whole of the loop.
const MOST_CARRIED: usize = 4;

/// A load and its unboxing, and the value that the same turn then stores in that place.
struct Carried {
    load: Instruction<Converting>,
    unbox: Instruction<Converting>,
    boxing: Converting,
    next: Value,
}

pub fn run(mut function: Function<Boxed>, world: &dyn World) -> Function<Boxed> {
    let loops = Loops::of(&function);
    let bodies = loops.bodies(&function);
    if bodies.is_empty() || world.speculation_level() < SpeculationLevel::Full {
        return function;
    }
    let (dominators, entrances) = (Dominators::of(&function), entrances(&function, &bodies));
    // An inner loop could run the store many times in one turn.
    let is_innermost = |body: &&Loop| !body.blocks[1..].iter().any(|&id| loops.is_header(id));
    for body in bodies.iter().filter(is_innermost) {
        if let Some(&entrance) = entrances.get(body.header) {
            for carried in find(&function, body, &dominators) {
                carry(&mut function, body, entrance, carried);
            }
        }
    }
    function
}

// ANCHOR: find
fn find(function: &Function<Boxed>, body: &Loop, dominators: &Dominators) -> Vec<Carried> {
    let blocks = || body.blocks.iter().map(|&id| (id, &function.blocks[id]));
    let all = || blocks().flat_map(|(_, block)| &block.instructions);
    let parameters = blocks().flat_map(|(_, block)| block.parameters.iter().copied());
    let varying: FxHashSet<_> = all().map(|it| it.result).chain(parameters).collect();
    let runs_every_turn =
        |id| body.latches.iter().all(|&latch| id == latch || dominators.ends_before(id, latch));

    let (mut earlier, mut unboxed, mut found) = (FxHashMap::default(), Vec::new(), Vec::new());
    for it in blocks().filter(|it| runs_every_turn(it.0)).flat_map(|it| &it.1.instructions) {
        earlier.insert(it.result, it);
        let Some(&source) = it.operands.last().and_then(|last| earlier.get(last)) else { continue };
        if matches!(it.op, Converting::Convert(_)) && it.op.traits().may_exit {
            unboxed.push((source, it));
        } else if let Some(held) = boxed_from(&source.op)
            && let Some(&(load, unbox)) = unboxed.iter().find(|(load, _)| is_same_place(load, it))
            && unbox.op.traits().gives == held
            && !load.operands.iter().any(|operand| varying.contains(operand))
            && all().filter(|it| it.op.traits().writes.overlaps(load.op.traits().reads)).count()
                == 1
        {
            let (load, unbox, boxing) = (load.clone(), unbox.clone(), source.op.clone());
            found.push(Carried { load, unbox, boxing, next: source.operands[0] });
            if found.len() == MOST_CARRIED {
                break;
            }
        }
    }
    found
}
// ANCHOR_END: find

fn boxed_from(op: &Converting) -> Option<Representation> {
    match op {
        Converting::Convert(Conversion::BoxInt) => Some(Representation::Int),
        Converting::Convert(Conversion::BoxFloat) => Some(Representation::Float),
        _ => None,
    }
}

fn is_same_place(load: &Instruction<Converting>, store: &Instruction<Converting>) -> bool {
    let is_same_name = match (load.op.fast(), store.op.fast()) {
        (Some(Fast::Memory(from)), Some(Fast::Memory(to))) => match (from, to) {
            (Memory::LoadGlobal(from), Memory::StoreGlobal(to)) => from == to,
            (Memory::LoadSlot(from, _), Memory::StoreSlot(to, _)) => from == to,
            _ => false,
        },
        (
            Some(Fast::Generic(Basic::Storage(Storage::Load(from)))),
            Some(Fast::Generic(Basic::Storage(Storage::Store(to)))),
        ) => from.index == to.index,
        _ => false,
    };
    is_same_name && store.operands.starts_with(&load.operands)
}

/// The first turn's load and unboxing move before the loop, and the old result of the unboxing becomes the parameter.
fn carry(function: &mut Function<Boxed>, body: &Loop, entrance: BlockId, carried: Carried) {
    let Carried { mut load, mut unbox, boxing, next } = carried;
    let (item, number) = (load.result, unbox.result);
    for copy in [&mut load, &mut unbox] {
        copy.result = function.names.values.alloc(Default::default());
        function.notes.insert(copy.result, copy.op.traits().gives);
    }
    unbox.operands[0] = load.result;
    let passed = body.latches.iter().map(|&latch| (latch, next)).chain([(entrance, unbox.result)]);
    // A latch is listed once for each of its back edges, so the map drops repeats.
    for (from, value) in passed.collect::<FxHashMap<_, _>>() {
        let edges = function.blocks[from].edges_mut().filter(|edge| edge.target == body.header);
        edges.for_each(|edge| edge.arguments.push(value));
    }
    function.blocks[entrance].instructions.extend([load, unbox]);
    function.blocks[body.header].parameters.push(number);
    for &id in &body.blocks {
        let instructions = &mut function.blocks[id].instructions;
        instructions.retain(|it| it.result != number);
        for it in instructions {
            if it.result == item {
                (it.op, it.operands) = (boxing.clone(), [number][..].into());
            } else if it.op.checkpoint().is_some() {
                it.operands.iter_mut().filter(|it| **it == item).for_each(|it| *it = number);
            }
        }
    }
}
