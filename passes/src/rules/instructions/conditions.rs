//! Comparisons. Each of these emits what sets the flags, and gives the question to ask of them.

use nanojs_ir::assembly::{Condition, Constant, Opcode, Operand, Virtual};
use nanojs_ir::graph::machine::{self, LowOp, Machine, Width};
use nanojs_ir::graph::{Block, Value};

use super::addresses::memory_or_value;
use super::arithmetic::widened;
use crate::support::selector::Selector;

// ANCHOR: test
/// Whether a value is not zero. If it is the result of a comparison nearby, that is made again here, so that its
/// answer need never be in a register.
pub fn test(out: &mut Selector, value: Value) -> Condition {
    if let Some((&Machine::Compare(condition), operands)) = out.definition(value)
        && out.is_near(value)
    {
        return compare(out, condition, operands);
    }
    let tested = memory_or_value(out, value, Opcode::Compare, 0);
    compare_ints(out, out.width(value), [tested, Constant::Int(0).into()], Condition::Ne)
}
// ANCHOR_END: test

/// If the block ends by asking whether its last sum overflowed, the flags still say.
pub fn overflow(out: &mut Selector, value: Value, block: &Block<LowOp>) -> Option<Condition> {
    let [.., sum, second] = &block.instructions[..] else { return None };
    let (Machine::Second, &[pair]) = out.definition(value)? else { return None };
    let is_checked = matches!(sum.op, LowOp::Machine(Machine::Overflowing(_)));
    (is_checked && second.result == value && sum.result == pair).then(|| {
        out.result(pair);
        Condition::Overflow
    })
}

pub fn compare(out: &mut Selector, condition: machine::Condition, operands: &[Value]) -> Condition {
    use machine::Condition::*;
    let (a, b, width) = (operands[0], operands[1], out.width(operands[0]));
    if matches!(width, Width::F32 | Width::F64) {
        // Only "greater" is false of a NaN on every processor.
        let (condition, a, b) = match condition {
            Eq => (Condition::FloatEq, a, b),
            Ne => (Condition::FloatNe, a, b),
            Lt | Below => (Condition::FloatGt, b, a),
            Le => (Condition::FloatGe, b, a),
            AtLeast => (Condition::FloatGe, a, b),
        };
        let operands = [a, b].map(|it| widened(out, it, true));
        out.emit(Opcode::Compare, Width::F64, &[], &operands);
        return condition;
    }
    let condition = match condition {
        Eq => Condition::Eq,
        Ne => Condition::Ne,
        Lt => Condition::Lt,
        Le => Condition::Le,
        Below => Condition::Below,
        AtLeast => Condition::AtLeast,
    };
    if width.bits() < 32 && matches!(condition, Condition::Lt | Condition::Le) {
        let operands = [a, b].map(|it| widened(out, it, true));
        return compare_ints(out, Width::I32, operands, condition);
    }
    let left = memory_or_value(out, a, Opcode::Compare, 0);
    let right = match left {
        Operand::Value(_) if width.bits() >= 32 => memory_or_value(out, b, Opcode::Compare, 1),
        _ => out.operand(b),
    };
    compare_ints(out, width, [left, right], condition)
}

pub fn compare_ints(
    out: &mut Selector,
    width: Width,
    [a, b]: [Operand<Virtual>; 2],
    condition: Condition,
) -> Condition {
    let (operands, condition) = match (a, b) {
        (Operand::Constant(_), Operand::Value(_)) => ([b, a], condition.swapped()),
        _ => ([a, b], condition),
    };
    // In a register, a narrow value is as good as one of 32 bits.
    let is_in_memory = matches!(operands[0], Operand::Memory(_));
    out.emit(
        Opcode::Compare,
        if width.bits() < 32 && !is_in_memory { Width::I32 } else { width },
        &[],
        &operands,
    );
    condition
}
