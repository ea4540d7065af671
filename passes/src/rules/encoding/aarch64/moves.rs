//! Copies, constants, loads and stores.

use nanojs_ir::assembly::{
    Address, Class, Constant, Field, Instruction, Location, Move, Opcode, Operand, Placed,
    Register, Source,
};
use nanojs_ir::graph::machine::Width;

use super::{Aarch64, FLOAT_SCRATCH, SCRATCH, SECOND_SCRATCH, SP, VM};
use crate::rules::encoding::{in_register, register, result};

/// A register goes by its number.
#[derive(Clone, Copy)]
pub enum Memory {
    Based(u8, i32),
    /// The base, the index and its shift.
    Indexed(u8, u8, u8),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    Load,
    Store,
}

/// Writes a load or a store of `$size` bytes. `$unscaled` is its name where the offset counts single bytes.
macro_rules! with_memory {
    ($out:expr, $op:ident $unscaled:ident $kind:ident($register:expr), $size:literal $shift:literal, $memory:expr) => {
        match $memory {
            Memory::Based(base, offset) if is_scaled(offset, $size) => {
                a64!($out; $op $kind($register), [XSP(base), offset as u32])
            }
            Memory::Based(base, offset @ -256..256) => a64!($out; $unscaled $kind($register), [XSP(base), offset]),
            Memory::Based(base, offset) => {
                number($out, SECOND_SCRATCH, i64::from(offset) as u64);
                a64!($out; $op $kind($register), [XSP(base), x17])
            }
            Memory::Indexed(base, index, 0) => a64!($out; $op $kind($register), [XSP(base), X(index)]),
            Memory::Indexed(base, index, _) => a64!($out; $op $kind($register), [XSP(base), X(index), lsl $shift]),
        }
    };
}

/// Whether an offset is a count of words that fits in twelve bits.
fn is_scaled(offset: i32, size: i32) -> bool {
    offset % size == 0 && (0..4096 * size).contains(&offset)
}

pub fn copy(out: &mut Aarch64, Move { to, from }: Move) {
    match to {
        Location::Register(to) => fill(out, to, from),
        Location::Slot(to) => store_word(out, slot(out, to), from),
    }
}

pub fn fill(out: &mut Aarch64, register: Register, from: Source) {
    use Class::{Float, Int};
    let (to, class) = (register.number(), register.class());
    match from {
        Source::Location(Location::Register(from)) if from == register => {}
        Source::Location(Location::Register(from)) => match (class, from.class(), from.number()) {
            (Int, Int, from) => a64!(out; mov X(to), X(from)),
            (Float, Float, from) => a64!(out; fmov D(to), D(from)),
            (Int, Float, from) => a64!(out; fmov X(to), D(from)),
            (Float, Int, from) => a64!(out; fmov D(to), X(from)),
        },
        Source::Location(Location::Slot(from)) => {
            transfer(out, Way::Load, whole(register), to, slot(out, from))
        }
        Source::Constant(_) if class == Float => {
            fill(out, Register::int(SCRATCH), from);
            a64!(out; fmov D(to), x16);
        }
        Source::Constant(Constant::Int(bits) | Constant::Float(bits)) => number(out, to, bits),
        Source::Constant(Constant::Linked(index)) => {
            a64!(out; movz X(to), 0; movk X(to), 0, lsl 16; movk X(to), 0, lsl 32; movk X(to), 0, lsl 48);
            out.output.relocate(Field::Instructions(4), index);
        }
        Source::Constant(Constant::Vm) => a64!(out; mov X(to), x21),
        Source::Constant(Constant::OwnNative) => unreachable!("it is only called"),
    }
}

