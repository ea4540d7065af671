//! Arithmetic and conversions. The processors compute on ints of 32 or 64 bits and on doubles, so what is narrower is
//! widened first and narrowed afterwards.

use nanojs_ir::assembly::{Class, Condition, Constant, Opcode, Operand, Virtual};
use nanojs_ir::graph::Value;
use nanojs_ir::graph::machine::{Binary, Unary, Width};

use super::addresses::memory_or_value;
use super::conditions::compare_ints;
use crate::support::selector::{LowInstruction, Selector};

pub fn binary(out: &mut Selector, op: Binary, it: &LowInstruction) {
    use Binary::*;
    let width = out.width(it.result);
    // These cannot set a bit above their operands'.
    let stays_narrow = matches!(op, And | Or | Xor | MinUnsigned);
    let (wide, is_signed) = (wide(width), matches!(op, Div | Rem | Min | Max | Shr));
    let [a, mut b] = match wide == width {
        true => operands(out, Opcode::Binary(op), it),
        false => [it.operands[0], it.operands[1]].map(|it| widened(out, it, is_signed)),
    };
    if matches!(op, Shl | Shr | ShrUnsigned) {
        b = shift_count(out, b, width);
    }
    let opcode = match (op, Class::of(width)) {
        (Min, Class::Int) => Opcode::Select(compare_ints(out, wide, [a, b], Condition::Lt)),
        (Max, Class::Int) => Opcode::Select(compare_ints(out, wide, [a, b], Condition::Gt)),
        (MinUnsigned, _) => Opcode::Select(compare_ints(out, wide, [a, b], Condition::Below)),
        _ => Opcode::Binary(op),
    };
    finish(out, opcode, wide, &[a, b], it.result, stays_narrow);
}

pub fn checked(out: &mut Selector, op: Binary, it: &LowInstruction) {
    let (operands, result) = (operands(out, Opcode::Checked(op), it), out.result(it.result));
    out.emit(Opcode::Checked(op), out.width(it.result), &[result], &operands);
    if let Some(overflowed) = out.second_if_needed(it.result) {
        out.emit(Opcode::Set(Condition::Overflow), Width::I8, &[overflowed], &[]);
    }
}

pub fn unary(out: &mut Selector, op: Unary, it: &LowInstruction) {
    let (value, to) = (it.operands[0], out.width(it.result));
    let from = out.width(value);
    let (opcode, width, operands): (_, _, &[_]) = match op {
        Unary::Abs if Class::of(to) == Class::Int => {
            let (int, zero) = (widened(out, value, true), Constant::Int(0).into());
            let negated = out.compute(Opcode::Binary(Binary::Sub), wide(to), &[zero, int]);
            let is_negative = compare_ints(out, wide(to), [int, zero], Condition::Lt);
            (Opcode::Select(is_negative), wide(to), &[negated, int])
        }
        Unary::Bitcast if Class::of(from) == Class::of(to) => {
            (Opcode::Move, to, &[out.operand(value)])
        }
        Unary::Narrow | Unary::Bitcast | Unary::Clz => {
            (Opcode::Unary(op, from), to, &[out.operand(value)])
        }
        Unary::SignExtend => (Opcode::Unary(op, from), wide(to), &[out.operand(value)]),
        Unary::Convert if Class::of(from) == Class::of(to) => {
            (Opcode::Unary(op, from), to, &[out.operand(value)])
        }
        _ => (Opcode::Unary(op, wide(from)), wide(to), &[widened(out, value, true)]),
    };
    finish(out, opcode, width, operands, it.result, false);
}

/// The second operand is the one that can be a constant or in memory, so such a one is put there if it may be.
fn operands(out: &mut Selector, opcode: Opcode, it: &LowInstruction) -> [Operand<Virtual>; 2] {
    let (mut a, mut b) = (it.operands[0], it.operands[1]);
    if opcode.commutes() && out.low.constants.contains(a) {
        (a, b) = (b, a);
    }
    [out.operand(a), memory_or_value(out, b, opcode, 1)]
}

/// Only the low bits of a count matter. The processors see to that at their own widths.
fn shift_count(out: &mut Selector, count: Operand<Virtual>, width: Width) -> Operand<Virtual> {
    let mask = u64::from(width.bits() - 1);
    match count {
        Operand::Constant(Constant::Int(count)) => Constant::Int(count & mask).into(),
        _ if wide(width) == width => count,
        _ => out.compute(
            Opcode::Binary(Binary::And),
            Width::I32,
            &[count, Constant::Int(mask).into()],
        ),
    }
}

pub fn widened(out: &mut Selector, value: Value, is_signed: bool) -> Operand<Virtual> {
    let (operand, from) = (out.operand(value), out.width(value));
    let op = match from {
        Width::F32 => Unary::Convert,
        Width::I8 | Width::I16 if is_signed => Unary::SignExtend,
        _ => return operand,
    };
    out.compute(Opcode::Unary(op, from), wide(from), &[operand])
}

/// Emits the last instruction, at this width, and narrows what it gives if the value is narrower.
fn finish(
    out: &mut Selector,
    opcode: Opcode,
    width: Width,
    operands: &[Operand<Virtual>],
    value: Value,
    fits: bool,
) {
    let (result, to) = (out.result(value), out.width(value));
    if width == to || fits {
        return out.emit(opcode, width, &[result], operands);
    }
    let wide = out.compute(opcode, width, operands);
    let op = if to == Width::F32 { Unary::Convert } else { Unary::Narrow };
    out.emit(Opcode::Unary(op, width), to, &[result], &[wide]);
}

fn wide(width: Width) -> Width {
    match width {
        Width::I8 | Width::I16 => Width::I32,
        Width::F32 => Width::F64,
        _ => width,
    }
}
