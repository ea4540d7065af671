//! Properties whose keys are array indices. All of an object's elements are kept in one of four ways:
//!
//! - *dense*, in a buffer, while they are plain data and close together;
//! - *sparse*, in a hash table, while they are plain data and far apart;
//! - *locked*, in a dense buffer under a [`Cover`], once the object is not extensible;
//! - *in the shape*, like other properties, if that is not enough to tell their attributes.

use nanojs_ir::layout::CellKind;

use super::shape::flag;
use super::sparse::SparseElements;
use crate::{Attributes, Buffer, Cover, ElementKind, Item, JsResult, Key, Object, Vm};

pub(super) const MAX_DENSE: usize = 1 << 27;
/// A buffer this short costs too little for its holes to matter.
const ALWAYS_DENSE: usize = 32;
/// Elements become dense if at least one place in so many would be used.
const DENSITY: usize = 16;
/// The same for an array that is getting a run of elements, as when it is filled backwards: more will come.
const RUN_DENSITY: usize = 256;
/// Elements stay dense until less than one in so many is. The margin keeps them from going back and forth.
const LEAST_DENSITY: usize = 64;

impl Object {
    /// The element, if it is in the dense buffer, where it may be overwritten.
    #[inline(always)]
    pub fn dense_element(self, index: u32) -> Option<Item> {
        let elements = self.elements();
        ((index as usize) < elements.capacity()).then(|| elements.get(index as usize))?.present()
    }

    /// The dense or locked elements.
    #[inline(always)]
    pub fn readable_elements(self) -> Buffer {
        self.elements().uncover(Cover::Frozen).unwrap_or(self.elements())
    }

    /// The dense elements, or the locked ones unless they are frozen. A hole may not be filled.
    #[inline(always)]
    pub fn writable_elements(self) -> Buffer {
        self.elements().uncover(Cover::Sealed).unwrap_or(self.elements())
    }

    #[inline(always)]
    pub fn has_locked_elements(self) -> bool {
        self.elements().uncover(Cover::Frozen).is_some()
    }

    /// The element, if it is dense, sparse or locked.
    #[inline]
    pub fn stored_element(self, index: u32) -> Option<Item> {
        match SparseElements::of(self) {
            Some(table) => table.get(index),
            None => self.readable_elements().get(index as usize).present(),
        }
    }

    /// False if it surely has no dense, sparse or locked element.
    #[inline(always)]
    pub(super) fn may_store_elements(self) -> bool {
        self.elements().capacity() > 0 || self.elements().cover().is_some()
    }

    /// About how many steps it takes to list those elements.
    #[inline]
    pub(crate) fn element_places(self) -> usize {
        self.elements().uncover(Cover::Sparse).unwrap_or(self.elements()).capacity()
    }

    /// Only the sparse ones are out of order.
    pub(super) fn stored_elements(self) -> impl Iterator<Item = (u32, Item)> {
        let buffer = self.readable_elements();
        (0..buffer.capacity())
            .filter_map(move |index| Some((index as u32, buffer.get(index).present()?)))
            .chain(SparseElements::of(self).into_iter().flat_map(SparseElements::entries))
    }

    /// What all the stored elements have.
    #[inline]
    pub(super) fn element_attributes(self) -> Attributes {
        match self.elements().cover() {
            Some(Cover::Frozen) => Attributes::ENUMERABLE,
            Some(Cover::Sealed) => Attributes::new(true, true, false),
            Some(Cover::Closed | Cover::Sparse) | None => Attributes::ALL,
        }
    }
}

impl Vm {
    /// The object must be allowed to get the element. It may have it already only if its elements are plain.
    #[inline]
    pub(super) fn add_element(
        &mut self,
        object: Object,
        index: u32,
        value: Item,
        attributes: Attributes,
    ) -> JsResult<()> {
        if attributes == Attributes::ALL && object.shape().has_plain_elements() {
            if index as usize >= object.elements().capacity() {
                self.make_room(object, index)?;
            }
            self.store_element(object, index, value);
        } else {
            self.move_elements_to_shape(object);
            self.add_property(object, Key::from_index(index), value, attributes);
        }
        if let Some(array) = Item::from(object).as_array() {
            array.extend_length_past(index);
        }
        Ok(())
    }

    /// Stores to an object with plain elements, unless it is a prototype. That changes no shape and ends no
    /// fact. The object must inherit no elements.
    pub fn put_plain_element(&mut self, object: Object, index: u32, value: Item) -> JsResult<bool> {
        let shape = object.shape();
        let is_plain = shape.has_plain_elements() && !shape.has(flag::PROTOTYPE);
        if is_plain {
            self.add_element(object, index, value, Attributes::ALL)?;
        }
        Ok(is_plain)
    }

    /// There must be a place for it.
    #[inline(always)]
    pub(super) fn store_element(&mut self, object: Object, index: u32, value: Item) {
        match SparseElements::of(object) {
            Some(table) => table.set(self, index, value),
            None => object.readable_elements().set(self, index as usize, value),
        }
    }

