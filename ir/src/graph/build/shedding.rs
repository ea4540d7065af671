//! Builds the next IR of a function out of its own parts, for a pass that removes one form and moves the rest.

use super::Builder;
use crate::graph::{Block, BlockId, Function, Instruction, Language, Op, Terminator};

/// The operations of an IR, as those of the next IR and one form more.
pub trait Shedding: Op {
    type Form;
    type Rest: Op;

    fn is_form(&self) -> bool;

    /// The same operation in the next IR, unless it is of the form which that lacks.
    fn shed(self) -> Result<Self::Rest, Self::Form>;
}

impl<L: Language> Builder<L> {
    /// Takes over all of `input` but its blocks, which it gives back in order. No block is begun.
    pub fn taking<In>(
        input: Function<In>,
        header: L::Header,
    ) -> (Self, impl Iterator<Item = (BlockId, Block<In::Op>)> + use<L, In>)
    where
        In: Language<Constant = L::Constant, Note = L::Note>,
    {
        let Function { name, site, parameters, order, mut blocks, constants, notes, names, .. } =
            input;
        let mut builder = Self::with_names(name, header, site, names);
        let function = &mut builder.function;
        (function.parameters, function.constants, function.notes) = (parameters, constants, notes);
        function.order = vec![order[0]];
        let take = move |id| (id, blocks.remove(id).expect("the order lists each block once"));
        (builder, order.into_iter().map(take))
    }

    /// Moves the blocks in, and has `replace` emit what stands for each instruction of the form. Meanwhile
    /// `site` is that instruction's and `handler` its block's. The blocks themselves lose their handlers.
    pub fn replace_forms<O: Shedding<Rest = L::Op>>(
        &mut self,
        blocks: impl Iterator<Item = (BlockId, Block<O>)>,
        mut replace: impl FnMut(&mut Self, Instruction<O::Form>),
    ) {
        let kept = |op: O| op.shed().ok().expect("it is not of the form");
        for (id, mut block) in blocks {
            self.handler = block.handler.take();
            let has_form = block.instructions.iter().any(|it| it.op.is_form());
            let instructions = has_form.then(|| std::mem::take(&mut block.instructions));
            self.function.blocks.insert(id, block.map(kept));
            let Some(instructions) = instructions else { continue };
            let terminator = self.take_terminator(id);
            for Instruction { result, op, operands, site } in instructions {
                match op.shed() {
                    Ok(op) => self.append(Instruction { result, op, operands, site }),
                    Err(op) => {
                        self.site = site.clone();
                        replace(self, Instruction { result, op, operands, site });
                    }
                }
            }
            self.end(terminator);
        }
        self.handler = None;
    }

    /// Goes on after the last instruction of a block that had ended, and gives what ended it.
    pub fn take_terminator(&mut self, block: BlockId) -> Terminator<L::Op> {
        debug_assert!(self.current.is_none(), "a block ends with a terminator");
        self.current = Some(block);
        let block = &mut self.function.blocks[block];
        // As in `begin`, the current block borrows the spare list.
        self.spare_list.append(&mut block.instructions);
        block.instructions = std::mem::take(&mut self.spare_list);
        std::mem::replace(&mut block.terminator, Terminator::Unreachable)
    }

    fn append(&mut self, instruction: Instruction<L::Op>) {
        if let Some(block) = self.current {
            self.function.blocks[block].instructions.push(instruction);
        }
    }
}
