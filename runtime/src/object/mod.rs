//! Objects: a shape that says where each property is, inline and overflow slots, and dense elements.
//!
//! From the bottom up: `shape` and `table` describe; `storage`, `elements` and `sparse` store; `ordinary` and
//! `methods` are the standard's internal methods; `operations` is what built-ins call; `handler` and
//! `watch` let the back end skip all that.

mod arguments;
mod array;
mod cache;
mod class;
mod clone;
mod elements;
mod handler;
mod holes;
mod integrity;
mod keys;
mod methods;
mod operations;
mod ordinary;
mod presets;
mod private;
mod property;
mod shape;
mod sparse;
mod storage;
mod table;
mod transitions;
mod watch;
mod wrapper;

use std::cell::Cell;
use std::fmt;
use std::mem::offset_of;

use nanojs_ir::layout::{CellKind, Slot, object};

pub use array::Array;
pub(crate) use cache::LookupCache;
pub use class::{Class, Exotic, Instance};
pub use handler::{GetHandler, SetHandler};
pub use integrity::Integrity;
pub(crate) use presets::PresetShapes;
pub use property::{Accessor, Attributes, Content, Descriptor, Property};
pub use shape::Shape;

use crate::heap::{Header, handle};
use crate::{Buffer, ElementKind, Intrinsic, Item, Trace, Tracer, Vm};

/// The fraction of the golden ratio, in 32 bits. Its multiples spread as evenly as any can.
const GOLDEN_RATIO: u32 = 0x9e37_79b9;

// ANCHOR: cell
/// Inline properties follow it, or else internal slots.
#[repr(C)]
pub(crate) struct ObjectCell {
    header: Header,
    overflow: Cell<Buffer>,
    elements: Cell<Buffer>,
}
// ANCHOR_END: cell

const _: () = {
    assert!(offset_of!(ObjectCell, overflow) == object::OVERFLOW as usize);
    assert!(offset_of!(ObjectCell, elements) == object::ELEMENTS as usize);
    assert!(size_of::<ObjectCell>() == object::INLINE as usize);
};

handle! {
    Object(ObjectCell) if |kind| kind >= CellKind::Object
}

impl Object {
    #[inline(always)]
    pub fn shape(self) -> Shape {
        // SAFETY: an object's header names its shape, which it keeps alive.
        Shape(unsafe { self.0.decompress(self.0.header.word.get()) })
    }

    #[inline(always)]
    pub fn kind(self) -> CellKind {
        self.0.header.kind
    }

    /// Without asking a proxy. [`Vm::get_prototype_of`] is the internal method.
    #[inline(always)]
    pub fn prototype(self) -> Option<Object> {
        self.shape().prototype()
    }

