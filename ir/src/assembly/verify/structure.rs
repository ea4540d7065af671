//! Blocks and edges fit together, and each value is defined once, before its uses.

use super::flaw::{At, Checked};
use super::needs::{self, Needs};
use crate::assembly::{
    Argument, Block, BlockId, Class, Constant, Function, Mention, Opcode, Virtual,
};
use crate::graph::counted;

pub fn check<M: Mention>(function: &Function<M>) -> Checked<Needs> {
    let mut sorted = function.order.clone();
    sorted.sort_unstable();
    let is_whole =
        function.order.first() == Some(&0) && sorted.into_iter().eq(0..function.blocks.len());
    At::label(function, 0)
        .ensure(is_whole, |_| "the order must have each block once, the entry first".into())?;
    check_definitions(function)?;
    let mut is_reached = vec![false; function.blocks.len()];
    for (id, block) in function.blocks() {
        At::label(function, id).ensure(id == 0 || is_reached[id], |names| {
            format!("no block before {} leads to it", names.label(id))
        })?;
        check_end(function, id, block)?;
        block.successors().for_each(|target| is_reached[target] = true);
    }
    let needs = needs::of(function);
    match needs[0].first() {
        Some(&value) => Err(first_use(function, value).flaw(|names| {
            format!("{} is used where it may not have been defined", names.value(value))
        })),
        None => Ok(needs),
    }
}

fn check_definitions<M: Mention>(function: &Function<M>) -> Checked {
    let count = function.header.values.len();
    let mut is_defined = vec![false; count];
    for (id, block) in function.blocks() {
        let is_known = block.definitions().chain(block.uses()).all(|it| it.index() < count);
        At::label(function, id)
            .ensure(is_known, |_| "a value here is not in the function's list".into())?;
    }
    let homes = function.homes();
    for (id, block) in function.blocks() {
        let define = |is_defined: &mut [bool], at: &At<M>, value: Virtual| {
            at.ensure(!std::mem::replace(&mut is_defined[value.index()], true), |names| {
                format!("{} is defined twice", names.value(value))
            })
        };
        let label = At::label(function, id);
        block.parameters.iter().try_for_each(|&it| define(&mut is_defined, &label, it))?;
        for (index, it) in block.instructions.iter().enumerate() {
            let at = At::instruction(function, id, index);
            for value in it.uses().map(M::value) {
                at.ensure(homes[value.index()] != id || is_defined[value.index()], |names| {
                    format!("{} is used before it is defined", names.value(value))
                })?;
            }
            it.results.iter().try_for_each(|it| define(&mut is_defined, &at, it.value()))?;
            at.ensure((it.opcode == Opcode::Parameters) == (id == 0 && index == 0), |_| {
                "`parameters` comes first in the function, and nowhere else".into()
            })?;
            at.ensure(
                it.opcode.edges().is_some() == (index + 1 == block.instructions.len()),
                |_| "a terminator comes last in a block, and nowhere else".into(),
            )?;
        }
    }
    Ok(())
}

fn check_end<M: Mention>(function: &Function<M>, id: BlockId, block: &Block<M>) -> Checked {
    let (at, header, count) = (At::terminator(function, id), &function.header, block.edges.len());
    let fits = match block.instructions.last().map(|it| it.opcode) {
        Some(Opcode::Switch(table)) => header
            .jump_tables
            .get(table as usize)
            .is_some_and(|entries| count > 0 && entries.iter().all(|&arm| (arm as usize) < count)),
        last => last.and_then(Opcode::edges) == Some(count),
    };
    at.ensure(fits, |_| {
        format!("the block needs a terminator that fits its {}", counted(count, "edge"))
    })?;
    for edge in &block.edges {
        let target = function.blocks.get(edge.target).filter(|_| edge.target != 0);
        let target = target
            .ok_or_else(|| at.flaw(|_| "an edge leads to the entry, or to no block".into()))?;
        let class = |argument: &Argument| match *argument {
            Argument::Value(value) => header.class(value),
            Argument::Constant(Constant::Float(_)) => Class::Float,
            Argument::Constant(_) => Class::Int,
        };
        let wanted = target.parameters.iter().map(|&it| header.class(it));
        at.ensure(wanted.eq(edge.arguments.iter().map(class)), |names| {
            format!("the arguments do not fit the parameters of {}", names.label(edge.target))
        })?;
    }
    Ok(())
}

/// Outside the block that defines it.
fn first_use<M: Mention>(function: &Function<M>, value: Virtual) -> At<'_, M> {
    let home = function.homes()[value.index()];
    let user =
        function.blocks().find(|(id, block)| *id != home && block.uses().any(|it| it == value));
    let (id, block) = user.expect("a value is needed only if it is used");
    match block.instructions.iter().position(|it| it.uses().any(|it| it.value() == value)) {
        Some(index) => At::instruction(function, id, index),
        None => At::terminator(function, id),
    }
}
