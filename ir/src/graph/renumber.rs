//! Gives a function's values and blocks ids without gaps.
//!
//! Every map over them is as long as the highest id, and after inlining most ids name something that is gone.

use la_arena::ArenaMap;

use super::{Function, Language, Names, Terminator, Value};

impl<L: Language> Function<L> {
    pub fn renumbered(mut self) -> Self {
        let old = std::mem::take(&mut self.names);
        let Names { values: value_names, blocks: block_names, loops } = &mut self.names;
        let blocks: ArenaMap<_, _> =
            self.order.iter().map(|&id| (id, block_names.alloc(old.blocks[id]))).collect();
        let mut values = old.table_by_value();
        loops.extend(old.loops.into_iter().filter_map(|(id, site)| Some((*blocks.get(id)?, site))));
        let mut renumber = |value: Value| {
            *values.entry(value).or_insert_with(|| value_names.alloc(old.values[value].clone()))
        };
        // Constants come first, which keeps their own map short.
        self.constants.renumber(&mut renumber);
        let mut old_blocks =
            std::mem::replace(&mut self.blocks, ArenaMap::with_capacity(self.order.len()));
        for id in &mut self.order {
            let mut block = old_blocks.remove(*id).expect("the order lists each block once");
            let results = block.instructions.iter_mut().map(|it| &mut it.result);
            block.parameters.iter_mut().chain(results).for_each(|it| *it = renumber(*it));
            if let Terminator::TailCall(call) = &mut block.terminator {
                call.result = renumber(call.result);
            }
            block.replace_uses(&mut renumber);
            block.edges_mut().for_each(|edge| edge.target = blocks[edge.target]);
            *id = blocks[*id];
            self.blocks.insert(*id, block);
        }
        let old_notes = std::mem::take(&mut self.notes).into_iter();
        self.notes.extend(old_notes.filter_map(|(old, note)| Some((*values.get(old)?, note))));
        self
    }
}
