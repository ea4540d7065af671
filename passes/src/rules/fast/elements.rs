//! Indexing of arrays, typed arrays and strings.

use std::cmp::Reverse;

use nanojs_ir::Type;
use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::{Arithmetic, Guard, Hint, Memory, Reach};
use nanojs_ir::graph::world::{Accesses, Fact, Indexed, Receiver};
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::PropertyAccess;

use super::Source;
use super::numbers::{Number, clamped, unsigned};
use crate::support::dispatch::{dispatch, if_within};
use crate::support::emitter::Emitter;

pub fn element(out: &mut Emitter, access: PropertyAccess, source: &Source) -> Option<Value> {
    let cases = indexed(out, source, |it| can_index(out, it, access, source))?;
    let index = index(out, (source.operands[1], source.operand_type(out, 1)));
    let object = source.operands[0];
    Some(match source.operands.get(2) {
        None => dispatch(out, object, &cases, source.expected(), |out, cell, _, &it| {
            load(out, cell, index, it, source)
        }),
        Some(&value) => dispatch(out, object, &cases, Type::UNDEFINED, |out, cell, _, &it| {
            store(out, [cell, index, value], it, source);
            // Nothing uses it: `flatten` passed the stored value on.
            out.undefined()
        }),
    })
}

/// The kinds that the site has met, if all of them suit.
pub fn indexed(
    out: &Emitter,
    source: &Source,
    suits: impl Fn(Indexed) -> bool,
) -> Option<Vec<(Receiver, Indexed)>> {
    let Accesses::Indexed(mut kinds) = out.world.accesses(source.site()) else { return None };
    // The test for `Object` admits a typed array too, so it must come later.
    kinds.sort_by_key(|it| Reverse(it.kind));
    kinds.into_iter().map(|it| suits(it).then_some((Receiver::Kind(it.kind), it))).collect()
}

fn can_index(out: &Emitter, it: Indexed, access: PropertyAccess, source: &Source) -> bool {
    let can_miss = || !it.has_missed || can_trust_holes(out);
    match (it.kind, access) {
        (_, PropertyAccess::GetWithReceiver) => false,
        (CellKind::Object | CellKind::Array, PropertyAccess::Get) => can_miss(),
        (CellKind::Object | CellKind::Array, _) => !(it.is_locked && it.has_missed) && can_miss(),
        (CellKind::String, _) => access == PropertyAccess::Get && can_miss(),
        (_, PropertyAccess::Define) => false,
        // For a store, the feedback's result is the type of what was stored.
        (_, PropertyAccess::Set { .. }) => out.world.seen(source.site()).result.is(Type::NUMBER),
        (_, PropertyAccess::Get) => true,
    }
}

pub fn can_trust_holes(out: &Emitter) -> bool {
    out.world.holds(Fact::NoStandardElements) || out.world.holds(Fact::NoInheritedElements)
}

/// Makes sure that the object's holes are missing elements, given [`can_trust_holes`].
pub fn trusting_holes(out: &mut Emitter, object: Value) -> Value {
    out.check_watchpoints();
    match out.world.holds(Fact::NoInheritedElements) {
        true => object,
        false => out.emit(Guard::InheritsNoElements, &[object]),
    }
}

fn load(out: &mut Emitter, cell: Value, index: Value, it: Indexed, source: &Source) -> Value {
    let expected = source.expected();
    match it.kind {
        CellKind::Object | CellKind::Array if it.has_missed => {
            let cell = trusting_holes(out, cell);
            out.emit_expecting(Memory::ElementOrUndefined(to_read(it)), &[cell, index], expected)
        }
        CellKind::Object | CellKind::Array => {
            let place = dense_place(out, cell, index, to_read(it));
            let element = out.emit_expecting(Memory::LoadElement, &place, expected);
            // Unboxing a number checks for a hole on the way.
            match expected.is(Type::NUMBER) {
                true => out.unboxed((element, expected)),
                false => out.not_hole(element),
            }
        }
        kind => bounded(out, cell, index, it, expected | Type::UNDEFINED, |out, index| {
            load_within(out, cell, index, kind, source)
        }),
    }
}

