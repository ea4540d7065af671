//! Arrays: objects whose `length` follows their elements.

use std::cell::Cell;
use std::mem::offset_of;
use std::ops::Deref;

use nanojs_ir::layout::{CellKind, array};

use super::ObjectCell;
use super::shape::flag;
use crate::heap::handle;
use crate::{
    Attributes, Buffer, Class, Descriptor, ElementKind, Item, JsResult, Key, Object, Property,
    Shape, Vm, trace_fields,
};

/// `new Array(n)` gets its buffer at once up to this length.
const MAX_PREALLOCATED: u32 = 1 << 26;
/// An array this long drops its first elements by sliding a window, not by moving the others.
const LONG_QUEUE: usize = 1024;

#[repr(C)]
pub(crate) struct ArrayCell {
    object: ObjectCell,
    length: Cell<u32>,
}

const _: () = {
    assert!(offset_of!(ArrayCell, length) == array::LENGTH as usize);
    assert!(size_of::<ArrayCell>() == array::SIZE as usize);
};

handle! {
    Array(ArrayCell) if |kind| kind == CellKind::Array
}

pub(super) struct ArrayClass;
trace_fields!(ArrayClass);

impl Class for ArrayClass {
    const NAME: &str = "Array";
}

impl Array {
    #[inline(always)]
    pub fn object(self) -> Object {
        *self
    }

    /// It may exceed the capacity of [`Object::elements`].
    #[inline(always)]
    pub fn length(self) -> u32 {
        self.0.length.get()
    }

    /// Whether a built-in may work on [`Array::items`] and ignore the standard's steps: every element is in
    /// the buffer, a hole is absent from the prototypes too, and the array may grow and shrink.
    #[inline]
    pub fn is_dense(self, vm: &mut Vm) -> bool {
        self.shape().has_plain_elements()
            && self.length() as usize <= self.elements().capacity()
            && vm.inherits_no_elements(self.shape())
    }

    /// The buffer, for a built-in that only reads, if the array is dense or would be but for a lock.
    #[inline]
    pub fn readable(self, vm: &mut Vm) -> Option<Buffer> {
        let elements = self.readable_elements();
        (self.length() as usize <= elements.capacity() && vm.has_only_stored_elements(self.shape()))
            .then_some(elements)
    }

    /// The dense elements below the length, holes included.
    #[inline]
    pub fn items(self, vm: &Vm) -> &[Item] {
        let items = self.elements().as_slice(vm);
        &items[..items.len().min(self.length() as usize)]
    }

    /// Defines the element after the last, or adds a hole. It does not look for setters in prototypes.
    #[inline]
    pub fn push(self, vm: &mut Vm, value: Item) -> JsResult<()> {
        let length = self.length();
        if (length as usize) < self.elements().capacity() {
            self.elements().set(vm, length as usize, value);
            self.0.length.set(length + 1);
            return Ok(());
        }
        self.push_slowly(vm, value)
    }

    fn push_slowly(self, vm: &mut Vm, value: Item) -> JsResult<()> {
        let length = self.length();
        if length == u32::MAX {
            return vm.throw_range_error("Invalid array length");
        }
        if self.shape().has_plain_elements() && length as usize == self.elements().capacity() {
            vm.reserve_elements(self.object(), length as usize + 1)?;
            return self.push(vm, value);
        }
        match value.present() {
            Some(value) => vm.create_data_property_or_throw(self.object(), length, value),
            None => vm.set(self.object(), vm.names.length, (length + 1).into()),
        }
    }

    /// For an array that [`Array::is_dense`], which it stays. New elements are holes.
    #[inline]
    pub fn resize(self, vm: &mut Vm, length: usize) -> JsResult<()> {
        vm.reserve_elements(self.object(), length)?;
        self.set_dense_length(vm, length as u32);
        Ok(())
    }

    /// For an array that [`Array::is_dense`], which it stays.
    #[inline]
    pub fn remove_first(self, vm: &mut Vm, count: usize) {
        let (length, mut elements) = (self.length() as usize, self.elements());
        if count == 0 {
            return;
        }
        if !elements.is_window() {
            if length - count < LONG_QUEUE {
                elements.copy_within(vm, count..length, 0);
                return self.set_dense_length(vm, (length - count) as u32);
            }
            elements = vm.new_window(elements, length);
        }
        let rest =
            if count < length { vm.slide_window(elements, count) } else { vm.empty_buffer() };
        self.object().set_elements(vm, rest);
        self.0.length.set((length - count) as u32);
    }

    #[inline]
    pub(super) fn set_dense_length(self, vm: &mut Vm, length: u32) {
        let end = self.items(vm).len();
        self.elements().fill(vm, end.min(length as usize)..end, Item::HOLE);
        let is_shrinking = length < self.0.length.replace(length);
        let capacity = self.elements().capacity();
        if is_shrinking && capacity > 1024 && capacity / 4 > length as usize {
            let smaller = vm.resized_buffer(self.elements(), 2 * length as usize);
            self.object().set_elements(vm, smaller);
        }
    }