    /// Its [`Class::NAME`].
    pub fn class_name(self) -> &'static str {
        self.shape().class().name
    }

    #[inline(always)]
    pub fn overflow(self) -> Buffer {
        self.0.overflow.get()
    }

    /// The dense elements. What is a hole here may still be kept another way, or be inherited.
    #[inline(always)]
    pub fn elements(self) -> Buffer {
        self.0.elements.get()
    }

    /// # Safety
    /// The slot must be one that the object's shape has.
    #[inline(always)]
    pub unsafe fn load(self, slot: Slot) -> Item {
        // SAFETY: the caller vouches for the slot.
        unsafe { self.place(slot).read() }
    }

    /// # Safety
    /// The object must have room for the slot.
    #[inline(always)]
    pub unsafe fn store(self, vm: &mut Vm, slot: Slot, value: Item) {
        let owner = match slot {
            Slot::Inline(_) => self.0.erase(),
            Slot::Overflow(_) => self.overflow().0.erase(),
        };
        // SAFETY: the caller vouches for the slot.
        vm.store(owner, unsafe { &*self.place(slot).cast() }, value);
    }

    #[inline(always)]
    fn place(self, slot: Slot) -> *mut Item {
        match slot {
            Slot::Inline(offset) => (self.0.address() + offset as usize) as *mut Item,
            Slot::Overflow(index) => self.overflow().0.tail::<Item>().wrapping_add(index as usize),
        }
    }

    #[inline(always)]
    fn set_shape(self, vm: &mut Vm, shape: Shape) {
        self.0.header.word.set(shape.id());
        vm.remember(self.0);
    }

    #[inline(always)]
    fn set_overflow(self, vm: &mut Vm, buffer: Buffer) {
        self.0.overflow.set(buffer);
        vm.remember(self.0);
    }

    #[inline(always)]
    fn set_elements(self, vm: &mut Vm, buffer: Buffer) {
        self.0.elements.set(buffer);
        vm.remember(self.0);
    }

    #[inline(always)]
    pub(crate) fn trace_contents(self, tracer: &mut Tracer) {
        let shape = self.shape();
        shape.trace(tracer);
        self.overflow().trace(tracer);
        self.elements().trace(tracer);
        // SAFETY: the slots that the shape counts are initialised.
        unsafe { std::slice::from_raw_parts(self.0.tail::<Item>(), shape.inline_count()) }
            .trace(tracer);
        if let Some(data_type) = shape.class().data_type {
            // SAFETY: an object of this class was allocated with such data after its start.
            unsafe { tracer.visit_data(data_type, self.0.tail()) };
        }
        if let Some(function) = Item::from(self).as_function() {
            function.code().trace(tracer);
            function.captures().trace(tracer);
        }
    }
}

impl Vm {
    /// `{}`.
    #[inline]
    pub fn new_object(&mut self) -> Object {
        let shape = self.empty_object_shape();
        self.new_object_with_shape(shape)
    }

    /// OrdinaryObjectCreate.
    #[inline]
    pub fn new_object_with_prototype(&mut self, prototype: Option<Object>) -> Object {
        let shape = self.instance_shape(prototype);
        shape.count_allocation();
        self.new_object_with_shape(shape)
    }

    pub fn new_object_inheriting(&mut self, prototype: &'static Intrinsic) -> Object {
        let prototype = self.intrinsic(prototype);
        self.new_object_with_prototype(Some(prototype))
    }

    /// `shape` is a plain object's, without properties.
    #[inline]
    pub fn new_object_with_shape(&mut self, shape: Shape) -> Object {
        self.new_literal(shape, &[])
    }

    /// `shape` comes from [`Vm::literal_shape`], and there is one value for each of its keys.
    #[inline]
    pub fn new_literal(&mut self, shape: Shape, values: &[Item]) -> Object {
        assert!(values.len() == shape.slot_count() && shape.kind() == CellKind::Object);
        let capacity = shape.inline_capacity();
        let (inline, overflow) = values.split_at(values.len().min(capacity));
        let start = self.object_cell(shape);
        if !overflow.is_empty() {
            start.overflow.set(self.new_buffer(
                ElementKind::Generic,
                overflow,
                shape.overflow_capacity(),
            ));
        }
        let cell = self.allocate(start, capacity * size_of::<Item>());
        for (index, &value) in inline.iter().enumerate() {
            // Volatile, or the loop becomes a call of `memcpy`, which is slower for so few.
            // SAFETY: the cell has room, and being new it needs no barrier.
            unsafe { cell.tail::<Item>().add(index).write_volatile(value) };
        }
        shape.keep_until_here();
        Object(cell)
    }

    /// The caller keeps `shape` alive until the cell is allocated.
    #[inline(always)]
    pub(crate) fn object_cell(&self, shape: Shape) -> ObjectCell {
        let empty = self.empty_buffer();
        ObjectCell {
            header: Header::new(shape.kind(), shape.id(), 0),
            overflow: Cell::new(empty),
            elements: Cell::new(empty),
        }
    }
}

impl fmt::Debug for Object {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "#<{}>", self.class_name())
    }
}
