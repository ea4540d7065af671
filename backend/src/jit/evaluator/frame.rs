//! The values of one call: a word for each virtual register, or for each real one and each slot.

use std::cell::Cell;

use nanojs_ir::assembly::{
    Address, Argument, Constant, Edge, Function, Location, Mention, Move, Operand, Register,
    Source, Virtual,
};
use nanojs_ir::graph::machine::Width;
use smallvec::SmallVec;

use super::runtime;

/// What a register holds before it is set, and after a call has destroyed it. It is no address and no Item.
pub const GARBAGE: u64 = 0x0001_dead_dead_dead;

pub type Words = SmallVec<[u64; 8]>;

pub struct Frame<'a> {
    pub words: &'a [Cell<u64>],
    pub linked: &'a [u64],
    pub vm: u64,
    pub native: u64,
    pub moves_are_parallel: bool,
}

impl Frame<'_> {
    pub fn size<M: Mention>(function: &Function<M>) -> usize {
        if M::IS_PLACED {
            Register::COUNT + function.slots as usize
        } else {
            function.header.values.len()
        }
    }

    pub fn at(&self, location: Location) -> &Cell<u64> {
        match location {
            Location::Register(register) => &self.words[register.index()],
            Location::Slot(slot) => &self.words[Register::COUNT + slot as usize],
        }
    }

    // ANCHOR: word
    /// Once a value is placed, its name counts for nothing. So a wrong allocation gives a wrong answer, as it would in a processor.
    pub fn word(&self, mention: impl Mention) -> &Cell<u64> {
        mention.location().map_or_else(|| &self.words[mention.value().index()], |it| self.at(it))
    }
    // ANCHOR_END: word

    pub fn address<M: Mention>(&self, operand: &Operand<M>) -> u64 {
        let &Operand::Memory(Address { base, index, shift, offset }) = operand else {
            return GARBAGE;
        };
        let base = base.map_or(self.vm, |it| self.word(it).get());
        let index = index.map_or(0, |it| self.word(it).get() << shift);
        base.wrapping_add(index).wrapping_add_signed(offset.into())
    }

    /// # Safety
    /// If it is an address, there must be a word of this width there.
    pub unsafe fn read<M: Mention>(&self, operand: &Operand<M>, width: Width) -> u64 {
        match *operand {
            Operand::Value(value) => self.word(value).get(),
            Operand::Constant(constant) => self.constant(constant),
            // SAFETY: the caller's promise.
            Operand::Memory(_) => unsafe { runtime::load(self.address(operand), width) },
        }
    }

    fn constant(&self, constant: Constant) -> u64 {
        match constant {
            Constant::Int(bits) | Constant::Float(bits) => bits,
            Constant::Linked(index) => self.linked[index as usize],
            Constant::Vm => self.vm,
            Constant::OwnNative => self.native,
        }
    }

    pub fn make(&self, moves: &[Move]) {
        for together in moves.chunks(if self.moves_are_parallel { usize::MAX } else { 1 }) {
            let words = Words::from_iter(together.iter().map(|it| match it.from {
                Source::Location(location) => self.at(location).get(),
                Source::Constant(constant) => self.constant(constant),
            }));
            together.iter().zip(words).for_each(|(it, word)| self.at(it.to).set(word));
        }
    }

    /// Once values are placed, it is the moves that pass the arguments.
    pub fn follow<M: Mention>(&self, edge: &Edge<M>, parameters: &[Virtual]) {
        if M::IS_PLACED {
            return self.make(edge.moves.as_ref());
        }
        let words = Words::from_iter(edge.arguments.iter().map(|it| match *it {
            Argument::Value(value) => self.word(value).get(),
            Argument::Constant(constant) => self.constant(constant),
        }));
        parameters.iter().zip(words).for_each(|(&it, word)| self.word(it).set(word));
    }
}
