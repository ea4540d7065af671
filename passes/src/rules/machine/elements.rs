//! The elements of arrays and typed arrays.

use nanojs_ir::Type;
use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::Reach;
use nanojs_ir::graph::machine::{Binary, Condition, Routine, Unary, Width};
use nanojs_ir::layout::{
    CellKind, array, array_buffer, buffer, header, item, object, shape, typed_array,
};
use nanojs_ir::operation::Constant;

use super::Source;
use super::barrier::store_item;
use super::checks::{has_kind, shape_flag};
use crate::support::assembler::Assembler;
use crate::support::machine_code::MachineCode;

pub fn buffer_of(out: &mut MachineCode, object: Value, reach: Reach) -> Value {
    let elements = out.load(Width::I64, object, object::ELEMENTS);
    let least = match reach {
        Reach::Dense => return elements,
        Reach::Writable => buffer::SEALED_COVER,
        Reach::Readable => buffer::FROZEN_COVER,
    };
    let flags = out.load(Width::I8, elements, header::FLAGS);
    let is_cover = out.compare(flags, Condition::AtLeast, least);
    out.if_else(is_cover, |out| out.load(Width::I64, elements, buffer::COVERED), |_| elements)
}

pub fn load(out: &mut MachineCode, elements: Value, index: Value) -> Value {
    let place = out.indexed(elements, index, 8);
    out.load(Width::I64, place, buffer::ITEMS)
}

/// Stores the source's third operand, and widens the buffer's kind to hold it.
pub fn store(out: &mut MachineCode, elements: Value, index: Value, source: &Source) -> Value {
    let kind = element_kind(source.certain_type(2));
    let widen = |out: &mut MachineCode| {
        let kind = out.number(Width::I8, kind);
        out.store(elements, header::FLAGS, kind)
    };
    match kind {
        buffer::INT_KIND => {}
        // An `or` would have each iteration of a loop wait for the store of the one before.
        buffer::FLOAT_KIND => {
            let flags = out.load(Width::I8, elements, header::FLAGS);
            let holds_ints = out.compare(flags, Condition::Eq, buffer::INT_KIND);
            out.rarely(holds_ints, widen)
        }
        _ => widen(out),
    }
    let place = out.indexed(elements, index, 8);
    store_item(out, elements, place, buffer::ITEMS, source);
    source.operands[2]
}

/// The narrowest kind of buffer that can hold any value of this type.
pub fn element_kind(certain: Type) -> u8 {
    match certain {
        Type::INT => buffer::INT_KIND,
        _ if certain.is(Type::NUMBER) => buffer::FLOAT_KIND,
        _ => buffer::GENERIC_KIND,
    }
}

pub fn or_undefined(out: &mut MachineCode, object: Value, index: Value, reach: Reach) -> Value {
    let (elements, is_within) = locate(out, object, index, reach);
    let within = |out: &mut MachineCode| {
        let (element, undefined) = (load(out, elements, index), out.item(Constant::Undefined));
        let is_hole = out.compare(element, Condition::Eq, item::HOLE);
        out.select(is_hole, undefined, element)
    };
    out.usually(is_within, within, |out| out.ask_runtime(Routine::MissingElement, &[object, index]))
}

pub fn put(
    out: &mut MachineCode,
    kind: CellKind,
    object: Value,
    index: Value,
    source: &Source,
) -> Value {
    let (elements, is_within) = locate(out, object, index, Reach::Dense);
    let within = |out: &mut MachineCode| {
        if kind == CellKind::Array {
            lengthen(out, object, index);
        } else {
            let is_array = has_kind(out, object, CellKind::Array);
            out.if_else(is_array, |out| lengthen(out, object, index), |_| index);
        }
        store(out, elements, index, source)
    };
    out.usually(is_within, within, |out| out.ask_runtime(Routine::PutElement, source.operands))
}

/// Makes the array long enough to have the index, which it gives back.
fn lengthen(out: &mut MachineCode, array: Value, index: Value) -> Value {
    let length = out.load(Width::I32, array, array::LENGTH);
    let needed = out.binary(Binary::Add, index, 1);
    let is_short = out.compare(length, Condition::Below, needed);
    let length = out.select(is_short, needed, length);
    out.store(array, array::LENGTH, length);
    index
}

pub fn array_length(out: &mut MachineCode, array: Value) -> Value {
    let length = out.load(Width::I32, array, array::LENGTH);
    let is_huge = out.compare(length, Condition::Lt, 0);
    out.deoptimize_if(is_huge);
    length
}