    /// For an index beyond the dense buffer. Only when the storage is full is it chosen anew, so the
    /// counting costs no more than the growing.
    #[inline]
    fn make_room(&mut self, object: Object, index: u32) -> JsResult<()> {
        let (elements, limit) = (object.elements(), index as usize + 1);
        match SparseElements::of(object) {
            Some(table) if !table.is_full() || table.get(index).is_some() => {}
            None if limit <= ALWAYS_DENSE.max(elements.capacity() + 1)
                || (limit <= MAX_DENSE && has_at_least(elements, limit / DENSITY, 0)) =>
            {
                self.reserve_elements(object, limit)?
            }
            _ => self.repack_elements(object, Some(index)),
        }
        Ok(())
    }

    /// Grows the dense buffer, with room to spare, so that it holds `count` elements. The object's elements
    /// must be dense.
    #[inline]
    pub fn reserve_elements(&mut self, object: Object, count: usize) -> JsResult<()> {
        if count <= object.elements().capacity() {
            Ok(())
        } else {
            self.grow_elements(object, count)
        }
    }

    fn grow_elements(&mut self, object: Object, count: usize) -> JsResult<()> {
        if count > MAX_DENSE {
            return self.throw_range_error("Invalid array length");
        }
        let old = object.elements();
        let roomy =
            if old.capacity() < 1 << 16 { 2 * old.capacity() + 1 } else { old.capacity() / 2 * 3 };
        let grown = self.resized_buffer(old, roomy.clamp(4, MAX_DENSE).max(count));
        self.note_indexed(object);
        object.set_elements(self, grown);
        Ok(())
    }

    /// Moves plain elements to the storage that suits them now, with a place for the `coming` one.
    fn repack_elements(&mut self, object: Object, coming: Option<u32>) {
        let indices = object.stored_elements().map(|(index, _)| index).chain(coming);
        let (mut count, mut first, mut limit) = (0, usize::MAX, 0);
        for index in indices.map(|index| index as usize) {
            (count, first, limit) = (count + 1, first.min(index), limit.max(index + 1));
        }
        let is_run = coming.is_some() && count > 2 && first + count == limit;
        let density =
            if is_run && object.kind() == CellKind::Array { RUN_DENSITY } else { DENSITY };
        let packed = if count == 0 {
            self.empty_buffer()
        } else if limit <= (count * density).clamp(ALWAYS_DENSE, MAX_DENSE) {
            let buffer = self.new_buffer(ElementKind::Int, &[], limit);
            object.stored_elements().for_each(|(at, value)| buffer.set(self, at as usize, value));
            buffer
        } else {
            let table = SparseElements::new(self, count);
            object.stored_elements().for_each(|(index, value)| table.set(self, index, value));
            table.covered(self)
        };
        self.note_indexed(object);
        object.set_elements(self, packed);
    }

    /// For a stored element. The storage shrinks once little is left in it, and no table is left empty.
    pub(super) fn remove_element(&mut self, object: Object, index: u32) {
        let is_mostly_free = match SparseElements::of(object) {
            Some(table) => {
                table.remove(self, index);
                table.is_mostly_free()
            }
            None => {
                object.readable_elements().set(self, index as usize, Item::HOLE);
                let elements = object.elements();
                self.is_count_due(elements)
                    && !has_at_least(elements, elements.capacity() / LEAST_DENSITY, index as usize)
            }
        };
        if is_mostly_free {
            self.repack_elements(object, None);
        }
    }

    /// Machine code fills holes without counting, so only a scan can tell how full a buffer is. The larger
    /// the buffer, the fewer of its deletions bring one, which keeps their average cost constant. Steps of
    /// the golden ratio spread the scans evenly, also over objects that take turns.
    fn is_count_due(&mut self, elements: Buffer) -> bool {
        self.deletion_phase = self.deletion_phase.wrapping_add(super::GOLDEN_RATIO);
        let lot = (u64::from(self.deletion_phase) * elements.capacity() as u64) >> 32;
        lot < 2 * LEAST_DENSITY as u64
    }

    pub(super) fn move_elements_to_shape(&mut self, object: Object) {
        if object.shape().has(flag::ELEMENTS_IN_SHAPE) {
            return;
        }
        self.note_indexed(object);
        self.renew_shape(object, object.prototype()).raise(flag::ELEMENTS_IN_SHAPE);
        let attributes = object.element_attributes();
        for (index, value) in object.stored_elements() {
            self.add_property(object, Key::from_index(index), value, attributes);
        }
        object.set_elements(self, self.empty_buffer());
    }

    /// For an object that is to get no more elements, or to allow still less. Does not loosen a lock.
    pub(super) fn lock_elements(&mut self, object: Object, cover: Cover) {
        match object.elements().cover() {
            Some(Cover::Sparse) => self.move_elements_to_shape(object),
            Some(present) if present <= cover => {}
            _ if object.may_store_elements() => {
                let locked = self.new_cover(cover, object.readable_elements());
                object.set_elements(self, locked);
            }
            _ => {}
        }
    }
}

/// Whether so many places are used. It looks first after `start`, then back from there.
fn has_at_least(elements: Buffer, count: usize, start: usize) -> bool {
    let (before, after) = elements.items().split_at(start.min(elements.capacity()));
    let used = after.iter().chain(before.iter().rev()).filter(|item| !item.get().is_hole());
    used.take(count).count() == count
}
