//! Cranelift's instruction for each operation on numbers, by the type of its operands.

use cranelift_codegen::cursor::FuncCursor;
use cranelift_codegen::ir::condcodes::{CondCode, FloatCC, IntCC};
use cranelift_codegen::ir::{self as clif, InstBuilder, InstructionData, MemFlagsData, types};
use nanojs_ir::graph::machine::{Binary, Condition, Unary};

pub fn binary(cursor: &mut FuncCursor, op: Binary, a: clif::Value, b: clif::Value) -> clif::Value {
    let is_float = cursor.func.dfg.value_type(a).is_float();
    let ins = cursor.ins();
    match op {
        Binary::Add if is_float => ins.fadd(a, b),
        Binary::Sub if is_float => ins.fsub(a, b),
        Binary::Mul if is_float => ins.fmul(a, b),
        Binary::Div if is_float => ins.fdiv(a, b),
        Binary::Min if is_float => ins.fmin(a, b),
        Binary::Max if is_float => ins.fmax(a, b),
        Binary::Add => ins.iadd(a, b),
        Binary::Sub => ins.isub(a, b),
        Binary::Mul => ins.imul(a, b),
        Binary::Div => ins.sdiv(a, b),
        Binary::Rem => ins.srem(a, b),
        Binary::Min => ins.smin(a, b),
        Binary::Max => ins.smax(a, b),
        Binary::MinUnsigned => ins.umin(a, b),
        Binary::And => ins.band(a, b),
        Binary::Or => ins.bor(a, b),
        Binary::Xor => ins.bxor(a, b),
        Binary::Shl => ins.ishl(a, b),
        Binary::Shr => ins.sshr(a, b),
        Binary::ShrUnsigned => ins.ushr(a, b),
    }
}

pub fn overflowing(
    cursor: &mut FuncCursor,
    op: Binary,
    a: clif::Value,
    b: clif::Value,
) -> [clif::Value; 2] {
    let (result, overflowed) = match op {
        Binary::Add => cursor.ins().sadd_overflow(a, b),
        Binary::Sub => cursor.ins().ssub_overflow(a, b),
        _ => cursor.ins().smul_overflow(a, b),
    };
    [result, overflowed]
}

pub fn unary(
    cursor: &mut FuncCursor,
    op: Unary,
    to: clif::Type,
    value: clif::Value,
) -> clif::Value {
    let from = cursor.func.dfg.value_type(value);
    let ins = cursor.ins();
    match op {
        Unary::Abs if from.is_float() => ins.fabs(value),
        Unary::Abs => ins.iabs(value),
        Unary::Sqrt => ins.sqrt(value),
        Unary::Floor => ins.floor(value),
        Unary::Ceil => ins.ceil(value),
        Unary::Trunc => ins.trunc(value),
        Unary::Clz => ins.clz(value),
        Unary::ZeroExtend => ins.uextend(to, value),
        Unary::SignExtend => ins.sextend(to, value),
        Unary::Narrow => ins.ireduce(to, value),
        Unary::Convert if from.is_int() => ins.fcvt_from_sint(to, value),
        Unary::Convert if to.is_int() => ins.fcvt_to_sint_sat(to, value),
        Unary::Convert if to == types::F32 => ins.fdemote(to, value),
        Unary::Convert => ins.fpromote(to, value),
        Unary::Bitcast => ins.bitcast(to, MemFlagsData::new(), value),
    }
}

pub fn compare(
    cursor: &mut FuncCursor,
    condition: Condition,
    a: clif::Value,
    b: clif::Value,
) -> clif::Value {
    let (on_ints, on_floats) = match condition {
        Condition::Eq => (IntCC::Equal, FloatCC::Equal),
        Condition::Ne => (IntCC::NotEqual, FloatCC::NotEqual),
        Condition::Lt => (IntCC::SignedLessThan, FloatCC::LessThan),
        Condition::Le => (IntCC::SignedLessThanOrEqual, FloatCC::LessThanOrEqual),
        Condition::Below => (IntCC::UnsignedLessThan, FloatCC::LessThan),
        Condition::AtLeast => (IntCC::UnsignedGreaterThanOrEqual, FloatCC::GreaterThanOrEqual),
    };
    let is_float = cursor.func.dfg.value_type(a).is_float();
    if is_float { cursor.ins().fcmp(on_floats, a, b) } else { cursor.ins().icmp(on_ints, a, b) }
}

/// A comparison is made afresh, so that it can still fuse with a branch.
pub fn opposite(cursor: &mut FuncCursor, condition: clif::Value) -> clif::Value {
    let dfg = &cursor.func.dfg;
    match dfg.value_def(condition).inst().map(|inst| dfg.insts[inst]) {
        Some(InstructionData::IntCompare { cond, args: [a, b], .. }) => {
            cursor.ins().icmp(cond.complement(), a, b)
        }
        Some(InstructionData::FloatCompare { cond, args: [a, b], .. }) => {
            cursor.ins().fcmp(cond.complement(), a, b)
        }
        _ => {
            let width = dfg.value_type(condition);
            let zero = cursor.ins().iconst(width, 0);
            cursor.ins().icmp(IntCC::Equal, condition, zero)
        }
    }
}