/// An instruction can set sixteen bits. The first also fills the rest with zeros, or with ones.
pub fn number(out: &mut Aarch64, to: u8, bits: u64) {
    let parts = [0, 16, 32, 48].map(|shift: u32| (u32::from((bits >> shift) as u16), shift));
    let count = |wanted| parts.iter().filter(|it| it.0 == wanted).count();
    let background = if count(0xffff) > count(0) { 0xffff } else { 0 };
    let mut others = parts.into_iter().filter(|it| it.0 != background);
    match others.next().unwrap_or(parts[0]) {
        (part, shift) if background == 0 => a64!(out; movz X(to), part, lsl shift),
        (part, shift) => a64!(out; movn X(to), part ^ 0xffff, lsl shift),
    }
    others.for_each(|(part, shift)| a64!(out; movk X(to), part, lsl shift));
}

/// Only a constant goes through x16, which may be holding a value of a cycle of moves.
pub fn store_word(out: &mut Aarch64, to: Memory, from: Source) {
    let through = match from {
        Source::Location(Location::Register(register)) => register,
        Source::Location(Location::Slot(_)) => Register::float(FLOAT_SCRATCH),
        Source::Constant(_) => Register::int(SCRATCH),
    };
    fill(out, through, from);
    transfer(out, Way::Store, whole(through), through.number(), to);
}

pub fn whole(register: Register) -> Width {
    if register.class() == Class::Int { Width::I64 } else { Width::F64 }
}

fn slot(out: &Aarch64, slot: u32) -> Memory {
    Memory::Based(SP, (out.pushed + out.frame.size() - out.frame.depth_of(slot)) as i32)
}

pub fn access(out: &mut Aarch64, it: &Instruction<Placed>) {
    const ZERO: u8 = 31;
    let (way, register) = match (it.opcode, it.operands.get(1)) {
        (Opcode::Load, _) => (Way::Load, result(it).number()),
        (_, Some(&value @ Operand::Value(_))) => (Way::Store, in_register(value).number()),
        _ => (Way::Store, ZERO),
    };
    transfer(out, way, it.width, register, address(it.operands[0]));
}

pub fn load_address(out: &mut Aarch64, it: &Instruction<Placed>) {
    let Memory::Indexed(base, index, shift) = address(it.operands[0]) else {
        unreachable!("the table wants an index")
    };
    a64!(out; add X(result(it).number()), X(base), X(index), lsl shift.into());
}

fn address(operand: Operand<Placed>) -> Memory {
    let Operand::Memory(Address { base, index, shift, offset }) = operand else {
        unreachable!("the table wants an address here")
    };
    let base = base.map_or(VM, |it| register(it).number());
    index.map_or(Memory::Based(base, offset), |it| {
        Memory::Indexed(base, register(it).number(), shift)
    })
}

pub fn transfer(out: &mut Aarch64, way: Way, width: Width, it: u8, memory: Memory) {
    match (way, width) {
        (Way::Load, Width::I8) => with_memory!(out, ldrb ldurb W(it), 1 0, memory),
        (Way::Load, Width::I16) => with_memory!(out, ldrh ldurh W(it), 2 1, memory),
        (Way::Load, Width::I32) => with_memory!(out, ldr ldur W(it), 4 2, memory),
        (Way::Load, Width::I64 | Width::Void) => with_memory!(out, ldr ldur X(it), 8 3, memory),
        (Way::Load, Width::F32) => with_memory!(out, ldr ldur S(it), 4 2, memory),
        (Way::Load, Width::F64) => with_memory!(out, ldr ldur D(it), 8 3, memory),
        (Way::Store, Width::I8) => with_memory!(out, strb sturb W(it), 1 0, memory),
        (Way::Store, Width::I16) => with_memory!(out, strh sturh W(it), 2 1, memory),
        (Way::Store, Width::I32) => with_memory!(out, str stur W(it), 4 2, memory),
        (Way::Store, Width::I64 | Width::Void) => with_memory!(out, str stur X(it), 8 3, memory),
        (Way::Store, Width::F32) => with_memory!(out, str stur S(it), 4 2, memory),
        (Way::Store, Width::F64) => with_memory!(out, str stur D(it), 8 3, memory),
    }
}
