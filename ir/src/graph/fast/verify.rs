//! The rules of the IRs that have guards.

use la_arena::ArenaMap;
use rustc_hash::FxHashSet;

use super::{AliasClasses, Guarded, Resumable, Sinking, Sunk};
use crate::graph::verify::ensure;
use crate::graph::{
    Block, BlockId, Function, Instruction, Language, Problem, Representation, Terminator, Value,
    Versions,
};

/// The checkpoint in force at the start of each block that has one.
pub fn checkpoints_on_entry<L: Language<Op: Guarded>>(
    function: &Function<L>,
) -> ArenaMap<BlockId, &Instruction<L::Op>> {
    let incoming = function.incoming();
    let mut on_entry = function.names.table_by_block();
    for (id, block) in function.blocks() {
        let in_force = checkpoint_at_end(block, on_entry.get(id).copied());
        for edge in block.terminator.edges().iter().filter(|edge| incoming[edge.target].len() == 1)
        {
            on_entry.extend(in_force.map(|checkpoint| (edge.target, checkpoint)));
        }
    }
    on_entry
}

/// The one in force at the end of a block, given the one at its start.
pub fn checkpoint_at_end<'f, O: Guarded>(
    block: &'f Block<O>,
    on_entry: Option<&'f Instruction<O>>,
) -> Option<&'f Instruction<O>> {
    block.instructions.iter().fold(on_entry, after)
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

pub fn guards_have_checkpoints<L: Language<Op: Guarded>>(
    function: &Function<L>,
) -> Result<(), Problem> {
    let on_entry = checkpoints_on_entry(function);
    for (id, block) in function.blocks() {
        let mut in_force = on_entry.get(id).copied();
        for instruction in &block.instructions {
            ensure(
                in_force.is_some() || !instruction.op.traits().may_deoptimize,
                id,
                "a guard has no checkpoint in force",
            )?;
            in_force = after(in_force, instruction);
        }
    }
    Ok(())
}

/// `place-checkpoints` must be able to say where the interpreter would take over from any instruction.
pub fn instructions_have_origins<L: Language<Header = Resumable>>(
    function: &Function<L>,
) -> Result<(), Problem> {
    let origins = &function.header.origins.instructions;
    function.blocks().try_for_each(|(id, block)| {
        let all_have = block.instructions.iter().all(|it| origins.contains_idx(it.result));
        ensure(all_have, id, "an instruction has no origin in the inlined function")
    })
}

/// Machine code has no such object to give to anything else.
pub fn only_checkpoints_use_virtual_objects(function: &Function<Sunk>) -> Result<(), Problem> {
    let is_sunk = |it: &&Instruction<Sinking>| matches!(it.op, Sinking::Virtual(_));
    let sunk: FxHashSet<Value> =
        function.instructions().filter(is_sunk).map(|it| it.result).collect();
    function.blocks().try_for_each(|(id, block)| {
        let checkpoints = block.instructions.iter().filter(|it| it.op.checkpoint().is_some());
        let allowed =
            checkpoints.flat_map(|it| &it.operands).filter(|it| sunk.contains(it)).count();
        let all = block.uses().filter(|it| sunk.contains(it)).count();
        ensure(all == allowed, id, "a virtual object is used by something other than a checkpoint")
    })
}

// ANCHOR: representations
/// Every value is held as its users expect, so boxing one twice, or not at all, is an error.
pub fn representations_agree<L>(function: &Function<L>) -> Result<(), Problem>
where
    L: Language<Op: Guarded, Note = Representation, Header = Versions>,
{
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
