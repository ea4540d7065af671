//! Shapes: an object's prototype, class and keys, kept apart from its values.
//!
//! A shared shape never changes. It is its parent and one more property, so objects that got the same
//! properties in the same order have the same shape. A unique shape belongs to one object, such as a
//! prototype or a dictionary, and is a table that changes in place.

use std::cell::{Cell, RefCell, RefMut};
use std::fmt;

use nanojs_ir::layout::{self, CellKind, Slot, object};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::class::ClassInfo;
use super::table::{Entry, Table};
use super::transitions::{Change, Transitions};
use super::watch::Watched;
use crate::heap::{Header, handle};
use crate::watchpoint::WatchpointSet;
use crate::{Buffer, Exotic, Intrinsic, Key, Object, Trace, Tracer, Vm};

/// A shared shape with more properties than this gets a table, once it has been searched a few times.
const SHORT_CHAIN: usize = 6;
const SEARCHES_BEFORE_TABLE: u8 = 8;

pub(super) mod flag {
    pub use nanojs_ir::layout::shape::{FIXED_LENGTH, STANDARD_HEIR};

    pub const UNIQUE: u16 = 1;
    /// The object has properties that are not made yet.
    pub const LAZY: u16 = 1 << 1;
    pub const NOT_EXTENSIBLE: u16 = 1 << 2;
    /// The object's elements are in its table, among its other properties.
    pub const ELEMENTS_IN_SHAPE: u16 = 1 << 3;
    pub const PROTOTYPE: u16 = 1 << 5;
    pub const GLOBAL: u16 = 1 << 6;
    /// Since the epoch last moved, some handler has relied on this prototype's keys.
    pub const LOOKED_THROUGH: u16 = 1 << 7;
    /// Some handler relies on where objects of this unique shape keep a property.
    pub const SLOTS_CACHED: u16 = 1 << 8;
    /// Some handler relies on their not having a property.
    pub const ABSENCE_CACHED: u16 = 1 << 9;
    /// A unique shape whose object has moved on to another.
    pub const RETIRED: u16 = 1 << 10;
    /// A root whose inline capacity is, or was, found by watching its first objects.
    pub const FOR_INSTANCES: u16 = 1 << 11;
    /// The prototype of plain objects, of arrays or of strings.
    pub const STANDARD_PROTOTYPE: u16 = 1 << 12;
    /// What an object keeps once it has got it, whatever shape it moves to.
    pub const RESTRICTIONS: u16 = NOT_EXTENSIBLE | FIXED_LENGTH;
}

#[repr(C)]
pub(crate) struct ShapeCell {
    header: Header,
    pub(super) prototype: Option<Object>,
    class: &'static ClassInfo,
    pub(super) slot_count: Cell<u32>,
    flags: Cell<u16>,
    pub(super) inline_capacity: Cell<u8>,
    kind: CellKind,
    /// The shared shape that this one extends, and by what.
    pub(super) origin: Option<(Shape, Change)>,
    pub(super) transitions: RefCell<Transitions>,
    /// All that a unique shape knows; for a shared one, a quicker way to what its chain says.
    pub(super) table: RefCell<Option<Box<Table>>>,
    pub(super) ties: RefCell<Option<Box<Ties>>>,
    /// The enumerable string keys, once `for-in` or `Object.keys` has listed them.
    pub(super) enumerable_keys: Cell<Option<Buffer>>,
    /// Whether `{...object}` may share it, once that has been asked.
    pub(super) is_like_literal: Cell<Option<bool>>,
    searches: Cell<u8>,
    /// In a root for instances: how many more objects are made before the capacity is settled.
    pub(super) trial_allocations: Cell<u8>,
}

const _: () = {
    assert!(std::mem::offset_of!(ShapeCell, prototype) == layout::shape::PROTOTYPE as usize);
    assert!(std::mem::offset_of!(ShapeCell, flags) == layout::shape::FLAGS as usize);
};

