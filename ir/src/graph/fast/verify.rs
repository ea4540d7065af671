//! The rules of the IRs that have guards.

use la_arena::ArenaMap;
use rustc_hash::FxHashSet;

use super::{AliasClasses, Boxed, Converting, Fast, Guarded};
use crate::graph::verify::ensure;
use crate::graph::{
    BlockId, Function, Instruction, Language, Problem, Representation, Terminator, Value,
};

/// The checkpoint in force at the start of each block that has one.
pub fn checkpoints_on_entry<L: Language<Op: Guarded>>(
    function: &Function<L>,
) -> ArenaMap<BlockId, &Instruction<L::Op>> {
    let incoming = function.incoming();
    let mut on_entry = ArenaMap::new();
    for (id, block) in function.blocks() {
        let in_force = block.instructions.iter().fold(on_entry.get(id).copied(), after);
        for edge in block.terminator.edges().iter().filter(|edge| incoming[edge.target].len() == 1)
        {
            on_entry.extend(in_force.map(|checkpoint| (edge.target, checkpoint)));
        }
    }
    on_entry
}

fn after<'f, O: Guarded>(
    in_force: Option<&'f Instruction<O>>,
    instruction: &'f Instruction<O>,
) -> Option<&'f Instruction<O>> {
    match instruction.op.checkpoint() {
        Some(_) => Some(instruction),
        None => in_force.filter(|_| instruction.op.traits().writes == AliasClasses::NONE),
    }
}

pub fn exits_have_checkpoints<L: Language<Op: Guarded>>(
    function: &Function<L>,
) -> Result<(), Problem> {
    let on_entry = checkpoints_on_entry(function);
    for (id, block) in function.blocks() {
        let mut in_force = on_entry.get(id).copied();
        for instruction in &block.instructions {
            ensure(
                in_force.is_some() || !instruction.op.traits().may_exit,
                id,
                "a guard has no checkpoint in force",
            )?;
            in_force = after(in_force, instruction);
        }
    }
    Ok(())
}

/// Native code has no such object to give to anything else.
pub fn only_checkpoints_use_sunk_objects(function: &Function<Boxed>) -> Result<(), Problem> {
    let is_sunk = |it: &&Instruction<Converting>| matches!(it.op.fast(), Some(Fast::OnExit(_)));
    let sunk: FxHashSet<Value> =
        function.instructions().filter(is_sunk).map(|it| it.result).collect();
    function.blocks().try_for_each(|(id, block)| {
        let checkpoints = block.instructions.iter().filter(|it| it.op.checkpoint().is_some());
        let allowed =
            checkpoints.flat_map(|it| &it.operands).filter(|it| sunk.contains(it)).count();
        let all = block.uses().filter(|it| sunk.contains(it)).count();
        ensure(all == allowed, id, "an object that is made on exit is used before that")
    })
}

// ANCHOR: representations
/// Every value is held as its users expect, so boxing one twice, or not at all, is an error.
pub fn representations_agree(function: &Function<Boxed>) -> Result<(), Problem> {
    let native = function.header.native.as_ref();
    for (id, block) in function.blocks() {
        let expect = |value: Value, expected: Representation| match function.notes[value] {
            held if held == expected => Ok(()),
            held => Err(Problem(id, format!("found {held} where {expected} is needed"))),
        };
        for instruction in block.instructions.iter().chain(block.terminator.tail_call()) {
            for (index, &operand) in instruction.operands.iter().enumerate() {
                instruction
                    .op
                    .operand(index)
                    .representation()
                    .map_or(Ok(()), |needed| expect(operand, needed))?;
            }
            expect(instruction.result, instruction.op.traits().gives)?;
        }
        for edge in block.edges() {
            let mut pairs = edge.arguments.iter().zip(&function.blocks[edge.target].parameters);
            pairs.try_for_each(|(&argument, &parameter)| {
                expect(argument, function.notes[parameter])
            })?;
        }
        match block.terminator {
            Terminator::Branch { condition, .. } => expect(condition, Representation::Bool)?,
            Terminator::Return(value) => {
                expect(value, native.map_or(Representation::Item, |it| it.result))?
            }
            // A switch takes its subject however that is held.
            Terminator::Switch(_) => {}
            Terminator::Jump(_) | Terminator::TailCall(_) | Terminator::Unreachable => {}
        }
    }
    Ok(())
}
// ANCHOR_END: representations
