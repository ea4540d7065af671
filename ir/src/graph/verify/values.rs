//! The rules of SSA form: each value is defined once, has a note, and is used only where its definition has run.

use la_arena::ArenaMap;

use super::{Checker, Place};
use crate::Fault;
use crate::graph::naming::look_up;
use crate::graph::{BlockId, Dominators, Language, Value};

/// A block, and the index of an instruction; a parameter has none.
type Position = (BlockId, Option<usize>);

pub fn check<L: Language>(check: &Checker<L>, dominators: &Dominators) -> Result<(), Fault> {
    let function = check.function;
    let definitions = definitions(check)?;
    for (id, block) in function.blocks() {
        let end = Some(block.instructions.len());
        let handler = block.handler.iter().map(|edge| (None, &edge.arguments[..]));
        let steps = block.instructions.iter().zip(0..).map(|(it, at)| (Some(at), &it.operands[..]));
        let edges = block.terminator.edges().iter().map(|edge| (end, &edge.arguments[..]));
        let all = handler.chain(steps).chain([(end, block.terminator.operands())]).chain(edges);
        for (index, values) in all {
            for &value in values {
                let place = Place::Block(id, index);
                let Some(&(home, defined)) = definitions.get(value) else {
                    check.ensure(function.constants.contains(value), place, || {
                        format!("{} is used, but nothing defines it", check.value(value))
                    })?;
                    is_known(check, place, value)?;
                    continue;
                };
                let has_run = match defined {
                    None => dominators.starts_before(home, id),
                    Some(_) if home == id => defined < index,
                    Some(_) => dominators.ends_before(home, id),
                };
                if !has_run {
                    return Err(too_early(check, dominators, value, (home, defined), (id, index)));
                }
            }
        }
    }
    function.constants.iter().try_for_each(|(value, _)| is_known(check, Place::Head, value))
}

fn definitions<L: Language>(check: &Checker<L>) -> Result<ArenaMap<Value, Position>, Fault> {
    let function = check.function;
    let mut definitions = function.names.table_by_value();
    for (id, block) in function.blocks() {
        let results =
            block.instructions.iter().zip(0..).map(|(it, index)| (it.result, Some(index)));
        for (value, index) in block.parameters.iter().map(|&it| (it, None)).chain(results) {
            let place = line_of(check, (id, index));
            if let Some(first) = definitions.insert(value, (id, index)) {
                let (name, [one, other]) =
                    (check.value(value), [first.0, id].map(|it| check.label(it)));
                let homes = if first.0 == id { one } else { format!("{one} and in {other}") };
                let message = format!("{name} is defined twice, in {homes}; SSA form allows once");
                let first = (line_of(check, first), "first defined here");
                return Err(check.fault_beside(place, Some(first), message));
            }
            check.ensure(!function.constants.contains(value), place, || {
                format!("{} is defined here, and is also a constant", check.value(value))
            })?;
            is_known(check, place, value)?;
        }
        block
            .terminator
            .tail_call()
            .map_or(Ok(()), |it| is_known(check, check.end(id), it.result))?;
    }
    Ok(definitions)
}

fn is_known<L: Language>(check: &Checker<L>, place: Place, value: Value) -> Result<(), Fault> {
    let function = check.function;
    check.ensure(look_up(&function.names.values, value).is_some(), place, || {
        format!("{} is a value of some other function", check.value(value))
    })?;
    let has_note = size_of::<L::Note>() == 0 || function.notes.contains_idx(value);
    check.ensure(has_note, place, || format!("{} has no type", check.value(value)))
}

/// The first block's parameters are written in the function's head.
fn line_of<L: Language>(check: &Checker<L>, (block, index): Position) -> Place {
    match index.is_none() && block == check.function.entry() {
        true => Place::Head,
        false => Place::Block(block, index),
    }
}

fn too_early<L: Language>(
    check: &Checker<L>,
    dominators: &Dominators,
    value: Value,
    (home, defined): Position,
    (block, used): Position,
) -> Fault {
    let (name, there, here) = (check.value(value), check.label(home), check.label(block));
    let message = match used {
        None if home == block => {
            format!(
                "{name} is passed to the handler of {here}, which may be entered before {name} is defined"
            )
        }
        _ if home == block && used == defined => format!("{name} is used in its own definition"),
        _ if home == block => format!("{name} is used before it is defined, later in {here}"),
        _ if dominators.starts_before(home, block) => {
            format!(
                "{name} is defined in {there}, but an exception can leave that for {here} first"
            )
        }
        _ => format!(
            "{name} is defined in {there}, but the path {} does not pass through that",
            path_around(check, home, block)
        ),
    };
    let definition = (line_of(check, (home, defined)), "defined here");
    check.fault_beside(Place::Block(block, used), Some(definition), message)
}

/// A shortest way from the first block to `goal` that avoids a block which does not dominate it.
fn path_around<L: Language>(check: &Checker<L>, avoided: BlockId, goal: BlockId) -> String {
    let function = check.function;
    let mut came_from = function.names.table_by_block();
    let mut pending = std::collections::VecDeque::from([function.entry()]);
    while let Some(at) = pending.pop_front() {
        for next in function.blocks[at].edges().map(|edge| edge.target) {
            if next != avoided && !came_from.contains_idx(next) {
                came_from.insert(next, at);
                pending.push_back(next);
            }
        }
    }
    let path = std::iter::successors(Some(goal), |&at| came_from.get(at).copied());
    let mut labels = Vec::from_iter(path.map(|it| check.label(it)));
    labels.reverse();
    if labels.len() > 7 {
        labels.splice(3..labels.len() - 3, ["…".to_owned()]);
    }
    labels.join(" → ")
}