/// What else hangs on the object that a unique shape belongs to.
#[derive(Default)]
pub(super) struct Ties {
    /// The shapes of new objects that have it as their prototype.
    pub roots: SmallVec<[Shape; 2]>,
    pub watchpoints: FxHashMap<Watched, WatchpointSet>,
    /// The object, and the table of the members that it is waiting for.
    pub deferred: Option<(Object, &'static Intrinsic)>,
}

handle! {
    Shape(ShapeCell) if |kind| kind == CellKind::Shape
}

impl ShapeCell {
    pub(super) fn root(
        class: &'static ClassInfo,
        kind: CellKind,
        prototype: Option<Object>,
        capacity: usize,
        flags: u16,
    ) -> ShapeCell {
        let mut flags = flags & !flag::STANDARD_HEIR;
        if prototype.is_none_or(|it| it.shape().has(flag::STANDARD_PROTOTYPE)) {
            flags |= flag::STANDARD_HEIR;
        }
        ShapeCell {
            header: Header::new(CellKind::Shape, 0, 0),
            prototype,
            class,
            slot_count: Cell::new(0),
            flags: Cell::new(if class.exotic.is_some() {
                flags | layout::shape::EXOTIC
            } else {
                flags
            }),
            inline_capacity: Cell::new(capacity as u8),
            kind,
            origin: None,
            transitions: RefCell::default(),
            table: RefCell::default(),
            ties: RefCell::default(),
            enumerable_keys: Cell::new(None),
            is_like_literal: Cell::new(None),
            searches: Cell::new(0),
            trial_allocations: Cell::new(0),
        }
    }
}

impl Vm {
    pub(super) fn allocate_shape(&mut self, cell: ShapeCell) -> Shape {
        let shape = self.allocate(cell, 0);
        self.heap.drop_when_dead(shape);
        Shape(shape)
    }
}

impl Shape {
    /// What an object's header holds. It is never zero, and is reused once the shape is dead.
    #[inline(always)]
    pub fn id(self) -> u32 {
        self.0.compress()
    }

    #[inline(always)]
    pub fn prototype(self) -> Option<Object> {
        self.0.prototype
    }

    /// The kind of every object that has this shape.
    #[inline(always)]
    pub fn kind(self) -> CellKind {
        self.0.kind
    }

    #[inline(always)]
    pub fn is_unique(self) -> bool {
        self.has(flag::UNIQUE)
    }

    #[inline(always)]
    pub fn is_extensible(self) -> bool {
        !self.has(flag::NOT_EXTENSIBLE)
    }

    /// Whether it is shared by functions whose properties are still to be made.
    pub(crate) fn is_of_new_closures(self) -> bool {
        self.has(flag::LAZY) && !self.is_unique()
    }

    /// Whether it was one object's own shape, and that object has got a new one.
    pub fn is_retired(self) -> bool {
        self.has(flag::RETIRED)
    }

    /// Whether all the elements are dense, sparse or locked.
    #[inline(always)]
    pub fn stores_its_elements(self) -> bool {
        !self.has(flag::ELEMENTS_IN_SHAPE | layout::shape::EXOTIC)
    }

    /// Whether all the elements are dense or sparse, and more may be added.
    #[inline(always)]
    pub fn has_plain_elements(self) -> bool {
        !self.has(flag::ELEMENTS_IN_SHAPE | flag::RESTRICTIONS | layout::shape::EXOTIC)
    }

    #[inline(always)]
    pub fn slot_count(self) -> usize {
        self.0.slot_count.get() as usize
    }

    #[inline(always)]
    pub fn inline_capacity(self) -> usize {
        self.0.inline_capacity.get().into()
    }

    /// The size in bytes of a plain object with this shape.
    pub fn object_size(self) -> usize {
        object::INLINE as usize + 8 * self.inline_capacity()
    }

    #[inline(always)]
    pub(crate) fn inline_count(self) -> usize {
        self.slot_count().min(self.inline_capacity())
    }

    /// The least that the overflow buffer of an object with this shape can hold.
    #[inline]
    pub fn overflow_capacity(self) -> usize {
        overflow_capacity(self.slot_count() - self.inline_count())
    }

    /// Where the property that was added as number `index` is.
    #[inline(always)]
    pub fn slot(self, index: u32) -> Slot {
        match index.checked_sub(self.inline_capacity() as u32) {
            None => Slot::Inline(object::INLINE as u32 + 8 * index),
            Some(index) => Slot::Overflow(index),
        }
    }

    #[inline(always)]
    pub(crate) fn class(self) -> &'static ClassInfo {
        self.0.class
    }

