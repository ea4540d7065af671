//! Which alias classes each loop may write.

use la_arena::ArenaMap;
use nanojs_ir::graph::fast::{AliasClasses, Guarded};
use nanojs_ir::graph::{BlockId, Function, Language, Loop};

/// By each loop's header.
pub fn loop_writes<L: Language<Op: Guarded>>(
    function: &Function<L>,
    loops: &[Loop],
) -> ArenaMap<BlockId, AliasClasses> {
    // A block of a nested loop is in several, and is read only once.
    let mut by_block = ArenaMap::new();
    let mut written_by = |id: BlockId| {
        let instructions = function.blocks[id].instructions.iter();
        *by_block.entry(id).or_insert_with(|| union(instructions.map(|it| it.op.traits().writes)))
    };
    loops.iter().map(|it| (it.header, union(it.blocks.iter().map(|&id| written_by(id))))).collect()
}

fn union(sets: impl Iterator<Item = AliasClasses>) -> AliasClasses {
    sets.fold(AliasClasses::NONE, AliasClasses::or)
}
