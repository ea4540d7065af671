//! Calls of the built-ins that are no more than an instruction or two.

use nanojs_ir::Type;
use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::Arithmetic::{self, *};
use nanojs_ir::graph::fast::{Allocation, Guard, MathFunction, Memory};
use nanojs_ir::graph::world::Callee;
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::CallKind;
use nanojs_ir::primitive::{ArrayPrimitive, FastPrimitive};

use super::Source;
use super::calls::{only_callee, require_callee};
use super::elements::{can_trust_holes, index, trusting_holes};
use super::numbers::{Number, either, on_floats, on_unboxed, power};
use crate::support::emitter::Emitter;

/// How to compute a function of `Math`.
#[derive(Clone, Copy)]
enum Math {
    Either(Arithmetic, Arithmetic),
    /// It leaves an int as it is.
    Rounding(Arithmetic),
    /// It gives an int, unless feedback has seen otherwise.
    Whole(Arithmetic),
    Plain(Arithmetic),
    Power,
}

pub fn call(out: &mut Emitter, kind: CallKind, source: &Source) -> Option<Value> {
    let (callee, world) = (only_callee(out, source)?, out.world);
    let Callee::BuiltIn(known) = &callee else { return None };
    // For a call of a built-in, the feedback's operands are its arguments.
    let (this, arguments) = (source.operands[1], source.typed_operands(out, 2));
    let all_numbers = arguments.iter().all(|argument| argument.1.is(Type::NUMBER));
    let is_plain = |kind| world.accesses(source.site()).is_always_within(kind);
    let makes_own_kind = kind != CallKind::Construct || this == source.operands[0];
    // The rule that applies comes after a guard that the callee is still this built-in.
    let guarded = |out: &mut Emitter, rule: &dyn Fn(&mut Emitter) -> Value| {
        require_callee(out, source.operands[0], &callee);
        Some(rule(out))
    };
    match (&*known.label, &arguments[..]) {
        ("globalThis.Array", []) if makes_own_kind => {
            let empty = Allocation::Array(world.array_shape()?);
            guarded(out, &|out| out.emit(empty.clone(), &[]))
        }
        ("globalThis.Array", &[length @ (_, Type::INT)]) if makes_own_kind => {
            guarded(out, &|out| new_array(out, length))
        }
        _ if !matches!(kind, CallKind::Plain | CallKind::Proper) => None,
        ("String.prototype.charCodeAt", &[at]) if all_numbers && is_plain(CellKind::String) => {
            guarded(out, &|out| char_code_at(out, this, at))
        }
        ("String.prototype.charAt", &[at]) if all_numbers && is_plain(CellKind::String) => {
            guarded(out, &|out| char_at(out, this, at))
        }
        ("String.fromCharCode", &[code]) if all_numbers => {
            guarded(out, &|out| from_char_code(out, code))
        }
        ("globalThis.parseInt", &[int @ (_, Type::INT)]) => guarded(out, &|out| out.unboxed(int)),
        ("globalThis.isNaN" | "Number.isNaN", &[number]) if all_numbers => {
            guarded(out, &|out| is_nan(out, number))
        }
        ("globalThis.isFinite" | "Number.isFinite", &[number]) if all_numbers => {
            guarded(out, &|out| differ_by_zero(out, number, number))
        }
        ("Number.isInteger", &[number]) if all_numbers => {
            guarded(out, &|out| is_integer(out, number))
        }
        ("Array.isArray", &[(value, _)]) => {
            guarded(out, &|out| out.emit(FastPrimitive::IsArray, &[value]))
        }
        ("Array.prototype.push", &[(value, _)])
            if is_plain(CellKind::Array) && can_trust_holes(out) =>
        {
            guarded(out, &|out| push(out, this, value))
        }
        ("Array.prototype.pop", []) if is_plain(CellKind::Array) => {
            guarded(out, &|out| pop(out, this, source.expected()))
        }
        ("Math.random", []) => guarded(out, &|out| out.emit(FastPrimitive::Random, &[])),
        (name, _) if all_numbers => {
            let how = math_function(name.strip_prefix("Math.")?, arguments.len())?;
            guarded(out, &|out| math(out, how, &arguments, world.seen(source.site()).result))
        }
        _ => None,
    }
}