    #[inline(always)]
    pub(crate) fn exotic(self) -> Option<&'static dyn Exotic> {
        self.class().exotic
    }

    #[inline(always)]
    pub(super) fn exotic_for(self, key: Key) -> Option<&'static dyn Exotic> {
        self.exotic().filter(|exotic| !key.is_private() && exotic.claims(key))
    }

    /// The 32 bits in a header that is waiting to be allocated are not enough to keep a shape alive.
    #[inline(always)]
    pub(crate) fn keep_until_here(self) {
        crate::heap::keep_until_here(&self);
    }

    #[inline(always)]
    pub(super) fn flags(self) -> u16 {
        self.0.flags.get()
    }

    #[inline(always)]
    pub(super) fn has(self, flags: u16) -> bool {
        self.flags() & flags != 0
    }

    #[inline(always)]
    pub(super) fn raise(self, flags: u16) {
        self.0.flags.set(self.flags() | flags);
    }

    #[inline(always)]
    pub(super) fn lower(self, flags: u16) {
        self.0.flags.set(self.flags() & !flags);
    }

    /// Among the properties that are made.
    #[inline]
    pub(crate) fn find(self, key: Key) -> Option<Entry> {
        if let Some(table) = &*self.0.table.borrow() {
            return table.find(key);
        }
        if self.slot_count() > SHORT_CHAIN
            && self.0.searches.replace(self.0.searches.get() + 1) >= SEARCHES_BEFORE_TABLE
        {
            return self.0.table.borrow_mut().insert(self.table_from_chain(true)).find(key);
        }
        self.chain().find(|entry| entry.key == key)
    }

    /// In the order of adding.
    pub(crate) fn entries(self) -> SmallVec<[Entry; 16]> {
        if let Some(table) = &*self.0.table.borrow() {
            return table.entries().collect();
        }
        let mut entries: SmallVec<[Entry; 16]> = self.chain().collect();
        entries.reverse();
        entries
    }

    /// A shared shape's properties, last first.
    #[inline]
    fn chain(self) -> impl Iterator<Item = Entry> {
        let origins = std::iter::successors(self.0.origin, |(parent, _)| parent.0.origin);
        origins.filter_map(|(parent, change)| match change {
            Change::Add(key, attributes) => Some(Entry {
                key,
                index: parent.0.slot_count.get(),
                attributes,
                is_overwritten: true,
            }),
            Change::Restrict(_) => None,
        })
    }

    pub(super) fn table_from_chain(self, is_overwritten: bool) -> Box<Table> {
        let entries: SmallVec<[Entry; 16]> = self.chain().collect();
        let mut table = Table::with_capacity(entries.len());
        entries.into_iter().rev().for_each(|entry| table.push(Entry { is_overwritten, ..entry }));
        Box::new(table)
    }

    /// A unique shape's table. Nothing may be allocated while it is borrowed.
    pub(super) fn table_mut(&self) -> RefMut<'_, Table> {
        RefMut::map(self.0.table.borrow_mut(), |table| &mut **table.get_or_insert_default())
    }

    /// Nothing may be allocated while they are borrowed.
    pub(super) fn ties_mut(&self) -> RefMut<'_, Ties> {
        RefMut::map(self.0.ties.borrow_mut(), |ties| &mut **ties.get_or_insert_default())
    }

    /// Transitions are weak, and are left out.
    pub(crate) fn trace_contents(self, tracer: &mut Tracer) {
        self.0.prototype.trace(tracer);
        self.0.enumerable_keys.trace(tracer);
        if let Some((parent, change)) = self.0.origin {
            parent.trace(tracer);
            change.key().trace(tracer);
        }
        if self.is_unique() {
            self.0.table.borrow().trace(tracer);
        }
        if let Some(ties) = &*self.0.ties.borrow() {
            ties.roots.trace(tracer);
            ties.watchpoints.keys().for_each(|watched| watched.key().trace(tracer));
            ties.deferred.map(|(object, _)| object).trace(tracer);
        }
    }

    /// Frees a dead shape's tables, and takes it out of its parent's transitions.
    pub(crate) fn release(self, tracer: Option<&Tracer>) {
        if let Some((parent, change)) = self.0.origin
            && tracer.is_some_and(|tracer| tracer.is_alive(parent))
        {
            parent.0.transitions.borrow_mut().remove(change);
        }
        drop((self.0.transitions.take(), self.0.table.take(), self.0.ties.take()));
    }
}

/// The rule by which overflow buffers grow.
#[inline]
pub(super) fn overflow_capacity(slots: usize) -> usize {
    if slots == 0 { 0 } else { (slots + 1).next_power_of_two().max(4) - 1 }
}

/// As in `{x, y}`.
impl fmt::Debug for Shape {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const SHOWN: usize = 6;
        if self.slot_count() > 100 {
            return f.write_str("{...}");
        }
        let keys: Vec<_> =
            self.entries().iter().take(SHOWN).map(|entry| entry.key.to_string()).collect();
        write!(f, "{{{}{}}}", keys.join(", "), if self.slot_count() > SHOWN { ", ..." } else { "" })
    }
}
