//! What an engine needs to know of a function's loops, to tell which are hot.

use la_arena::ArenaMap;
use nanojs_ir::graph::{self, BlockId, Function, Language, Loops, Site};

pub struct Loop {
    pub header: BlockId,
    pub site: Site,
    /// That of its first instruction, which every copy of the loop has.
    pub first_site: Site,
    /// How many instructions one iteration takes, at most.
    pub length: usize,
    /// How many loops are around it.
    pub depth: usize,
}

impl Loop {
    pub(super) fn all_in<L: Language>(function: &Function<L>) -> Vec<Loop> {
        let bodies = Loops::of(function).bodies(function);
        let mut depths: ArenaMap<BlockId, usize> = ArenaMap::new();
        bodies
            .iter()
            .flat_map(|body| &body.blocks)
            .for_each(|&block| *depths.entry(block).or_default() += 1);
        let describe = |body: &graph::Loop| {
            let own_blocks =
                body.blocks.iter().filter(|&&block| depths[block] == depths[body.header]);
            let length =
                own_blocks.map(|&block| function.blocks[block].instructions.len() + 1).sum();
            let instructions =
                body.blocks.iter().flat_map(|&block| &function.blocks[block].instructions);
            let first_site = instructions.map(|it| &it.site).next().unwrap_or(&function.site);
            Loop {
                header: body.header,
                site: function.site_of_loop(body.header).clone(),
                first_site: first_site.clone(),
                length,
                depth: depths[body.header] - 1,
            }
        };
        bodies.iter().map(describe).collect()
    }
}