fn store(out: &mut Emitter, [cell, index, value]: [Value; 3], it: Indexed, source: &Source) {
    match it.kind {
        CellKind::Object | CellKind::Array if it.has_missed => {
            let cell = trusting_holes(out, cell);
            out.emit(Memory::PutElement(it.kind), &[cell, index, value]);
        }
        CellKind::Object | CellKind::Array => {
            let reach = if it.is_locked { Reach::Writable } else { Reach::Dense };
            let place @ [buffer, index] = dense_place(out, cell, index, reach);
            let old = out.emit_expecting(Memory::LoadElement, &place, source.expected());
            out.not_hole(old);
            out.emit(Memory::StoreElement, &[buffer, index, value]);
        }
        kind => {
            let certain = Some(out.certain_type(value)).filter(|it| it.is(Type::NUMBER));
            let expected = certain.unwrap_or(out.world.seen(source.site()).result);
            let mut value = out.unboxed((value, expected));
            if kind == CellKind::Uint8ClampedArray && expected != Type::INT {
                value = clamped(out, value);
            }
            bounded(out, cell, index, it, Type::UNDEFINED, |out, index| {
                out.emit(Memory::StoreTyped(kind), &[cell, index, value]);
                out.undefined()
            });
        }
    }
}

/// The object's buffer, and the index once it is checked.
fn dense_place(out: &mut Emitter, object: Value, index: Value, reach: Reach) -> [Value; 2] {
    let buffer = out.emit(Memory::Elements(reach), &[object]);
    let capacity = out.emit(Memory::Capacity, &[buffer]);
    [buffer, out.emit(Guard::Bounds, &[index, capacity])]
}

/// For a string or a typed array. Outside it the result is undefined; if that has never happened, it deoptimizes.
fn bounded(
    out: &mut Emitter,
    cell: Value,
    index: Value,
    it: Indexed,
    expected: Type,
    within: impl FnOnce(&mut Emitter, Value) -> Value,
) -> Value {
    let length = length(out, cell, it.kind);
    if !it.has_missed {
        let index = out.emit(Guard::Bounds, &[index, length]);
        return within(out, index);
    }
    if_within(out, index, length, expected, within, |out| {
        // `text[-1]` is a named property, which a prototype may have.
        if it.kind == CellKind::String {
            let is_past = out.emit(Arithmetic::IntLe, &[length, index]);
            out.require(is_past);
            out.check_watchpoints();
        }
        out.undefined()
    })
}

/// Of a string or a typed array.
pub fn length(out: &mut Emitter, cell: Value, kind: CellKind) -> Value {
    match kind {
        CellKind::String => out.emit(Memory::StringLength, &[cell]),
        _ => typed_length(out, cell),
    }
}

pub fn typed_length(out: &mut Emitter, array: Value) -> Value {
    match out.watch(Fact::NoDetachedBuffers) {
        Some(()) => out.emit(Memory::TypedLength, &[array]),
        None => out.emit(Memory::AttachedLength, &[array]),
    }
}

/// From a string or a typed array.
pub fn load_within(
    out: &mut Emitter,
    cell: Value,
    index: Value,
    kind: CellKind,
    source: &Source,
) -> Value {
    if kind == CellKind::String {
        let code = out.emit(Memory::CharCode, &[cell, index]);
        return out.emit(Memory::CharString, &[code]);
    }
    let loaded = out.emit(Memory::LoadTyped(kind), &[cell, index]);
    let seen = out.world.seen(source.site()).result & Type::NUMBER;
    if kind == CellKind::Uint32Array { unsigned(out, loaded, seen) } else { loaded }
}

/// An index may be a double that happens to be whole.
pub fn index(out: &mut Emitter, (value, expected): Number) -> Value {
    let may_be_float = expected.may_be(Type::FLOAT);
    let number = if may_be_float { out.unboxed((value, Type::NUMBER)) } else { value };
    out.emit(Hint::AsInt, &[number])
}

pub fn to_read(it: Indexed) -> Reach {
    if it.is_locked { Reach::Readable } else { Reach::Dense }
}