fn new_array(out: &mut Emitter, length: Number) -> Value {
    let [zero, length] = [out.int(0), out.unboxed(length)];
    let is_valid = out.emit(IntLe, &[zero, length]);
    out.require(is_valid);
    out.emit(ArrayPrimitive::NewArray, &[length])
}

fn char_code_at(out: &mut Emitter, string: Value, at: Number) -> Value {
    let at = index(out, at);
    let string = out.of_kind(string, CellKind::String);
    let length = out.emit(Memory::StringLength, &[string]);
    let at = out.emit(Guard::Bounds, &[at, length]);
    out.emit(Memory::CharCode, &[string, at])
}

fn char_at(out: &mut Emitter, string: Value, at: Number) -> Value {
    let code = char_code_at(out, string, at);
    out.emit(Memory::CharString, &[code])
}

fn from_char_code(out: &mut Emitter, code: Number) -> Value {
    let code = out.unboxed(code);
    out.emit(Memory::CharString, &[code])
}

fn is_nan(out: &mut Emitter, number: Number) -> Value {
    let is_itself = on_unboxed(out, FloatEq, &[number, number]);
    out.emit(Not, &[is_itself])
}

fn is_integer(out: &mut Emitter, number: Number) -> Value {
    let whole = on_unboxed(out, Trunc, &[number]);
    differ_by_zero(out, number, (whole, Type::NUMBER))
}

/// Unlike `a === b`, this is false for infinities.
fn differ_by_zero(out: &mut Emitter, a: Number, b: Number) -> Value {
    let operands = [on_unboxed(out, FloatSub, &[a, b]), out.int(0)];
    out.emit(FloatEq, &operands)
}

fn push(out: &mut Emitter, array: Value, value: Value) -> Value {
    let array = out.of_kind(array, CellKind::Array);
    let array = trusting_holes(out, array);
    let (length, one) = (out.emit(Memory::ArrayLength, &[array]), out.int(1));
    let longer = out.emit(IntAdd, &[length, one]);
    out.emit(Memory::PutElement(CellKind::Array), &[array, length, value]);
    longer
}

fn pop(out: &mut Emitter, array: Value, expected: Type) -> Value {
    let array = out.of_kind(array, CellKind::Array);
    out.emit_expecting(Memory::Pop, &[array], expected)
}

fn math(out: &mut Emitter, how: Math, arguments: &[Number], expected: Type) -> Value {
    match (how, arguments) {
        // `min(a, b, c)` is `min(min(a, b), c)`.
        (Math::Either(..), &[a, b, _, ..]) => {
            let first = math(out, how, &[a, b], a.1 | b.1);
            let rest = [&[(first, *out.builder.note(first))], &arguments[2..]].concat();
            math(out, how, &rest, expected)
        }
        (Math::Either(for_ints, for_floats), _) => {
            either(out, for_ints, for_floats, arguments, expected)
        }
        (Math::Rounding(_), &[int @ (_, Type::INT)]) => out.unboxed(int),
        (Math::Rounding(op) | Math::Whole(op), _) => on_floats(out, op, arguments, expected),
        (Math::Plain(op), _) => on_unboxed(out, op, arguments),
        (Math::Power, _) => power(out, arguments[0], arguments[1], expected),
    }
}

fn math_function(name: &str, arguments: usize) -> Option<Math> {
    Some(match (name, arguments) {
        ("abs", 1) => Math::Either(IntAbs, FloatAbs),
        ("min", 2..=8) => Math::Either(IntMin, FloatMin),
        ("max", 2..=8) => Math::Either(IntMax, FloatMax),
        ("floor", 1) => Math::Rounding(Floor),
        ("ceil", 1) => Math::Rounding(Ceil),
        ("trunc", 1) => Math::Rounding(Trunc),
        ("round", 1) => Math::Rounding(Round),
        ("sqrt", 1) => Math::Plain(Sqrt),
        ("fround", 1) => Math::Plain(Fround),
        ("imul", 2) => Math::Plain(WrappingMul),
        ("clz32", 1) => Math::Plain(LeadingZeros),
        ("pow", 2) => Math::Power,
        ("sign", 1) => Math::Whole(Library(MathFunction::Sign)),
        (_, 1) => Math::Plain(Library(MathFunction::named(name)?)),
        _ => return None,
    })
}
