//! The rules for blocks: their order, their edges, and how they end.

use la_arena::ArenaMap;
use rustc_hash::FxHashSet;

use super::{Checker, Place, counted, wrong_operands};
use crate::Fault;
use crate::graph::naming::look_up;
use crate::graph::{Block, BlockId, Dominators, Edge, Language, Op, Operands, Terminator};

/// Gives the dominators, which only blocks that keep these rules have.
pub fn check<L: Language>(check: &Checker<L>) -> Result<Dominators, Fault> {
    let positions = each_block_is_listed_once(check)?;
    let function = check.function;
    let (inputs, taken) =
        (function.parameters.len(), &function.blocks[function.entry()].parameters);
    check.ensure(inputs == taken.len(), Place::Head, || {
        let (inputs, entry) = (counted(inputs, "input"), check.label(function.entry()));
        format!("the function has {inputs}; its first block, {entry}, takes {}", taken.len())
    })?;
    for (id, block) in function.blocks() {
        for (place, edge) in edges(id, block) {
            edge_fits(check, &positions, place, edge)?;
        }
        instructions_fit(check, id, block)?;
    }
    order_follows_control(check, &positions)
}

/// Each with the line that it is written on.
fn edges<O>(id: BlockId, block: &Block<O>) -> impl Iterator<Item = (Place, &Edge)> {
    let end = Place::step(id, block.instructions.len());
    let handler = block.handler.iter().map(move |edge| (Place::label(id), edge));
    handler.chain(block.terminator.edges().iter().map(move |edge| (end, edge)))
}

fn each_block_is_listed_once<L: Language>(
    check: &Checker<L>,
) -> Result<ArenaMap<BlockId, usize>, Fault> {
    let function = check.function;
    check
        .ensure(!function.order.is_empty(), Place::Head, || "the function has no blocks".into())?;
    let mut positions = function.names.table_by_block();
    for (position, &id) in function.order.iter().enumerate() {
        let exists =
            function.blocks.contains_idx(id) && look_up(&function.names.blocks, id).is_some();
        check.ensure(exists, Place::Head, || {
            format!("the order of the blocks lists {}, which does not exist", check.label(id))
        })?;
        check.ensure(positions.insert(id, position).is_none(), Place::label(id), || {
            format!("there are two blocks {}", check.label(id))
        })?;
    }
    Ok(positions)
}

fn edge_fits<L: Language>(
    check: &Checker<L>,
    positions: &ArenaMap<BlockId, usize>,
    place: Place,
    edge: &Edge,
) -> Result<(), Fault> {
    let target = || check.label(edge.target);
    check.ensure(positions.contains_idx(edge.target), place, || {
        format!("this leads to {}, which is no block of the function", target())
    })?;
    check.ensure(edge.target != check.function.entry(), place, || {
        format!("this leads to {}, the first block, which only a call may enter", target())
    })?;
    let (passed, taken) =
        (edge.arguments.len(), check.function.blocks[edge.target].parameters.len());
    if passed == taken {
        return Ok(());
    }
    let message =
        format!("this passes {}; {} takes {taken}", counted(passed, "argument"), target());
    Err(check.fault_beside(place, Some((Place::label(edge.target), "its target")), message))
}

fn instructions_fit<L: Language>(
    check: &Checker<L>,
    id: BlockId,
    block: &Block<L::Op>,
) -> Result<(), Fault> {
    for (index, it) in block.instructions.iter().chain(block.terminator.tail_call()).enumerate() {
        check.ensure(it.op.accepts(it.operands.len()), Place::step(id, index), || {
            let shown = it.op.show(&Operands::unnamed());
            wrong_operands(&shown, it.operands.len(), |count| it.op.accepts(count))
        })?;
    }
    let label = || check.label(id);
    match &block.terminator {
        Terminator::Unreachable => {
            let stops = block.instructions.last().is_some_and(|last| last.op.result().is_never());
            let last = Place::Block(id, block.instructions.len().checked_sub(1));
            check.ensure(stops, last, || {
                format!(
                    "control falls off the end of {}: it must jump, branch, return or throw",
                    label()
                )
            })
        }
        Terminator::TailCall(_) => check.ensure(block.handler.is_none(), check.end(id), || {
            format!("a tail call gives up the frame, so {} cannot have a handler", label())
        }),
        Terminator::Switch(switch) => match switch.flaw() {
            Some(flaw) => Err(check.fault(check.end(id), flaw)),
            None => Ok(()),
        },
        Terminator::Jump(_) | Terminator::Branch { .. } | Terminator::Return(_) => Ok(()),
    }
}

/// The passes go through the blocks once, in order, and take an edge that leads backwards for a loop's.
fn order_follows_control<L: Language>(
    check: &Checker<L>,
    positions: &ArenaMap<BlockId, usize>,
) -> Result<Dominators, Fault> {
    let function = check.function;
    let incoming = function.incoming();
    for &id in &function.order[1..] {
        let is_earlier = |from: BlockId| positions[from] < positions[id];
        let is_reached = incoming[id].iter().any(|&(from, _)| is_earlier(from));
        check.ensure(is_reached, Place::label(id), || {
            match incoming[id].iter().find(|it| it.0 != id) {
                None => format!("no other block leads to {}", check.label(id)),
                Some(&(from, _)) => {
                    let (block, from) = (check.label(id), check.label(from));
                    format!("only later blocks lead to {block}: it must come after {from}")
                }
            }
        })?;
    }
    let dominators = Dominators::of(function);
    for (id, block) in function.blocks() {
        // A loop may have a second way in, as a resumed generator's has.
        let is_in_doubt =
            |to: BlockId| positions[to] < positions[id] && !dominators.starts_before(to, id);
        for (place, edge) in edges(id, block).filter(|(_, edge)| is_in_doubt(edge.target)) {
            // Backwards from here, by the edges that lead forwards.
            let (mut met, mut pending) = (FxHashSet::default(), vec![id]);
            while let Some(at) = pending.pop().filter(|_| !met.contains(&edge.target)) {
                let between = positions[edge.target]..positions[at];
                let before = incoming[at].iter().map(|&(from, _)| from);
                pending.extend(
                    before.filter(|&it| between.contains(&positions[it]) && met.insert(it)),
                );
            }
            check.ensure(met.contains(&edge.target), place, || {
                let (block, target) = (check.label(id), check.label(edge.target));
                format!("this leads back to {target}, which starts no loop around {block}: it must come after {block}")
            })?;
        }
    }
    Ok(dominators)
}
