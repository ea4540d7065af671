//! A typed array's internal slots, and access to its elements.

use std::mem::offset_of;
use std::ops::Range;

use nanojs_ir::layout::{object, typed_array};

use super::exotic::TypedArrayMethods;
use super::{View, constructor_for};
use crate::builtins::binary::ElementType;
use crate::builtins::binary::array_buffer::{self, ArrayBuffer, throw_detached};
use crate::builtins::binary::convert::convert_elements;
use crate::builtins::sequence::Sequence;
use crate::{Args, Bytes, Class, Exotic, Instance, Item, JsResult, Object, Vm, trace_fields};

#[derive(Clone, Copy)]
#[repr(C)]
pub struct TypedArray {
    /// In elements. Detaching the buffer leaves it as it is.
    length: u32,
    /// In bytes.
    offset: u32,
    /// The address of the first element, for machine code.
    data: usize,
    bytes: Bytes,
    /// An array with bytes of its own gets its ArrayBuffer only when a program asks for that.
    buffer: Option<Instance<ArrayBuffer>>,
    element: ElementType,
}

const _: () = {
    assert!(offset_of!(TypedArray, length) as i32 == typed_array::LENGTH - object::INLINE);
    assert!(offset_of!(TypedArray, data) as i32 == typed_array::DATA - object::INLINE);
    assert!(offset_of!(TypedArray, buffer) as i32 == typed_array::BUFFER - object::INLINE);
};

trace_fields!(TypedArray: bytes, buffer);

impl Class for TypedArray {
    const NAME: &str = "TypedArray";
    const EXOTIC: Option<&dyn Exotic> = Some(&TypedArrayMethods);
}

impl Item {
    #[inline(always)]
    pub fn as_typed_array(self) -> Option<View> {
        self.as_object().filter(|object| object.kind().is_typed_array())?.downcast()
    }
}

impl View {
    /// `range` is the part of `bytes` that it views. They are the `buffer`'s, if there is one.
    pub(super) fn new(
        vm: &mut Vm,
        prototype: Object,
        element: ElementType,
        (bytes, buffer): (Bytes, Option<Instance<ArrayBuffer>>),
        range: Range<usize>,
    ) -> View {
        // Machine code relies on this.
        assert!(range.start <= range.end && range.end <= bytes.length());
        let (length, offset) = ((range.len() / element.size()) as u32, range.start as u32);
        let data = bytes.address() + range.start;
        let slots = TypedArray { length, offset, data, bytes, buffer, element };
        // SAFETY: the slots are laid out as a typed array's.
        unsafe { vm.new_instance_of_kind(element.cell_kind(), Some(prototype), slots) }
    }

    #[inline(always)]
    pub fn element_type(self, vm: &Vm) -> ElementType {
        self.data(vm).element
    }

