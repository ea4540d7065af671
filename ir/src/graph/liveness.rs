//! Which values are still needed at each point. Constants are always at hand, and never count.

use la_arena::ArenaMap;

use super::{BlockId, Function, Language, Value};

pub struct Liveness {
    /// Sorted, and without the block's own parameters.
    live_in: ArenaMap<BlockId, Vec<Value>>,
}

impl Liveness {
    pub fn of<L: Language>(function: &Function<L>) -> Self {
        Self::within(function, usize::MAX).expect("there is no limit")
    }

    /// `None` if the live sets together would hold more than `budget` values.
    ///
    /// Walks back from each use to the definition, so the work is as large as the answer.
    pub fn within<L: Language>(function: &Function<L>, mut budget: usize) -> Option<Self> {
        let mut home = ArenaMap::new();
        let mut users: ArenaMap<Value, Vec<BlockId>> = ArenaMap::new();
        for (id, block) in function.blocks() {
            let defined = block.parameters.iter().copied().chain(block.instructions.iter().map(|it| it.result));
            home.extend(defined.map(|value| (value, id)));
            for value in block.uses().filter(|&value| home.get(value).is_some_and(|&home| home != id)) {
                users.entry(value).or_default().push(id);
            }
        }
        let incoming = function.incoming();
        let mut live_in: ArenaMap<_, Vec<Value>> = function.order.iter().map(|&id| (id, Vec::new())).collect();
        for (value, mut pending) in users {
            while let Some(block) = pending.pop() {
                if block != home[value] && live_in[block].last() != Some(&value) {
                    budget = budget.checked_sub(1)?;
                    live_in[block].push(value);
                    pending.extend(incoming[block].iter().map(|&(from, _)| from));
                }
            }
        }
        Some(Liveness { live_in })
    }

    /// What is needed at the start of a block, besides its parameters.
    pub fn on_entry(&self, block: BlockId) -> &[Value] {
        &self.live_in[block]
    }

    /// What is needed just before a block's instruction; the index past the last means its terminator.
    pub fn before<L: Language>(&self, function: &Function<L>, id: BlockId, index: usize) -> Vec<Value> {
        let block = &function.blocks[id];
        let later = &block.instructions[index..];
        let mut live: Vec<Value> = later.iter().flat_map(|instruction| &instruction.operands).copied().collect();
        live.extend(block.terminator.operands());
        for edge in block.edges() {
            live.extend(edge.arguments.iter().chain(&self.live_in[edge.target]));
        }
        let mut not_yet: Vec<Value> = later.iter().map(|instruction| instruction.result).collect();
        not_yet.sort_unstable();
        live.sort_unstable();
        live.dedup();
        live.retain(|value| !function.constants.contains_idx(*value) && not_yet.binary_search(value).is_err());
        live
    }
}
