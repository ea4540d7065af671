//! The elements of arrays and typed arrays.

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Memory, Reach, Sinking};
use nanojs_ir::graph::machine::{Binary, Condition, Routine, Unary, Width};
use nanojs_ir::graph::{Instruction, Value};
use nanojs_ir::layout::{
    CellKind, array, array_buffer, buffer, header, item, object, shape, typed_array,
};
use nanojs_ir::operation::Constant;

use super::Lowerer;
use super::memory::Stored;

impl Lowerer<'_> {
    pub fn element(
        &mut self,
        op: &Memory,
        operands: &[Value],
        source: &Instruction<Sinking>,
    ) -> Option<Value> {
        let (first, index) = (operands[0], operands[operands.len().min(2) - 1]);
        Some(match op {
            Memory::Elements(reach) => self.elements(first, *reach),
            Memory::Capacity => self.load(Width::I32, first, header::CAPACITY),
            Memory::LoadElement => self.load_element(first, index),
            Memory::ElementOrUndefined(reach) => self.element_or_undefined(first, index, *reach),
            Memory::NextElement(reach) => self.next_element(first, index, *reach),
            Memory::Pop => self.pop(first),
            Memory::ArrayLength => {
                let length = self.load(Width::I32, first, array::LENGTH);
                let is_huge = self.compare(length, Condition::Lt, 0);
                self.exit_if(is_huge);
                length
            }
            Memory::TypedLength => self.load(Width::I32, first, typed_array::LENGTH),
            Memory::AttachedLength => self.attached_length(first),
            Memory::LoadTyped(kind) => self.load_typed(*kind, first, index),
            Memory::StoreElement => self.store_element(first, index, self.stored(source, 2)),
            Memory::PutElement(kind) => {
                self.put_element(*kind, first, index, self.stored(source, 2))
            }
            Memory::StoreTyped(kind) => {
                self.store_typed(*kind, first, index, operands[2]);
                return None;
            }
            _ => unreachable!("`memory` lowers the rest"),
        })
    }

    fn elements(&mut self, object: Value, reach: Reach) -> Value {
        let elements = self.load(Width::I64, object, object::ELEMENTS);
        let least = match reach {
            Reach::Dense => return elements,
            Reach::Writable => buffer::SEALED_COVER,
            Reach::Readable => buffer::FROZEN_COVER,
        };
        let flags = self.load(Width::I8, elements, header::FLAGS);
        let is_cover = self.compare(flags, Condition::AtLeast, least);
        self.if_else(
            is_cover,
            |this| this.load(Width::I64, elements, buffer::COVERED),
            |_| elements,
        )
    }

    fn load_element(&mut self, elements: Value, index: Value) -> Value {
        let place = self.indexed(elements, index, 8);
        self.load(Width::I64, place, buffer::ITEMS)
    }

    fn store_element(&mut self, elements: Value, index: Value, stored: Stored) -> Value {
        let kind = element_kind(stored.1);
        let widen = |this: &mut Self| {
            let kind = this.number(Width::I8, kind);
            this.store(elements, header::FLAGS, kind)
        };
        match kind {
            buffer::INT_KIND => {}
            // An `or` would have each turn of a loop wait for the store of the turn before.
            buffer::FLOAT_KIND => {
                let flags = self.load(Width::I8, elements, header::FLAGS);
                let holds_ints = self.compare(flags, Condition::Eq, buffer::INT_KIND);
                self.rarely(holds_ints, widen)
            }
            _ => widen(self),
        }
        let place = self.indexed(elements, index, 8);
        self.store_item(elements, place, buffer::ITEMS, stored);
        stored.0
    }

    /// An object's buffer, and whether the index is within it.
    fn locate(&mut self, object: Value, index: Value, reach: Reach) -> (Value, Value) {
        let elements = self.elements(object, reach);
        let capacity = self.load(Width::I32, elements, header::CAPACITY);
        (elements, self.compare(index, Condition::Below, capacity))
    }

    /// The buffer and the element; exits if it is missing.
    fn dense(&mut self, object: Value, index: Value, reach: Reach) -> (Value, Value) {
        let (elements, is_within) = self.locate(object, index, reach);
        self.exit_unless(is_within);
        let element = self.load_element(elements, index);
        (elements, self.present(element))
    }

    fn element_or_undefined(&mut self, object: Value, index: Value, reach: Reach) -> Value {
        let (elements, is_within) = self.locate(object, index, reach);
        let within = |this: &mut Self| {
            let (element, undefined) =
                (this.load_element(elements, index), this.item(Constant::Undefined));
            let is_hole = this.compare(element, Condition::Eq, item::HOLE);
            this.select(is_hole, undefined, element)
        };
        self.usually(is_within, within, |this| {
            this.ask_runtime(Routine::MissingElement, &[object, index])
        })
    }

    fn put_element(
        &mut self,
        kind: CellKind,
        object: Value,
        index: Value,
        stored: Stored,
    ) -> Value {
        let (elements, is_within) = self.locate(object, index, Reach::Dense);
        let within = |this: &mut Self| {
            let lengthen = |this: &mut Self| {
                let (length, needed) = (
                    this.load(Width::I32, object, array::LENGTH),
                    this.binary(Binary::Add, index, 1),
                );
                let is_short = this.compare(length, Condition::Below, needed);
                let length = this.select(is_short, needed, length);
                this.store(object, array::LENGTH, length);
                index
            };
            if kind == CellKind::Array {
                lengthen(this);
            } else {
                let is_array = this.has_kind(object, CellKind::Array);
                this.if_else(is_array, lengthen, |_| index);
            }
            this.store_element(elements, index, stored)
        };
        self.usually(is_within, within, |this| {
            this.ask_runtime(Routine::PutElement, &[object, index, stored.0])
        })
    }

    /// Exits if the routine declines.
    pub fn ask_runtime(&mut self, routine: Routine, arguments: &[Value]) -> Value {
        let answer = self.call_rarely(routine, arguments);
        self.exit_unless(answer);
        answer
    }

    fn next_element(&mut self, array: Value, index: Value, reach: Reach) -> Value {
        let length = self.load(Width::I32, array, array::LENGTH);
        let has_more = self.compare(index, Condition::Below, length);
        self.if_else(
            has_more,
            |this| this.dense(array, index, reach).1,
            |this| this.item(Constant::Hole),
        )
    }

    fn pop(&mut self, array: Value) -> Value {
        let length = self.load(Width::I32, array, array::LENGTH);
        let take_last = |this: &mut Self| {
            let last = this.binary(Binary::Sub, length, 1);
            let (elements, element) = this.dense(array, last, Reach::Dense);
            let (place, hole) = (this.indexed(elements, last, 8), this.item(Constant::Hole));
            this.store(place, buffer::ITEMS, hole);
            this.store(array, array::LENGTH, last);
            element
        };
        // An empty array may be frozen, and must then throw.
        self.usually(length, take_last, |this| {
            let is_fixed = this.shape_flag(array, shape::FIXED_LENGTH);
            this.exit_if(is_fixed);
            this.item(Constant::Undefined)
        })
    }

    fn attached_length(&mut self, array: Value) -> Value {
        let length = self.load(Width::I32, array, typed_array::LENGTH);
        let buffer = self.load(Width::I64, array, typed_array::BUFFER);
        let unless_detached = |this: &mut Self| {
            let bytes = this.load(Width::I64, buffer, array_buffer::BYTES);
            let is_attached = this.compare(bytes, Condition::Ne, 0);
            this.select(is_attached, length, 0)
        };
        self.if_else(buffer, unless_detached, |_| length)
    }

    fn typed_place(&mut self, kind: CellKind, array: Value, index: Value) -> (Value, Width) {
        let size = kind.element_size().expect("it is a typed array of numbers");
        let data = self.load(Width::I64, array, typed_array::DATA);
        let width = match (size, kind.holds_floats()) {
            (1, _) => Width::I8,
            (2, _) => Width::I16,
            (4, false) => Width::I32,
            (4, true) => Width::F32,
            _ => Width::F64,
        };
        (self.indexed(data, index, size), width)
    }

    fn load_typed(&mut self, kind: CellKind, array: Value, index: Value) -> Value {
        let (place, width) = self.typed_place(kind, array, index);
        let element = self.load(width, place, 0);
        match width {
            Width::F32 => self.unary(Unary::Convert, Width::F64, element),
            Width::I32 | Width::F64 => element,
            _ if matches!(kind, CellKind::Int8Array | CellKind::Int16Array) => {
                self.unary(Unary::SignExtend, Width::I32, element)
            }
            _ => self.unary(Unary::ZeroExtend, Width::I32, element),
        }
    }

    fn store_typed(&mut self, kind: CellKind, array: Value, index: Value, mut value: Value) {
        let (place, width) = self.typed_place(kind, array, index);
        if kind == CellKind::Uint8ClampedArray {
            let not_negative = self.binary(Binary::Max, value, 0);
            value = self.binary(Binary::Min, not_negative, 255);
        }
        let element = match width {
            Width::F32 => self.unary(Unary::Convert, width, value),
            Width::I32 | Width::F64 => value,
            _ => self.unary(Unary::Narrow, width, value),
        };
        self.store(place, 0, element);
    }
}

/// The narrowest kind of buffer that can hold any value of this type.
pub fn element_kind(certain: Type) -> u8 {
    match certain {
        Type::INT => buffer::INT_KIND,
        _ if certain.is(Type::NUMBER) => buffer::FLOAT_KIND,
        _ => buffer::GENERIC_KIND,
    }
}
