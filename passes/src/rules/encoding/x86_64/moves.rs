//! Copies, loads and stores. None touches the flags, so a zero is never made by `xor`.

use nanojs_ir::assembly::{
    Class, Constant, Field, Instruction, Location, Move, Operand, Placed, Register, Source,
};
use nanojs_ir::graph::machine::Width;

use super::places::{self, Memory, Place};
use super::{FLOAT_SCRATCH, SCRATCH, X86_64};
use crate::rules::encoding::{result, source};

pub fn copy(out: &mut X86_64, Move { to, from }: Move) {
    match (to, places::at(out, to)) {
        (Location::Register(to), _) => fill(out, to, from),
        (_, Place::Memory(slot)) => store_word(out, slot, from),
        (Location::Slot(_), Place::Register(_)) => unreachable!("a slot is in memory"),
    }
}

pub fn fill(out: &mut X86_64, register: Register, from: Source) {
    use Class::{Float, Int};
    let (to, class) = (register.number(), register.class());
    match from {
        Source::Location(Location::Register(from)) if from == register => {}
        Source::Location(Location::Register(from)) => match (class, from.class(), from.number()) {
            (Int, Int, from) => x64!(out; mov Rq(to), Rq(from)),
            (Float, Float, from) => x64!(out; movaps Rx(to), Rx(from)),
            (Int, Float, from) => x64!(out; movq Rq(to), Rx(from)),
            (Float, Int, from) => x64!(out; movq Rx(to), Rq(from)),
        },
        Source::Location(slot) => {
            let Place::Memory(slot) = places::at(out, slot) else {
                unreachable!("it is no register")
            };
            load_from(out, if class == Int { Width::I64 } else { Width::F64 }, to, slot);
        }
        Source::Constant(Constant::Float(0)) if class == Float => x64!(out; xorps Rx(to), Rx(to)),
        Source::Constant(constant) if class == Float => {
            let literal = places::literal(out, constant);
            load_from(out, Width::F64, to, literal);
        }
        Source::Constant(Constant::Int(bits) | Constant::Float(bits)) => {
            match (u32::try_from(bits), i32::try_from(bits as i64)) {
                (Ok(low), _) => x64!(out; mov Rd(to), low as i32),
                (_, Ok(negative)) => x64!(out; mov Rq(to), negative),
                _ => x64!(out; mov Rq(to), QWORD bits as i64),
            }
        }
        Source::Constant(Constant::Linked(index)) => {
            x64!(out; mov Rq(to), QWORD 0);
            out.output.relocate(Field::Bytes(8), index);
        }
        Source::Constant(Constant::Vm) => x64!(out; mov Rq(to), r15),
        Source::Constant(Constant::OwnNative) => unreachable!("it is only called"),
    }
}

/// Only a constant goes through r11, which may be holding a value of a cycle of moves.
pub fn store_word(out: &mut X86_64, to: Memory, from: Source) {
    let through = match from {
        Source::Location(Location::Register(register)) => register,
        Source::Constant(Constant::Int(bits)) if let Ok(small) = i32::try_from(bits as i64) => {
            return with_memory!(out, [mov QWORD], to, [, small]);
        }
        Source::Location(Location::Slot(_)) => Register::float(FLOAT_SCRATCH),
        Source::Constant(_) => Register::int(SCRATCH),
    };
    fill(out, through, from);
    let width = if through.class() == Class::Int { Width::I64 } else { Width::F64 };
    store_to(out, width, to, through.number());
}

pub fn load(out: &mut X86_64, it: &Instruction<Placed>) {
    load_from(out, it.width, result(it).number(), places::address(it.operands[0]));
}

pub fn load_from(out: &mut X86_64, width: Width, to: u8, from: Memory) {
    match width {
        Width::I8 => with_memory!(out, [movzx Rd(to), BYTE], from, []),
        Width::I16 => with_memory!(out, [movzx Rd(to), WORD], from, []),
        Width::I32 => with_memory!(out, [mov Rd(to),], from, []),
        Width::I64 | Width::Void => with_memory!(out, [mov Rq(to),], from, []),
        Width::F32 => with_memory!(out, [movss Rx(to), DWORD], from, []),
        Width::F64 => with_memory!(out, [movsd Rx(to), QWORD], from, []),
    }
}

pub fn load_address(out: &mut X86_64, it: &Instruction<Placed>) {
    let to = result(it).number();
    with_memory!(out, [lea Rq(to),], places::address(it.operands[0]), []);
}

pub fn store(out: &mut X86_64, it: &Instruction<Placed>) {
    let (to, value) = (places::address(it.operands[0]), it.operands[1]);
    match (it.width, places::immediate(value, it.width)) {
        (Width::I8, Some(small)) => with_memory!(out, [mov BYTE], to, [, small as i8]),
        (Width::I32, Some(small)) => with_memory!(out, [mov DWORD], to, [, small]),
        (Width::I64, Some(small)) => with_memory!(out, [mov QWORD], to, [, small]),
        (width, _) => {
            let from = in_some_register(out, value);
            store_to(out, width, to, from);
        }
    }
}

/// For a value in a register, or an int that is anywhere but at an address.
pub fn in_some_register(out: &mut X86_64, operand: Operand<Placed>) -> u8 {
    match source(operand) {
        Source::Location(Location::Register(register)) => register.number(),
        elsewhere => {
            fill(out, Register::int(SCRATCH), elsewhere);
            SCRATCH
        }
    }
}

pub fn store_to(out: &mut X86_64, width: Width, to: Memory, from: u8) {
    match width {
        Width::I8 => with_memory!(out, [mov], to, [, Rb(from)]),
        Width::I16 => with_memory!(out, [mov], to, [, Rw(from)]),
        Width::I32 => with_memory!(out, [mov], to, [, Rd(from)]),
        Width::I64 | Width::Void => with_memory!(out, [mov], to, [, Rq(from)]),
        Width::F32 => with_memory!(out, [movss DWORD], to, [, Rx(from)]),
        Width::F64 => with_memory!(out, [movsd QWORD], to, [, Rx(from)]),
    }
}
