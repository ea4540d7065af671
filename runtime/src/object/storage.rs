//! Adding, changing and removing the properties that a shape lists. Nothing here checks the standard's
//! rules; everything here tells the caches and watchpoints that need to know.

use super::shape::{ShapeCell, flag, overflow_capacity};
use super::table::{Entry, Table};
use super::transitions::Change;
use super::watch::Watched;
use crate::builtins::{GLOBAL, array, object, string};
use crate::{Attributes, ElementKind, Intrinsic, Item, ItemList, Key, Object, Shape, Vm};

/// An object with more properties than this is taken for a dictionary.
pub(super) const MAX_SHARED_PROPERTIES: usize = 1024;
/// The same, for properties that no inline cache adds.
pub(super) const MAX_COMPUTED_PROPERTIES: usize = 24;

impl Object {
    /// `entry` comes from the object's present shape.
    #[inline(always)]
    pub(crate) fn value_of(self, entry: Entry) -> Item {
        // SAFETY: the shape has this slot.
        unsafe { self.load(self.shape().slot(entry.index)) }
    }

    #[inline(always)]
    fn store_at(self, vm: &mut Vm, index: u32, value: Item) {
        // SAFETY: callers pass a slot of the shape, or one that they have made room for.
        unsafe { self.store(vm, self.shape().slot(index), value) }
    }
}

impl Vm {
    /// Looks in the shape, so it finds neither dense elements nor an array's length.
    #[inline]
    pub(crate) fn find_own(&mut self, object: Object, key: Key) -> Option<Entry> {
        if object.shape().has(flag::LAZY)
            && (object.shape().is_unique() || self.is_function_property(key))
        {
            self.materialize(object);
        }
        object.shape().find(key)
    }

    /// Makes the properties that were put off.
    #[inline]
    pub(crate) fn materialize(&mut self, object: Object) {
        if object.shape().has(flag::LAZY) {
            self.make_deferred_properties(object);
        }
    }

    /// False for a built-in whose properties nothing has looked at.
    pub fn is_materialized(&self, object: Object) -> bool {
        !object.shape().has(flag::LAZY)
    }

    #[inline(never)]
    fn make_deferred_properties(&mut self, object: Object) {
        let shape = object.shape();
        if shape.is_unique() {
            shape.lower(flag::LAZY);
            let deferred = shape.ties_mut().deferred.take();
            deferred.into_iter().for_each(|(_, intrinsic)| self.add_members(object, intrinsic));
        } else if let Some(function) = Item::from(object).as_function() {
            let bare = self.bare_function_shape(shape.prototype());
            object.set_shape(self, bare);
            self.add_function_properties(function);
        }
    }

    pub(crate) fn defer_members(&mut self, object: Object, intrinsic: &'static Intrinsic) {
        let shape = self.make_unique(object);
        let is = |other: &Intrinsic| std::ptr::eq(intrinsic, other);
        shape.raise(flag::LAZY);
        if is(&GLOBAL) {
            shape.raise(flag::GLOBAL);
        } else if [&object::PROTOTYPE, &array::PROTOTYPE, &string::PROTOTYPE].into_iter().any(is) {
            shape.raise(flag::PROTOTYPE | flag::STANDARD_PROTOTYPE);
        }
        shape.ties_mut().deferred = Some((object, intrinsic));
        self.remember(shape.0);
    }

    /// The object must not have the property yet. An array index comes here only if the elements are in the shape.
    pub(crate) fn add_property(
        &mut self,
        object: Object,
        key: Key,
        value: Item,
        attributes: Attributes,
    ) {
        self.materialize(object);
        let (shape, change) = (object.shape(), Change::Add(key, attributes));
        if shape.is_unique()
            || (shape.slot_count() >= MAX_COMPUTED_PROPERTIES
                && shape.find_transition(change).is_none())
        {
            return self.add_to_unique(object, key, value, attributes);
        }
        let next = self.transition(shape, change);
        self.reserve_slots(object, next.slot_count());
        object.store_at(self, shape.0.slot_count.get(), value);
        object.set_shape(self, next);
    }

    /// Gives a new array or instance all its properties at once. `shape` is the shared one that adding
    /// them one by one has led to before.
    #[inline]
    pub(crate) fn initialize_properties(&mut self, object: Object, shape: Shape, values: &[Item]) {
        assert!(shape.root() == object.shape() && !shape.is_unique());
        assert!(shape.inline_capacity() == 0 && shape.slot_count() == values.len());
        let overflow = self.new_buffer(ElementKind::Generic, values, shape.overflow_capacity());
        object.set_overflow(self, overflow);
        object.set_shape(self, shape);
    }