    #[inline]
    pub(super) fn extend_length_past(self, index: u32) {
        self.0.length.set(self.length().max(index + 1));
    }

    pub(super) fn length_property(self) -> Property {
        Property::data(
            self.length().into(),
            Attributes::new(!self.shape().has(flag::FIXED_LENGTH), false, false),
        )
    }
}

impl Deref for Array {
    type Target = Object;

    #[inline(always)]
    fn deref(&self) -> &Object {
        // SAFETY: both are transparent pointers, and an array cell starts with an object cell.
        unsafe { &*std::ptr::from_ref(self).cast() }
    }
}

impl Vm {
    /// CreateArrayFromList. The items may include holes.
    #[inline]
    pub fn new_array(&mut self, items: &[Item]) -> Array {
        let elements = if items.is_empty() {
            self.empty_buffer()
        } else {
            self.new_buffer(ElementKind::Int, items, items.len())
        };
        self.new_array_from_buffer(elements, items.len() as u32)
    }

    /// An array of all that is in the buffer.
    #[inline]
    pub fn new_array_copying(&mut self, items: Buffer) -> Array {
        let copy = self.resized_buffer(items, items.capacity());
        self.new_array_from_buffer(copy, items.capacity() as u32)
    }

    /// The array takes over the buffer, which has only holes from `length` on.
    #[inline]
    pub fn new_array_from_buffer(&mut self, elements: Buffer, length: u32) -> Array {
        let shape = self.array_shape();
        self.allocate_array(shape, elements, length)
    }

    /// ArrayCreate: all holes. Without a `prototype` it inherits from `Array.prototype`.
    pub fn new_array_with_length(
        &mut self,
        length: u64,
        prototype: Option<Object>,
    ) -> JsResult<Array> {
        let Ok(length) = u32::try_from(length) else {
            return self.throw_range_error("Invalid array length");
        };
        let is_preallocated =
            (1..=MAX_PREALLOCATED).contains(&length) && self.can_allocate(16 * length as usize);
        let elements = if is_preallocated {
            self.new_buffer(ElementKind::Int, &[], length as usize)
        } else {
            self.empty_buffer()
        };
        let shape = match prototype {
            Some(_) => self.root_shape::<ArrayClass>(CellKind::Array, prototype, 0),
            None => self.array_shape(),
        };
        Ok(self.allocate_array(shape, elements, length))
    }

    /// For `Array.prototype`, which is an array.
    pub fn new_empty_array_with_prototype(&mut self, prototype: Option<Object>) -> Object {
        let shape = self.root_shape::<ArrayClass>(CellKind::Array, prototype, 0);
        self.allocate_array(shape, self.empty_buffer(), 0).object()
    }

    /// `shape` is a root, which its prototype keeps alive.
    #[inline]
    fn allocate_array(&mut self, shape: Shape, elements: Buffer, length: u32) -> Array {
        let object = self.object_cell(shape);
        object.elements.set(elements);
        let array = Array(self.allocate(ArrayCell { object, length: Cell::new(length) }, 0));
        shape.keep_until_here();
        array
    }

    /// ArraySetLength.
    pub(super) fn define_array_length(
        &mut self,
        array: Array,
        mut descriptor: Descriptor,
    ) -> JsResult<bool> {
        let mut length = array.length();
        if let Some(value) = descriptor.value {
            length = self.to_uint32(value)?;
            if f64::from(length) != self.to_number(value)? {
                return self.throw_range_error("Invalid array length");
            }
            descriptor.value = Some(length.into());
        }
        if !self.is_compatible_descriptor(true, descriptor, Some(array.length_property())) {
            return Ok(false);
        }
        if array.shape().has(flag::ELEMENTS_IN_SHAPE) || array.elements().cover().is_some() {
            self.set_length_by_deleting(array, length);
        } else {
            array.set_dense_length(self, length);
        }
        if descriptor.writable == Some(false) && !array.shape().has(flag::FIXED_LENGTH) {
            if array.may_store_elements() && !array.has_locked_elements() {
                self.move_elements_to_shape(array.object());
            }
            self.restrict(array.object(), flag::FIXED_LENGTH);
        }
        Ok(array.length() == length)
    }

    /// Deletes from the end, and stops at an element that is not configurable.
    fn set_length_by_deleting(&mut self, array: Array, length: u32) {
        let cost_of_listing = array.shape().slot_count() + array.element_places();
        let doomed: Vec<u32> = if array.length().saturating_sub(length) as usize <= cost_of_listing
        {
            (length..array.length()).collect()
        } else {
            let indices =
                self.ordinary_own_keys(array.object()).into_iter().filter_map(Key::as_index);
            indices.filter(|&index| index >= length).collect()
        };
        let kept = doomed
            .into_iter()
            .rfind(|&index| !self.ordinary_delete(array.object(), Key::from_index(index)));
        array.0.length.set(kept.map_or(length, |index| index + 1));
    }
}