    /// Such as `Int32Array`.
    pub fn name(self, vm: &Vm) -> &'static str {
        constructor_for(self.element_type(vm)).name
    }

    pub fn buffer(self, vm: &mut Vm) -> Instance<ArrayBuffer> {
        let TypedArray { bytes, buffer, .. } = *self.data(vm);
        buffer.unwrap_or_else(|| {
            let buffer = array_buffer::from_bytes(vm, bytes);
            *self.data_mut(vm).buffer.insert(buffer)
        })
    }

    #[inline(always)]
    pub fn is_detached(self, vm: &Vm) -> bool {
        self.data(vm).buffer.is_some_and(|buffer| buffer.is_detached(vm))
    }

    /// Zero once it is detached.
    #[inline(always)]
    pub fn length(self, vm: &Vm) -> u64 {
        if self.is_detached(vm) { 0 } else { self.data(vm).length.into() }
    }

    /// Zero once it is detached.
    pub fn byte_offset(self, vm: &Vm) -> usize {
        if self.is_detached(vm) { 0 } else { self.offset_of(vm, 0) }
    }

    /// The length, or a TypeError if it is detached.
    #[inline]
    pub fn validate(self, vm: &mut Vm) -> JsResult<u64> {
        if self.is_detached(vm) { throw_detached(vm) } else { Ok(self.data(vm).length.into()) }
    }

    /// TypedArrayGetElement: `None` if there is no such element.
    #[inline(always)]
    pub fn get(self, vm: &mut Vm, index: u64) -> Option<Item> {
        let TypedArray { element, bytes, .. } = *self.data(vm);
        (index < self.length(vm)).then(|| {
            let bits = element.load(&bytes.as_slice(vm)[self.offset_of(vm, index)..]);
            element.decode(vm, bits)
        })
    }

    /// TypedArraySetElement: the value is converted even if there is no such element.
    #[inline(always)]
    pub fn set(self, vm: &mut Vm, index: u64, value: Item) -> JsResult<()> {
        let TypedArray { element, bytes, .. } = *self.data(vm);
        let bits = element.encode(vm, value)?;
        if index < self.length(vm) {
            let offset = self.offset_of(vm, index);
            element.store(&mut bytes.as_mut_slice(vm)[offset..], bits);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn bytes(self, vm: &Vm) -> &[u8] {
        &self.data(vm).bytes.as_slice(vm)[self.byte_range(vm)]
    }

    #[inline]
    pub(super) fn bytes_mut(self, vm: &mut Vm) -> &mut [u8] {
        let range = self.byte_range(vm);
        &mut self.data(vm).bytes.as_mut_slice(vm)[range]
    }

    /// Stores the bits of a range of `source`, whose elements are as large, from index `at` on.
    #[inline]
    pub(super) fn copy_bits(self, vm: &mut Vm, at: u64, source: View, range: Range<u64>) {
        let (start, end) = (source.offset_of(vm, range.start), source.offset_of(vm, range.end));
        let (at, from) = (self.offset_of(vm, at), source.data(vm).bytes);
        self.data(vm).bytes.copy_from(vm, at, from, start, end - start);
    }

    /// The same for numbers of another type, in other bytes.
    pub(super) fn convert_from(self, vm: &mut Vm, at: u64, source: View, range: Range<u64>) {
        let (start, end) = (source.offset_of(vm, range.start), source.offset_of(vm, range.end));
        let (at, to, from) = (self.offset_of(vm, at), *self.data(vm), *source.data(vm));
        let (target, source) = to.bytes.with_source(vm, from.bytes);
        convert_elements(to.element, &mut target[at..], from.element, &source[start..end]);
    }

    pub(super) fn shares_bytes_with(self, vm: &Vm, other: View) -> bool {
        self.data(vm).bytes == other.data(vm).bytes
    }

    /// Where in the buffer the element is, or was before it was detached.
    #[inline(always)]
    pub(super) fn offset_of(self, vm: &Vm, index: u64) -> usize {
        self.data(vm).offset as usize + index as usize * self.element_type(vm).size()
    }

    #[inline]
    fn byte_range(self, vm: &Vm) -> Range<usize> {
        self.offset_of(vm, 0)..self.offset_of(vm, self.length(vm))
    }
}

impl Sequence for View {
    const SKIPS_HOLES: bool = false;

    #[inline]
    fn from_this(vm: &mut Vm, args: &Args) -> JsResult<(View, u64)> {
        let view: View = vm.this_instance(args)?;
        Ok((view, view.validate(vm)?))
    }

    #[inline(always)]
    fn as_object(self) -> Object {
        self.object()
    }

    #[inline]
    fn value_at(self, vm: &mut Vm, index: u64) -> JsResult<Item> {
        Ok(self.get(vm, index).unwrap_or_default())
    }

    #[inline]
    fn element_at(self, vm: &mut Vm, index: u64) -> JsResult<Option<Item>> {
        Ok(self.get(vm, index))
    }

    fn scan_for(self, vm: &mut Vm, wanted: Item, range: Range<u64>) -> Option<Option<u64>> {
        let element = self.element_type(vm);
        if !wanted.is_int() || element.is_float() || element.is_bigint() || self.is_detached(vm) {
            return None;
        }
        let bits = element.encode(vm, wanted).ok()?;
        if element.decode(vm, bits) != wanted {
            return Some(None);
        }
        let (size, bits) = (element.size(), element.load(&bits.to_le_bytes()));
        let bytes = &self.bytes(vm)[range.start as usize * size..range.end as usize * size];
        let found = bytes.chunks_exact(size).position(|chunk| element.load(chunk) == bits);
        Some(found.map(|at| range.start + at as u64))
    }
}
