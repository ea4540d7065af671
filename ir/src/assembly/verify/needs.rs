//! Liveness for the verifiers, by another method than the pass's: a walk back from each use to the definition.

use crate::assembly::{Function, Mention, Virtual};

/// For each block, sorted: the values that are needed at its start, besides its parameters.
pub type Needs = Vec<Vec<Virtual>>;

pub fn of<M: Mention>(function: &Function<M>) -> Needs {
    let (homes, predecessors) = (function.homes(), function.predecessors());
    let mut users = vec![Vec::new(); homes.len()];
    for (id, block) in function.blocks() {
        block.uses().filter(|it| homes[it.index()] != id).for_each(|it| users[it.index()].push(id));
    }
    let mut needs = vec![Vec::new(); function.blocks.len()];
    for (mut pending, value) in users.into_iter().zip((0..).map(Virtual)) {
        while let Some(block) = pending.pop() {
            if block != homes[value.index()] && needs[block].last() != Some(&value) {
                needs[block].push(value);
                pending.extend(&predecessors[block]);
            }
        }
    }
    needs
}
