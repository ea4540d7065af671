//! Walks a function.

use la_arena::ArenaMap;
use smallvec::SmallVec;

use super::{
    Block, BlockId, Edge, Function, Instruction, Language, Names, Parameter, Site, Terminator,
    Value,
};

/// Tables with room for every id. Growing them bit by bit would be a fifth of the graph passes' time.
impl Names {
    pub fn table_by_value<T>(&self) -> ArenaMap<Value, T> {
        ArenaMap::with_capacity(self.values.len())
    }

    pub fn table_by_block<T>(&self) -> ArenaMap<BlockId, T> {
        ArenaMap::with_capacity(self.blocks.len())
    }

    pub fn collect_by_block<T>(
        &self,
        entries: impl Iterator<Item = (BlockId, T)>,
    ) -> ArenaMap<BlockId, T> {
        let mut table = self.table_by_block();
        table.extend(entries);
        table
    }
}

impl<L: Language> Function<L> {
    pub fn entry(&self) -> BlockId {
        self.order[0]
    }

    pub fn blocks(&self) -> impl DoubleEndedIterator<Item = (BlockId, &Block<L::Op>)> {
        self.order.iter().map(|&id| (id, &self.blocks[id]))
    }

    /// The same, for a graph whose order may list blocks that it lacks.
    pub(super) fn blocks_present(&self) -> impl Iterator<Item = (BlockId, &Block<L::Op>)> {
        self.order.iter().filter_map(|&id| Some((id, self.blocks.get(id)?)))
    }

    /// Each block's index in the order.
    pub(super) fn positions(&self) -> ArenaMap<BlockId, usize> {
        self.names.collect_by_block(self.order.iter().copied().zip(0..))
    }

    /// Tail calls too.
    pub fn instructions(&self) -> impl Iterator<Item = &Instruction<L::Op>> {
        self.blocks()
            .flat_map(|(_, block)| block.instructions.iter().chain(block.terminator.tail_call()))
    }

    /// Each parameter of the function with the value that receives it.
    pub fn inputs(&self) -> impl Iterator<Item = (&Parameter, Value)> {
        self.parameters.iter().zip(self.blocks[self.entry()].parameters.iter().copied())
    }

    /// For each block, the edges into it and the blocks that they leave.
    pub fn incoming(&self) -> ArenaMap<BlockId, SmallVec<[(BlockId, &Edge); 2]>> {
        let mut incoming =
            self.names.collect_by_block(self.order.iter().map(|&id| (id, SmallVec::new())));
        for (id, block) in self.blocks() {
            block.edges().for_each(|edge| incoming[edge.target].push((id, edge)));
        }
        incoming
    }

    /// How many times each value is used; one that is never used is absent.
    pub fn use_counts(&self) -> ArenaMap<Value, u32> {
        let mut counts = self.names.table_by_value();
        for (_, block) in self.blocks() {
            block.uses().for_each(|value| *counts.entry(value).or_default() += 1);
        }
        counts
    }

    pub fn sites(&self) -> impl Iterator<Item = &Site> {
        let branches = self.blocks().flat_map(|(_, block)| match &block.terminator {
            Terminator::Branch { site, .. } => std::slice::from_ref(site),
            Terminator::Switch(switch) => &switch.sites,
            _ => &[],
        });
        self.instructions()
            .map(|it| &it.site)
            .chain(branches)
            .chain(self.parameters.iter().map(|it| &it.site))
    }

    /// Where a run is said to be if it is interrupted at this header.
    pub fn site_of_loop(&self, header: BlockId) -> &Site {
        // A loop that a pass has made has only its instructions to go by.
        let from_header = self.blocks().skip_while(|&(id, _)| id != header);
        let first = || from_header.flat_map(|(_, block)| &block.instructions).next();
        self.names.loops.get(&header).or_else(|| Some(&first()?.site)).unwrap_or(&self.site)
    }

    /// A bound on the indices of its sites.
    pub fn site_count(&self) -> u32 {
        self.sites().map(|site| site.index + 1).max().unwrap_or(1)
    }

    /// Such a function is left to our own back end, and kept from Cranelift.
    pub fn is_huge(&self) -> bool {
        // Past this many instructions, operands and edges, Cranelift's time to allocate registers can grow with the square.
        const LARGEST: usize = 16_000;
        let size = |(_, block): (_, &Block<L::Op>)| {
            let edges = match &block.terminator {
                Terminator::Switch(switch) => switch.table.entries.len(),
                _ => block.edges().count(),
            };
            block.instructions.len() + block.uses().count() + edges
        };
        self.blocks().map(size).sum::<usize>() > LARGEST
    }

    /// For a function that is kept while the program runs.
    pub fn compact(mut self) -> Self {
        self.blocks.values_mut().for_each(|block| block.instructions.shrink_to_fit());
        self.blocks.shrink_to_fit();
        self.constants.shrink_to_fit();
        self.names.values.shrink_to_fit();
        self
    }

    /// The same graph in another IR. Only the conversions that each IR declares are public.
    pub(super) fn convert<M: Language<Constant = L::Constant>>(
        self,
        header: M::Header,
        notes: ArenaMap<Value, M::Note>,
        op: impl Fn(L::Op) -> M::Op,
    ) -> Function<M> {
        let Function { name, site, parameters, order, blocks, constants, names, .. } = self;
        let blocks =
            names.collect_by_block(blocks.into_iter().map(|(id, block)| (id, block.map(&op))));
        Function { name, header, site, parameters, order, blocks, constants, notes, names }
    }
}

impl<L: Language> Clone for Function<L> {
    fn clone(&self) -> Self {
        Function {
            name: self.name.clone(),
            header: self.header.clone(),
            site: self.site.clone(),
            parameters: self.parameters.clone(),
            order: self.order.clone(),
            blocks: self.blocks.clone(),
            constants: self.constants.clone(),
            notes: self.notes.clone(),
            names: self.names.clone(),
        }
    }
}
