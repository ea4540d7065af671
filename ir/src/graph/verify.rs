//! The rules that every graph keeps, and the one that `Direct` adds.

use la_arena::ArenaMap;

use super::{
    Block, BlockId, Direct, DirectOp, Dominators, Function, Language, Op, Problem, Terminator,
    Value,
};
use crate::Fault;

pub fn verify<L: Language>(function: &Function<L>) -> Result<(), Fault> {
    let checked = check_blocks(function)
        .and_then(|()| check_values(function))
        .and_then(|()| L::verify(function));
    checked.map_err(|Problem(block, message)| {
        let first = function.blocks.get(block).and_then(|block| block.instructions.first());
        Fault {
            function: function.name.label.to_string(),
            // What was inlined may come from another file.
            span: first.and_then(|it| it.site.stack().last()).unwrap_or(&function.site).span,
            message: format!("block `{}`: {message}", function.names.blocks[block].name),
        }
    })
}

pub(super) fn ensure(holds: bool, block: BlockId, message: &str) -> Result<(), Problem> {
    if holds { Ok(()) } else { Err(Problem(block, message.to_owned())) }
}

fn check_blocks<L: Language>(function: &Function<L>) -> Result<(), Problem> {
    let entry = function.entry();
    let mut reached = ArenaMap::new();
    reached.insert(entry, ());
    ensure(
        function.parameters.len() == function.blocks[entry].parameters.len(),
        entry,
        "a parameter has no input",
    )?;
    for (id, block) in function.blocks() {
        ensure(reached.contains_idx(id), id, "no earlier block leads to it")?;
        for edge in block.edges() {
            let target = function.blocks.get(edge.target).filter(|_| edge.target != entry);
            let fits = target.is_some_and(|target| target.parameters.len() == edge.arguments.len());
            ensure(fits, id, "an edge does not fit its target")?;
            reached.insert(edge.target, ());
        }
        if let Terminator::Switch(switch) = &block.terminator {
            ensure(switch.is_well_formed(), id, "a jump table does not fit its arms")?;
        }
        check_instructions(id, block)?;
    }
    Ok(())
}

fn check_instructions<O: Op>(id: BlockId, block: &Block<O>) -> Result<(), Problem> {
    for instruction in block.instructions.iter().chain(block.terminator.tail_call()) {
        ensure(
            instruction.op.accepts(instruction.operands.len()),
            id,
            "an operation has the wrong number of operands",
        )?;
    }
    let stops = block.instructions.last().is_some_and(|last| last.op.result().is_never());
    let is_unreachable = matches!(block.terminator, Terminator::Unreachable);
    ensure(stops || !is_unreachable, id, "control falls off its end")?;
    ensure(
        block.handler.is_none() || block.terminator.tail_call().is_none(),
        id,
        "a tail call has a handler",
    )
}

/// Each value is defined once, has a note, and is used only where its definition has run.
fn check_values<L: Language>(function: &Function<L>) -> Result<(), Problem> {
    // A parameter's place is 0, and an instruction's is its index plus 1.
    let mut places: ArenaMap<Value, (BlockId, usize)> = ArenaMap::new();
    for (id, block) in function.blocks() {
        let results =
            block.instructions.iter().enumerate().map(|(index, it)| (it.result, index + 1));
        for (value, place) in
            block.parameters.iter().map(|&parameter| (parameter, 0)).chain(results)
        {
            let is_new =
                places.insert(value, (id, place)).is_none() && !function.constants.contains(value);
            ensure(is_new, id, "a value is defined twice")?;
            ensure(
                size_of::<L::Note>() == 0 || function.notes.contains_idx(value),
                id,
                "a value has no type",
            )?;
        }
    }
    let dominators = Dominators::of(function);
    for (id, block) in function.blocks() {
        let check = |values: &[Value], place: usize| {
            let is_ready = |&value: &Value| match places.get(value) {
                None => function.constants.contains(value),
                Some(&(home, defined)) if home == id => defined < place,
                Some(&(home, 0)) => dominators.starts_before(home, id),
                Some(&(home, _)) => dominators.ends_before(home, id),
            };
            ensure(
                values.iter().all(is_ready),
                id,
                "a value is used where it may not have been defined",
            )
        };
        for (index, instruction) in block.instructions.iter().enumerate() {
            check(&instruction.operands, index + 1)?;
        }
        check(block.terminator.operands(), usize::MAX)?;
        block.terminator.edges().iter().try_for_each(|edge| check(&edge.arguments, usize::MAX))?;
        block.handler.iter().try_for_each(|edge| check(&edge.arguments, 1))?;
    }
    Ok(())
}

pub(super) fn direct_calls_end_blocks(function: &Function<Direct>) -> Result<(), Problem> {
    let uses = function.use_counts();
    for (id, block) in function.blocks() {
        let instructions = block.instructions.iter().chain(block.terminator.tail_call());
        for (instruction, count) in instructions.zip(1..) {
            let DirectOp::DirectCall(call) = &instruction.op else { continue };
            ensure(function.header.body(call).is_some(), id, "a direct callee has no body")?;
            let ends_block = match &block.terminator {
                Terminator::Jump(edge) if edge.arguments[..] == [instruction.result] => {
                    count == block.instructions.len() && uses[instruction.result] == 1
                }
                _ => count > block.instructions.len(),
            };
            ensure(ends_block, id, "a direct call does not end its block")?;
        }
    }
    Ok(())
}