    fn add_to_unique(&mut self, object: Object, key: Key, value: Item, attributes: Attributes) {
        let mut shape = self.make_unique(object);
        if !key.is_index() {
            shape = self.announce_change(object, key, flag::ABSENCE_CACHED);
        }
        let index = shape.0.slot_count.get();
        let has_moved = self.reserve_slots(object, index as usize + 1);
        object.store_at(self, index, value);
        shape.0.slot_count.set(index + 1);
        shape.table_mut().push(Entry { key, index, attributes, is_overwritten: key.is_index() });
        if !key.is_index() {
            self.remember(shape.0);
        }
        match shape.has(flag::GLOBAL) {
            true if has_moved => self.refresh_all_globals(),
            true => self.refresh_global(key),
            false => {}
        }
    }

    /// Returns whether the overflow buffer had to be replaced.
    #[inline]
    pub(super) fn reserve_slots(&mut self, object: Object, count: usize) -> bool {
        let needed = count.saturating_sub(object.shape().inline_capacity());
        let old = object.overflow();
        let is_short = needed > old.capacity();
        if is_short {
            let grown = match old.capacity() {
                0 => self.new_buffer(ElementKind::Generic, &[], overflow_capacity(needed)),
                _ => self.resized_buffer(old, overflow_capacity(needed)),
            };
            object.set_overflow(self, grown);
        }
        is_short
    }

    /// Gives a data property a new value.
    #[inline]
    pub(crate) fn overwrite(&mut self, object: Object, entry: Entry, value: Item) {
        if !entry.is_overwritten {
            self.announce_overwrite(object, entry, value);
        }
        object.store_at(self, entry.index, value);
    }

    fn announce_overwrite(&mut self, object: Object, entry: Entry, value: Item) {
        let shape = object.shape();
        shape.fire(Watched::Value(entry.key));
        let old = object.value_of(entry);
        // `var f = function () {}` declares and then assigns, and `f` is as constant as any.
        let is_first_value = old.is_undefined() && !value.is_undefined();
        // So is `F.prototype` after `F.prototype = {...}`, if nothing has inherited from the old one.
        let replaces_unused_prototype = entry.key == self.names.prototype
            && old.as_object().is_some_and(|old| !old.shape().has(flag::PROTOTYPE));
        if !is_first_value && !replaces_unused_prototype {
            shape.table_mut().update(Entry { is_overwritten: true, ..entry });
            if shape.has(flag::GLOBAL) {
                self.refresh_global(entry.key);
            }
        }
    }

    pub(super) fn redefine(
        &mut self,
        object: Object,
        entry: Entry,
        value: Item,
        attributes: Attributes,
    ) {
        if attributes == entry.attributes && !attributes.is_accessor() {
            return self.overwrite(object, entry, value);
        }
        if object.shape().is_unique() {
            let shape = self.announce_change(object, entry.key, flag::SLOTS_CACHED);
            let is_overwritten = entry.is_overwritten && attributes.is_writable();
            shape.table_mut().update(Entry { attributes, is_overwritten, ..entry });
        } else {
            let changed =
                |other: Entry| if other.key == entry.key { attributes } else { other.attributes };
            self.replay(object, object.shape().root(), changed);
        }
        object.store_at(self, entry.index, value);
        if object.shape().has(flag::GLOBAL) {
            self.refresh_global(entry.key);
        }
    }

    pub(super) fn remove_property(&mut self, object: Object, entry: Entry) {
        self.make_unique(object);
        let shape = self.announce_change(object, entry.key, flag::SLOTS_CACHED);
        object.store_at(self, entry.index, Item::HOLE);
        shape.table_mut().remove(entry);
        if shape.table_mut().is_mostly_gaps() {
            self.compact(object);
        } else if shape.has(flag::GLOBAL) {
            self.refresh_global(entry.key);
        }
    }

