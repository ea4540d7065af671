//! Joining and ordering strings. That runs none of the program's code, so it disturbs no guard.

use nanojs_ir::Type;
use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::{Arithmetic, Fast, Memory};
use nanojs_ir::operation::Constant;
use nanojs_ir::primitive::{FastPrimitive, Primitive};

use super::Source;
use crate::support::emitter::Emitter;

const STRING_OR_NUMBER: Type = Type::STRING.or(Type::NUMBER);

pub fn primitive(out: &mut Emitter, primitive: Primitive, source: &Source) -> Option<Value> {
    match (primitive, &source.typed_operands(out, 0)[..]) {
        (Primitive::ToString, &[(value, Type::STRING)]) => Some(out.of_type(value, Type::STRING)),
        (Primitive::Add, &[a, b])
            if [a.1, b.1].contains(&Type::STRING) && (a.1 | b.1).is(STRING_OR_NUMBER) =>
        {
            let operands = [a, b].map(|(value, expected)| match expected {
                Type::STRING => out.of_type(value, Type::STRING),
                _ => out.of_type(value, STRING_OR_NUMBER),
            });
            Some(out.emit(FastPrimitive::Concat, &operands))
        }
        (_, &[(a, Type::STRING), (b, Type::STRING)]) => match primitive {
            Primitive::Lt => Some(order(out, Arithmetic::IntLt, a, b)),
            Primitive::Le => Some(order(out, Arithmetic::IntLe, a, b)),
            Primitive::Gt => Some(order(out, Arithmetic::IntLt, b, a)),
            Primitive::Ge => Some(order(out, Arithmetic::IntLe, b, a)),
            Primitive::StrictEq | Primitive::LooseEq => on_units(out, Arithmetic::IntEq, a, b),
            _ => None,
        },
        _ => None,
    }
}

fn order(out: &mut Emitter, test: Arithmetic, a: Value, b: Value) -> Value {
    on_units(out, test, a, b).unwrap_or_else(|| {
        let strings = [a, b].map(|it| out.of_type(it, Type::STRING));
        let operands = [out.emit(FastPrimitive::CompareStrings, &strings), out.int(0)];
        out.emit(test, &operands)
    })
}

/// `text[i] < "a"` compares two ints, and makes no string.
fn on_units(out: &mut Emitter, test: Arithmetic, a: Value, b: Value) -> Option<Value> {
    let units = [only_unit(out, a)?, only_unit(out, b)?];
    Some(out.emit(test, &units))
}

fn only_unit(out: &mut Emitter, string: Value) -> Option<Value> {
    if let Some(Constant::String(text)) = out.builder.as_constant(string)
        && let &[unit] = text.units()
    {
        return Some(out.int(unit.into()));
    }
    let (Fast::Memory(Memory::CharString), &[code]) = out.made_by(out.unguarded(string))? else {
        return None;
    };
    matches!(out.made_by(code)?.0, Fast::Memory(Memory::CharCode)).then_some(code)
}
