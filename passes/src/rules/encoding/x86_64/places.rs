//! Operands, as x86-64 has them.

use dynasmrt::DynamicLabel;
use nanojs_ir::assembly::{Address, Constant, Location, Operand, Placed};
use nanojs_ir::graph::machine::Width;

use super::{RBP, VM, X86_64};
use crate::rules::encoding::register;

/// What the manuals call r/m. A register goes by its number.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Register(u8),
    Memory(Memory),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Memory {
    Based(u8, i32),
    /// The base, the index, its shift and the offset.
    Indexed(u8, u8, u8, i32),
    /// A constant that lies after the code.
    Literal(DynamicLabel),
}

pub fn of(out: &mut X86_64, operand: Operand<Placed>) -> Place {
    match operand {
        Operand::Value(placed) => at(out, placed.location),
        Operand::Constant(constant) => Place::Memory(literal(out, constant)),
        Operand::Memory(address) => Place::Memory(memory(address)),
    }
}

pub fn at(out: &X86_64, location: Location) -> Place {
    match location {
        Location::Register(register) => Place::Register(register.number()),
        Location::Slot(slot) => {
            Place::Memory(Memory::Based(RBP, -(out.frame.depth_of(slot) as i32)))
        }
    }
}

pub fn literal(out: &mut X86_64, constant: Constant) -> Memory {
    let code = &mut out.output.code;
    Memory::Literal(*out.literals.entry(constant).or_insert_with(|| code.new_dynamic_label()))
}

pub fn address(operand: Operand<Placed>) -> Memory {
    let Operand::Memory(address) = operand else { unreachable!("the table wants an address here") };
    memory(address)
}

fn memory(Address { base, index, shift, offset }: Address<Placed>) -> Memory {
    let base = base.map_or(VM, |it| register(it).number());
    match index {
        Some(index) => Memory::Indexed(base, register(index).number(), shift, offset),
        None => Memory::Based(base, offset),
    }
}

/// An instruction has room for 32 bits, which the processor extends by their sign.
pub fn immediate(operand: Operand<Placed>, width: Width) -> Option<i32> {
    let Operand::Constant(Constant::Int(bits)) = operand else { return None };
    width.signed(bits).try_into().ok()
}

impl Place {
    /// For a place that is for ints: whether writing this register would change it.
    pub fn depends_on(self, register: u8) -> bool {
        match self {
            Place::Register(own) | Place::Memory(Memory::Based(own, _)) => own == register,
            Place::Memory(Memory::Indexed(base, index, ..)) => {
                base == register || index == register
            }
            Place::Memory(Memory::Literal(_)) => false,
        }
    }
}