    /// Closes the gaps in a unique shape's slots. No value changes, so what was assumed of values still holds.
    fn compact(&mut self, object: Object) {
        self.spoil_lookups_through(object.shape());
        let shape = self.replace_unique_shape(object, object.prototype());
        let entries = shape.entries();
        let mut values = ItemList::with_capacity(self, entries.len());
        entries.iter().for_each(|&entry| values.push(self, object.value_of(entry)));
        let capacity = overflow_capacity(entries.len().saturating_sub(shape.inline_capacity()));
        let overflow = self.new_buffer(ElementKind::Generic, &[], capacity);
        object.set_overflow(self, overflow);
        let mut table = Table::with_capacity(entries.len());
        for (index, (entry, value)) in entries.into_iter().zip(values).enumerate() {
            if entry.index != index as u32 {
                shape.fire(Watched::Presence(entry.key));
            }
            table.push(entry);
            object.store_at(self, index as u32, value);
        }
        shape.0.slot_count.set(table.entries().count() as u32);
        *shape.table_mut() = table;
        if shape.has(flag::GLOBAL) {
            self.refresh_all_globals();
        }
    }

    /// Gives an object with a shared shape the same keys under another root, or with other attributes.
    pub(super) fn replay(
        &mut self,
        object: Object,
        root: Shape,
        attributes: impl Fn(Entry) -> Attributes,
    ) {
        let old = object.shape();
        let add =
            |shape, entry: Entry| self.transition(shape, Change::Add(entry.key, attributes(entry)));
        let mut shape = old.entries().into_iter().fold(root, add);
        for restriction in [flag::NOT_EXTENSIBLE, flag::FIXED_LENGTH] {
            if old.has(restriction) {
                shape = self.transition(shape, Change::Restrict(restriction));
            }
        }
        object.set_shape(self, shape);
    }

    /// Raises one of the flags that are restrictions. The object must have no hole that could be filled.
    pub(super) fn restrict(&mut self, object: Object, restriction: u16) {
        if object.shape().has(restriction) {
            return;
        }
        if object.shape().is_unique() {
            self.replace_unique_shape(object, object.prototype()).raise(restriction);
        } else {
            let restricted = self.transition(object.shape(), Change::Restrict(restriction));
            object.set_shape(self, restricted);
        }
    }

    pub(super) fn make_unique(&mut self, object: Object) -> Shape {
        if !object.shape().is_unique() {
            self.materialize(object);
            let shared = object.shape();
            let flags = flag::UNIQUE | shared.flags() & flag::RESTRICTIONS;
            let unique = self.copy_shape(shared, shared.prototype(), flags);
            *unique.0.table.borrow_mut() = Some(shared.table_from_chain(false));
            object.set_shape(self, unique);
        }
        object.shape()
    }

    /// Called before `key` is added, removed or redefined in a unique shape. Handlers that are marked with
    /// `spoilt` would go wrong, so the shape that they check for is replaced.
    fn announce_change(&mut self, object: Object, key: Key, spoilt: u16) -> Shape {
        let shape = object.shape();
        shape.fire(Watched::Value(key));
        shape.fire(Watched::Presence(key));
        self.spoil_lookups_through(shape);
        if shape.has(spoilt) { self.replace_unique_shape(object, shape.prototype()) } else { shape }
    }

    /// Gives the object a unique shape that nothing has seen, and ends all that was assumed of it.
    pub(super) fn renew_shape(&mut self, object: Object, prototype: Option<Object>) -> Shape {
        self.materialize(object);
        let shape = self.make_unique(object);
        if let Some(ties) = &mut *shape.0.ties.borrow_mut() {
            for (_, mut watchpoints) in ties.watchpoints.drain() {
                watchpoints.fire(format_args!("a watched object was given a new shape"));
            }
        }
        self.spoil_lookups_through(shape);
        self.replace_unique_shape(object, prototype)
    }

    fn spoil_lookups_through(&mut self, shape: Shape) {
        if shape.has(flag::LOOKED_THROUGH) {
            shape.lower(flag::LOOKED_THROUGH);
            self.advance_prototype_epoch();
        }
    }

    fn replace_unique_shape(&mut self, object: Object, prototype: Option<Object>) -> Shape {
        let old = object.shape();
        let fresh = self.copy_shape(
            old,
            prototype,
            old.flags() & !(flag::SLOTS_CACHED | flag::ABSENCE_CACHED),
        );
        fresh.0.table.swap(&old.0.table);
        fresh.0.ties.swap(&old.0.ties);
        old.raise(flag::RETIRED);
        old.0.slot_count.set(0);
        object.set_shape(self, fresh);
        fresh
    }

    fn copy_shape(&mut self, shape: Shape, prototype: Option<Object>, flags: u16) -> Shape {
        let cell =
            ShapeCell::root(shape.class(), shape.kind(), prototype, shape.inline_capacity(), flags);
        cell.slot_count.set(shape.0.slot_count.get());
        self.allocate_shape(cell)
    }
}