pub fn next(out: &mut MachineCode, array: Value, index: Value, reach: Reach) -> Value {
    let length = out.load(Width::I32, array, array::LENGTH);
    let has_more = out.compare(index, Condition::Below, length);
    out.if_else(has_more, |out| dense(out, array, index, reach).1, |out| out.item(Constant::Hole))
}

pub fn pop(out: &mut MachineCode, array: Value) -> Value {
    let length = out.load(Width::I32, array, array::LENGTH);
    let take_last = |out: &mut MachineCode| {
        let last = out.binary(Binary::Sub, length, 1);
        let (elements, element) = dense(out, array, last, Reach::Dense);
        let (place, hole) = (out.indexed(elements, last, 8), out.item(Constant::Hole));
        out.store(place, buffer::ITEMS, hole);
        out.store(array, array::LENGTH, last);
        element
    };
    // An empty array may be frozen, and must then throw.
    out.usually(length, take_last, |out| {
        let is_fixed = shape_flag(out, array, shape::FIXED_LENGTH);
        out.deoptimize_if(is_fixed);
        out.item(Constant::Undefined)
    })
}

/// An object's buffer, and whether the index is within it.
fn locate(out: &mut MachineCode, object: Value, index: Value, reach: Reach) -> (Value, Value) {
    let elements = buffer_of(out, object, reach);
    let capacity = out.load(Width::I32, elements, header::CAPACITY);
    (elements, out.compare(index, Condition::Below, capacity))
}

/// The buffer and the element; deoptimizes if that is missing.
fn dense(out: &mut MachineCode, object: Value, index: Value, reach: Reach) -> (Value, Value) {
    let (elements, is_within) = locate(out, object, index, reach);
    out.deoptimize_unless(is_within);
    let element = load(out, elements, index);
    (elements, present(out, element))
}

/// Deoptimizes on a hole.
pub fn present(out: &mut MachineCode, value: Value) -> Value {
    let is_hole = out.compare(value, Condition::Eq, item::HOLE);
    out.deoptimize_if(is_hole);
    value
}

pub fn attached_length(out: &mut MachineCode, array: Value) -> Value {
    let length = out.load(Width::I32, array, typed_array::LENGTH);
    let buffer = out.load(Width::I64, array, typed_array::BUFFER);
    let unless_detached = |out: &mut MachineCode| {
        let bytes = out.load(Width::I64, buffer, array_buffer::BYTES);
        let is_attached = out.compare(bytes, Condition::Ne, 0);
        out.select(is_attached, length, 0)
    };
    out.if_else(buffer, unless_detached, |_| length)
}

pub fn load_typed(out: &mut MachineCode, kind: CellKind, array: Value, index: Value) -> Value {
    let (place, width) = typed_place(out, kind, array, index);
    let element = out.load(width, place, 0);
    match width {
        Width::F32 => out.unary(Unary::Convert, Width::F64, element),
        Width::I32 | Width::F64 => element,
        _ if matches!(kind, CellKind::Int8Array | CellKind::Int16Array) => {
            out.unary(Unary::SignExtend, Width::I32, element)
        }
        _ => out.unary(Unary::ZeroExtend, Width::I32, element),
    }
}

pub fn store_typed(
    out: &mut MachineCode,
    kind: CellKind,
    array: Value,
    index: Value,
    mut value: Value,
) {
    let (place, width) = typed_place(out, kind, array, index);
    if kind == CellKind::Uint8ClampedArray {
        let not_negative = out.binary(Binary::Max, value, 0);
        value = out.binary(Binary::Min, not_negative, 255);
    }
    let element = match width {
        Width::F32 => out.unary(Unary::Convert, width, value),
        Width::I32 | Width::F64 => value,
        _ => out.unary(Unary::Narrow, width, value),
    };
    out.store(place, 0, element);
}

fn typed_place(
    out: &mut MachineCode,
    kind: CellKind,
    array: Value,
    index: Value,
) -> (Value, Width) {
    let size = kind.element_size().expect("it is a typed array of numbers");
    let data = out.load(Width::I64, array, typed_array::DATA);
    let width = match (size, kind.holds_floats()) {
        (1, _) => Width::I8,
        (2, _) => Width::I16,
        (4, false) => Width::I32,
        (4, true) => Width::F32,
        _ => Width::F64,
    };
    (out.indexed(data, index, size), width)
}
