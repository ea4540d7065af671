//! Properties whose keys are array indices. They are dense, in a buffer, while they are plain data and
//! close together. Otherwise they are all sparse, in the shape's table.

use super::shape::flag;
use crate::{Attributes, Buffer, ElementKind, Fact, Item, JsResult, Key, Object, Vm};

pub(super) const MAX_DENSE: usize = 1 << 27;
/// A store this far beyond the buffer's end still grows it.
const MAX_GAP: usize = 1024;
/// Elements are dense if at least one place in so many is used.
const DENSITY: usize = 16;

impl Object {
    /// The element, if it is in the dense buffer.
    #[inline(always)]
    pub fn dense_element(self, index: u32) -> Option<Item> {
        let elements = self.elements();
        ((index as usize) < elements.capacity()).then(|| elements.get(index as usize))?.present()
    }

    /// A typed array's length, as it was before any detaching.
    #[inline]
    pub fn typed_length(self) -> Option<u32> {
        let is_typed = self.kind().is_typed_array();
        // SAFETY: a typed array keeps its length right after the object's start.
        is_typed.then(|| unsafe { self.0.tail::<u32>().read() })
    }
}

impl Vm {
    /// The object must not have the element yet, and must be allowed to get it.
    pub(super) fn add_element(
        &mut self,
        object: Object,
        index: u32,
        value: Item,
        attributes: Attributes,
    ) -> JsResult<()> {
        if attributes == Attributes::ALL
            && object.shape().has_plain_elements()
            && self.make_dense_room(object, index as usize)?
        {
            object.elements().set(self, index as usize, value);
        } else {
            self.make_sparse(object);
            self.add_property(object, Key::from_index(index), value, attributes);
            self.make_dense_if_worthwhile(object);
        }
        if let Some(array) = Item::from(object).as_array() {
            array.extend_length_past(index);
        }
        Ok(())
    }

    /// Stores to an object with plain elements, unless that would make them sparse or it is a prototype.
    /// It looks at no prototype, so [`Fact::NoInheritedElements`] must hold.
    pub fn put_dense_element(&mut self, object: Object, index: u32, value: Item) -> JsResult<bool> {
        let fits =
            !object.shape().has(flag::PROTOTYPE) && self.make_dense_room(object, index as usize)?;
        if fits {
            self.add_element(object, index, value, Attributes::ALL)?;
        }
        Ok(fits)
    }

    /// Returns false if the element is better kept sparse.
    fn make_dense_room(&mut self, object: Object, index: usize) -> JsResult<bool> {
        let elements = object.elements();
        if index < elements.capacity() {
            return Ok(true);
        }
        let used = || elements.items().iter().filter(|item| !item.get().is_hole()).count();
        if index - elements.capacity() > MAX_GAP && (index >= MAX_DENSE || used() * DENSITY < index)
        {
            return Ok(false);
        }
        self.reserve_elements(object, index + 1).map(|()| true)
    }

    /// Grows the dense buffer, with room to spare, so that it holds `count` elements. The object's shape
    /// must have [`crate::Shape::has_plain_elements`].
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
        self.install_elements(object, grown);
        Ok(())
    }

    pub(super) fn install_elements(&mut self, object: Object, elements: Buffer) {
        self.note_indexed(object);
        object.set_elements(self, elements);
    }

    pub(super) fn make_sparse(&mut self, object: Object) {
        if object.shape().has(flag::SPARSE) {
            return;
        }
        self.note_indexed(object);
        self.renew_shape(object, object.prototype()).raise(flag::SPARSE);
        let elements = object.elements();
        object.set_elements(self, self.empty_buffer());
        for index in 0..elements.capacity() {
            if let Some(value) = elements.get(index).present() {
                self.add_property(object, Key::from_index(index as u32), value, Attributes::ALL);
            }
        }
    }

    /// For an object that may get no more elements, which a dense buffer's holes would allow.
    pub(super) fn give_up_dense_elements(&mut self, object: Object) {
        if object.elements().items().iter().any(|item| !item.get().is_hole()) {
            self.make_sparse(object);
        }
        object.set_elements(self, self.empty_buffer());
    }

    fn make_dense_if_worthwhile(&mut self, object: Object) {
        let shape = object.shape();
        let (count, limit, is_special) = {
            let table = shape.table_mut();
            (table.index_count as usize, table.index_limit as usize, table.has_special_index)
        };
        let must_be_sparse = is_special
            || shape.has(flag::NOT_EXTENSIBLE | flag::FIXED_LENGTH)
            || object.is_exotic();
        if must_be_sparse || count * DENSITY < limit || limit > MAX_DENSE {
            return;
        }
        let elements = self.new_buffer(ElementKind::Int, &[], limit);
        for entry in shape.entries() {
            if let Some(index) = entry.key.as_index() {
                elements.set(self, index as usize, object.value_of(entry));
            }
        }
        self.compact(object, |entry| !entry.key.is_index());
        object.shape().lower(flag::SPARSE);
        self.install_elements(object, elements);
    }

    fn note_indexed(&mut self, object: Object) {
        if object.shape().has(flag::PROTOTYPE) {
            self.break_fact(Fact::NoInheritedElements);
        }
    }
}
