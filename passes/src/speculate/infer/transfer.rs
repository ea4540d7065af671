//! Runs one operation on types.

use nanojs_ir::Type;
use nanojs_ir::graph::world::Seen;
use nanojs_ir::graph::{Basic, Instruction, Op};
use nanojs_ir::operation::Operation;
use nanojs_ir::primitive::Primitive;

use super::Types;
use super::evidence::Evidence;

pub fn result_type(
    instruction: &Instruction<Basic>,
    types: &Types,
    evidence: &Evidence,
    own_result: Type,
) -> Type {
    let possible = instruction.op.result();
    match instruction.op {
        Basic::Operation(Operation::Primitive(primitive))
            if possible.may_be(Type::INT) && possible != Type::ANY =>
        {
            let seen = evidence.feedback.seen(&instruction.site);
            let operands =
                instruction.operands.iter().map(|&operand| operand_type(types[operand], seen));
            arithmetic(primitive, operands.collect::<Vec<_>>().as_slice(), seen.result) & possible
        }
        // It shares the site of a call, whose feedback says nothing of it.
        Basic::Operation(Operation::Primitive(Primitive::BoundPart)) => possible,
        _ if possible == Type::ANY => evidence.for_result(instruction, own_result),
        _ => possible,
    }
}

/// What an operand is at one instruction: `x` may be null elsewhere, and yet always an int in `x + 1`.
pub fn operand_type(value_type: Type, seen: Seen) -> Type {
    match value_type & seen.operands {
        _ if seen.operands.is_never() || value_type.is(Type::INT) => value_type,
        // Native code may hold as a float what the interpreter saw as an int.
        _ if value_type.is(Type::NUMBER) && seen.operands.is(Type::NUMBER) => value_type,
        both if both.is_never() => value_type,
        both => both,
    }
}

/// Ints are guessed to give ints until a run shows an overflow.
fn arithmetic(primitive: Primitive, operands: &[Type], seen: Type) -> Type {
    use Primitive::*;
    let all = |expected: Type| operands.iter().all(|operand| operand.is(expected));
    let is_whole = seen == Type::INT;
    match primitive {
        _ if operands.iter().any(|operand| operand.is_never()) => Type::NEVER,
        Add if operands.iter().any(|operand| operand.is(Type::STRING)) => Type::STRING,
        Add | Sub | Mul | Rem | Neg | Increment | Decrement | ToNumber | ToNumeric
        | ToPropertyKey
            if all(Type::INT) =>
        {
            if seen.may_be(Type::FLOAT) {
                Type::NUMBER
            } else {
                Type::INT
            }
        }
        Div | Rem | Pow if is_whole => Type::INT,
        Add | Sub | Mul | Div | Rem | Pow | Neg | Increment | Decrement | ToNumber | ToNumeric
            if all(Type::NUMBER) =>
        {
            Type::NUMBER
        }
        _ if !seen.is_never() => seen,
        BitAnd | BitOr | BitXor | BitNot | ShiftLeft | ShiftRight | ShiftRightUnsigned
            if !all(Type::BIGINT) =>
        {
            Type::INT
        }
        Sub | Mul | Div | Rem | Pow | Neg | Increment | Decrement | ToNumeric
            if !all(Type::BIGINT) =>
        {
            Type::NUMBER
        }
        _ => Type::ANY,
    }
}
