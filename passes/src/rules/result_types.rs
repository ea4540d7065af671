//! The transfer functions of type inference: what each operation gives, for operands of these types.

use la_arena::ArenaMap;
use nanojs_ir::Type;
use nanojs_ir::graph::world::{Feedback, Seen};
use nanojs_ir::graph::{BasicOp, CallPart, Instruction, Value};
use nanojs_ir::operation::Operation;
use nanojs_ir::primitive::Primitive;
use smallvec::SmallVec;

pub type Types = ArenaMap<Value, Type>;

/// `None` for a load or a call, whose result comes from outside the function.
pub fn result_type(
    instruction: &Instruction<impl BasicOp>,
    types: &Types,
    feedback: &dyn Feedback,
) -> Option<Type> {
    let possible = instruction.op.result();
    match instruction.op.operation() {
        // It shares the site of a call, whose feedback says nothing of it.
        None if instruction.op.call_part() == Some(&CallPart::BoundPart) => Some(possible),
        _ if possible == Type::ANY => None,
        Some(&Operation::Primitive(primitive)) if possible.may_be(Type::INT) => {
            let seen = feedback.seen(&instruction.site);
            let operands = instruction.operands.iter().map(|&it| operand_type(types[it], seen));
            let operands: SmallVec<[Type; 4]> = operands.collect();
            Some(arithmetic(primitive, &operands, seen.result) & possible)
        }
        _ => Some(possible),
    }
}

/// What an operand is at one instruction: `x` may be null elsewhere, and yet always an int in `x + 1`.
pub fn operand_type(value_type: Type, seen: Seen) -> Type {
    match value_type & seen.operands {
        _ if seen.operands.is_never() || value_type.is(Type::INT) => value_type,
        // Machine code may hold as a float what the interpreter saw as an int.
        _ if value_type.is(Type::NUMBER) && seen.operands.is(Type::NUMBER) => value_type,
        both if both.is_never() => value_type,
        both => both,
    }
}

/// Ints are expected to give ints until a run shows an overflow.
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
