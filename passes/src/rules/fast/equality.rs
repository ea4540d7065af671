//! Equality of things other than numbers, tests of type, and truth.

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Arithmetic, Fast, Guarded, Hint, Test};
use nanojs_ir::graph::{Representation, Site, Value};
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::{Constant, Known};
use nanojs_ir::primitive::Primitive;

use super::{Source, expected_where};
use crate::support::emitter::Emitter;

/// Two values of these types are equal only if they are the same bits.
const HAS_IDENTITY: Type = Type::ANY.without(Type::NUMERIC.or(Type::STRING));

pub fn primitive(out: &mut Emitter, primitive: Primitive, source: &Source) -> Option<Value> {
    match (primitive, source.operands) {
        (Primitive::Not, &[value]) => Some(not(out, value, source.site())),
        (Primitive::IsNullish, &[value]) => Some(has_type(out, value, Type::NULLISH)),
        (Primitive::IsObject, &[value]) => Some(has_type(out, value, Type::OBJECT)),
        (Primitive::StrictEq, &[a, b]) => type_test(out, a, b).or_else(|| strict(out, source)),
        (Primitive::LooseEq, &[a, b]) => type_test(out, a, b).or_else(|| loose(out, source)),
        (Primitive::InstanceOf, &[value, constructor]) => {
            let prototype = out.world.instance_prototype(&out.known(constructor)?)?;
            let prototype = out.watched(prototype);
            Some(out.emit(Test::Inherits, &[value, prototype]))
        }
        _ => None,
    }
}

/// A value with the same truth, which is quicker to test if it is of the expected type.
pub fn truth(out: &mut Emitter, value: Value, site: &Site) -> Value {
    let held = out.builder.definition(value).map(|it| it.op.traits().gives);
    match expected_where(out, value, out.world.seen(site)) {
        _ if out.builder.as_constant(value).is_some() => value,
        _ if out.certain_type(value).is(Type::OBJECT) => out.bool(true),
        Type::BOOL if held != Some(Representation::Bool) => out.emit(Hint::AsBool, &[value]),
        Type::INT => out.unboxed((value, Type::INT)),
        Type::OBJECT => {
            out.of_type(value, Type::OBJECT);
            out.bool(true)
        }
        _ => value,
    }
}

pub fn same(out: &mut Emitter, a: Value, b: Value) -> Value {
    match (out.known(a), out.known(b)) {
        _ if out.unguarded(a) == out.unguarded(b) => out.bool(true),
        (Some(a), Some(b)) => out.bool(a.bits == b.bits),
        _ if !out.certain_type(a).may_be(out.certain_type(b)) => out.bool(false),
        _ => out.emit(Test::Same, &[a, b]),
    }
}

pub fn require_same(out: &mut Emitter, value: Value, expected: Known) {
    let expected = out.constant(Constant::Heap(expected));
    let is_expected = same(out, value, expected);
    out.require(is_expected);
}

fn not(out: &mut Emitter, value: Value, site: &Site) -> Value {
    if let Some(truth) = out.builder.as_constant(value).and_then(Constant::is_truthy) {
        return out.bool(!truth);
    }
    let truth = truth(out, value, site);
    out.emit(Arithmetic::Not, &[truth])
}

fn strict(out: &mut Emitter, source: &Source) -> Option<Value> {
    let mut operands = [source.operands[0], source.operands[1]];
    if !operands.iter().any(|&operand| out.certain_type(operand).is(HAS_IDENTITY)) {
        let index = (0..2).find(|&index| source.operand_type(out, index).is(HAS_IDENTITY))?;
        let is_object = source.operand_type(out, index) == Type::OBJECT;
        let checked = if is_object { Type::OBJECT } else { HAS_IDENTITY };
        operands[index] = out.of_type(operands[index], checked);
    }
    Some(same(out, operands[0], operands[1]))
}

fn loose(out: &mut Emitter, source: &Source) -> Option<Value> {
    let (a, b) = (source.operands[0], source.operands[1]);
    let is_nullish = |pair: &(Value, Value)| out.certain_type(pair.0).is(Type::NULLISH);
    if let Some((_, other)) = [(a, b), (b, a)].into_iter().find(is_nullish) {
        return Some(has_type(out, other, Type::NULLISH));
    }
    // Within one type there is nothing to convert. Null is equal to no object either.
    let both = source.operand_type(out, 0) | source.operand_type(out, 1);
    let kinds = [Type::STRING, Type::BOOL, Type::OBJECT, Type::OBJECT | Type::NULL];
    let kind = kinds.into_iter().find(|&it| both.is(it))?;
    let [a, b] = [a, b].map(|it| out.of_type(it, kind));
    Some(match kind {
        Type::STRING => out.emit(Primitive::StrictEq, &[a, b]),
        _ => same(out, a, b),
    })
}

/// `typeof value === "string"` makes no string.
fn type_test(out: &mut Emitter, a: Value, b: Value) -> Option<Value> {
    let parts = |type_of, name| match (out.made_by(type_of)?, out.builder.as_constant(name)?) {
        ((op, &[value]), Constant::String(name)) if *op == Fast::from(Primitive::TypeOf) => {
            Some((value, name.to_string()))
        }
        _ => None,
    };
    let (value, name) = parts(a, b).or_else(|| parts(b, a))?;
    let expected = match name.as_str() {
        "function" => return Some(out.emit(Test::HasKind(CellKind::Function), &[value])),
        "number" => Type::NUMBER,
        "string" => Type::STRING,
        "boolean" => Type::BOOL,
        "undefined" => Type::UNDEFINED,
        "symbol" => Type::SYMBOL,
        "bigint" => Type::BIGINT,
        _ => return None,
    };
    Some(has_type(out, value, expected))
}

fn has_type(out: &mut Emitter, value: Value, wanted: Type) -> Value {
    match out.certain_type(value) {
        certain if certain.is(wanted) => out.bool(true),
        certain if !certain.may_be(wanted) => out.bool(false),
        _ => out.emit(Test::HasType(wanted), &[value]),
    }
}
