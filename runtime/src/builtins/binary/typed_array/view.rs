//! A typed array's internal slots, and access to its elements.

use std::mem::offset_of;
use std::ops::Range;

use nanojs_ir::layout::{CellKind, object, typed_array};

use super::exotic::TypedArrayMethods;
use super::{View, constructor_for};
use crate::builtins::binary::ElementType;
use crate::builtins::binary::array_buffer::{self, ArrayBuffer};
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
    /// A buffer that is resized may have moved to others.
    bytes: Bytes,
    /// An array with bytes of its own gets its ArrayBuffer only when a program asks for that.
    buffer: Option<Instance<ArrayBuffer>>,
    element: ElementType,
    /// It reaches to the end of a resizable buffer, whatever `length` says.
    tracks_length: bool,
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
    /// Only one whose elements machine code can reach. Any other has the kind of a plain object.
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
        let slots =
            TypedArray { length, offset, data, bytes, buffer, element, tracks_length: false };
        // Compiled code takes an array's address and length for constants, so it must not meet one that can move.
        let can_move = buffer.is_some_and(|buffer| buffer.is_resizable(vm));
        let kind = if can_move { CellKind::Object } else { element.cell_kind() };
        // SAFETY: the slots are laid out as a typed array's.
        unsafe { vm.new_instance_of_kind(kind, Some(prototype), slots) }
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

    pub(super) fn is_resizable(self, vm: &Vm) -> bool {
        self.data(vm).buffer.is_some_and(|buffer| buffer.is_resizable(vm))
    }

    pub(super) fn tracks_length(self, vm: &Vm) -> bool {
        self.data(vm).tracks_length
    }

    pub(super) fn track_length(self, vm: &mut Vm) {
        self.data_mut(vm).tracks_length = true;
    }

    /// The length, unless its buffer is detached or has become too short.
    #[inline(always)]
    fn length_in_bounds(self, vm: &Vm) -> Option<u64> {
        let TypedArray { length, offset, buffer, element, tracks_length, .. } = *self.data(vm);
        match buffer {
            Some(buffer) if buffer.is_resizable(vm) => {
                let size = element.size() as u64;
                let wanted = (!tracks_length).then_some(u64::from(length) * size);
                Some(buffer.extent(vm, offset.into(), wanted)? / size)
            }
            Some(buffer) if buffer.is_detached(vm) => None,
            _ => Some(length.into()),
        }
    }

    #[inline(always)]
    pub fn is_out_of_bounds(self, vm: &Vm) -> bool {
        self.length_in_bounds(vm).is_none()
    }

    /// Zero if it is out of bounds.
    #[inline(always)]
    pub fn length(self, vm: &Vm) -> u64 {
        self.length_in_bounds(vm).unwrap_or(0)
    }

    /// Zero if it is out of bounds.
    pub fn byte_offset(self, vm: &Vm) -> usize {
        if self.is_out_of_bounds(vm) { 0 } else { self.offset_of(vm, 0) }
    }

    /// The length, or a TypeError if it is out of bounds.
    #[inline]
    pub fn validate(self, vm: &mut Vm) -> JsResult<u64> {
        self.length_in_bounds(vm).map_or_else(|| self.buffer(vm).throw_out_of_bounds(vm), Ok)
    }

    /// The bytes that it views a part of.
    #[inline(always)]
    fn storage(self, vm: &Vm) -> Bytes {
        let TypedArray { bytes, buffer, .. } = *self.data(vm);
        buffer.and_then(|buffer| buffer.data(vm).bytes).unwrap_or(bytes)
    }

    /// TypedArrayGetElement: `None` if there is no such element.
    #[inline(always)]
    pub fn get(self, vm: &mut Vm, index: u64) -> Option<Item> {
        let (element, bytes) = (self.element_type(vm), self.storage(vm));
        (index < self.length(vm)).then(|| {
            let bits = element.load(&bytes.as_slice(vm)[self.offset_of(vm, index)..]);
            element.decode(vm, bits)
        })
    }

    /// TypedArraySetElement: the value is converted even if there is no such element.
    #[inline(always)]
    pub fn set(self, vm: &mut Vm, index: u64, value: Item) -> JsResult<()> {
        let element = self.element_type(vm);
        let bits = element.encode(vm, value)?;
        if index < self.length(vm) {
            let offset = self.offset_of(vm, index);
            element.store(&mut self.storage(vm).as_mut_slice(vm)[offset..], bits);
        }
        Ok(())
    }

    #[inline]
    pub fn bytes(self, vm: &Vm) -> &[u8] {
        &self.storage(vm).as_slice(vm)[self.byte_range(vm)]
    }

    #[inline]
    pub fn bytes_mut(self, vm: &mut Vm) -> &mut [u8] {
        let range = self.byte_range(vm);
        &mut self.storage(vm).as_mut_slice(vm)[range]
    }

    /// Stores the bits of a range of `source`, whose elements are as large, from index `at` on.
    #[inline]
    pub(super) fn copy_bits(self, vm: &mut Vm, at: u64, source: View, range: Range<u64>) {
        let (start, end) = (source.offset_of(vm, range.start), source.offset_of(vm, range.end));
        let (at, from) = (self.offset_of(vm, at), source.storage(vm));
        self.storage(vm).copy_from(vm, at, from, start, end - start);
    }

    /// The same for numbers of another type, in other bytes.
    pub(super) fn convert_from(self, vm: &mut Vm, at: u64, source: View, range: Range<u64>) {
        let (start, end) = (source.offset_of(vm, range.start), source.offset_of(vm, range.end));
        let (at, to, from) = (self.offset_of(vm, at), *self.data(vm), *source.data(vm));
        let (target, source) = self.storage(vm).with_source(vm, source.storage(vm));
        convert_elements(to.element, &mut target[at..], from.element, &source[start..end]);
    }

    pub(super) fn shares_bytes_with(self, vm: &Vm, other: View) -> bool {
        self.storage(vm) == other.storage(vm)
    }

    /// Where in the buffer the element is, or was while it was in bounds.
    #[inline(always)]
    pub(super) fn offset_of(self, vm: &Vm, index: u64) -> usize {
        self.data(vm).offset as usize + index as usize * self.element_type(vm).size()
    }

    #[inline]
    fn byte_range(self, vm: &Vm) -> Range<usize> {
        self.length_in_bounds(vm)
            .map_or(0..0, |length| self.offset_of(vm, 0)..self.offset_of(vm, length))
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
        if !wanted.is_int()
            || element.is_float()
            || element.is_bigint()
            || range.end > self.length(vm)
        {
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
