//! The trees of shared shapes: their roots, the transitions between shapes, and how much inline room they get.

use std::any::TypeId;

use nanojs_ir::layout::{CellKind, object, vm};
use rustc_hash::FxHashMap;

use super::class::{ClassInfo, Plain};
use super::shape::{ShapeCell, flag};
use crate::{Attributes, Class, Key, Object, Shape, Vm};

/// So many fit in the largest cell that machine code allocates by itself.
const MAX_INLINE: usize = (vm::LARGEST_INLINE_CELL as usize - object::INLINE as usize) / 8;
const MIN_INSTANCE_CAPACITY: usize = 2;
/// So many instances get all the room there is, to show how much of it they use.
const TRIAL_ALLOCATIONS: u8 = 64;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Change {
    Add(Key, Attributes),
    /// Raises some of the flags that are restrictions.
    Restrict(u16),
}

impl Change {
    pub fn key(self) -> Option<Key> {
        match self {
            Change::Add(key, _) => Some(key),
            Change::Restrict(_) => None,
        }
    }
}

/// A shape's children. Most have one.
#[derive(Default)]
pub(super) struct Transitions {
    first: Option<Shape>,
    others: Option<Box<FxHashMap<Change, Shape>>>,
}

impl Transitions {
    #[inline]
    fn find(&self, change: Change) -> Option<Shape> {
        let first =
            self.first.filter(|first| first.0.origin.is_some_and(|(_, taken)| taken == change));
        first.or_else(|| self.others.as_ref()?.get(&change).copied())
    }

    fn insert(&mut self, change: Change, child: Shape) {
        match self.first {
            None => self.first = Some(child),
            Some(_) => drop(self.others.get_or_insert_default().insert(change, child)),
        }
    }

    pub fn remove(&mut self, change: Change) {
        if self.others.as_mut().and_then(|others| others.remove(&change)).is_none() {
            self.first = None;
        }
    }

    fn children(&self) -> impl Iterator<Item = Shape> {
        self.first.into_iter().chain(self.others.iter().flat_map(|others| others.values().copied()))
    }
}

impl Vm {
    // ANCHOR: transition
    /// The shared shape that one change makes of `shape`.
    pub(super) fn transition(&mut self, shape: Shape, change: Change) -> Shape {
        shape.find_transition(change).unwrap_or_else(|| {
            let child = self.allocate_shape(shape.extended(change));
            shape.0.transitions.borrow_mut().insert(change, child);
            child
        })
    }
    // ANCHOR_END: transition

    /// The shape of an object literal with these keys, which differ and are not array indices.
    pub fn literal_shape(&mut self, keys: &[Key]) -> Shape {
        let empty = self.empty_object_shape();
        if keys.is_empty() {
            return empty;
        }
        let root = self.plain_shape(empty.prototype(), keys.len().min(MAX_INLINE));
        keys.iter()
            .fold(root, |shape, &key| self.transition(shape, Change::Add(key, Attributes::ALL)))
    }

    pub(crate) fn plain_shape(&mut self, prototype: Option<Object>, capacity: usize) -> Shape {
        self.root_shape::<Plain>(CellKind::Object, prototype, capacity)
    }

    /// The shape that a constructor's instances start with. Its capacity shrinks once, after a trial.
    #[inline]
    pub(super) fn instance_shape(&mut self, prototype: Option<Object>) -> Shape {
        self.find_root(prototype, |root| root.has(flag::FOR_INSTANCES)).unwrap_or_else(|| {
            let cell = ShapeCell::root(
                ClassInfo::of::<Plain>(),
                CellKind::Object,
                prototype,
                MAX_INLINE,
                flag::FOR_INSTANCES,
            );
            cell.trial_allocations.set(TRIAL_ALLOCATIONS);
            self.add_root(cell)
        })
    }

    /// The same, with the trial over, so that [`Shape::object_size`] is final.
    pub fn settled_instance_shape(&mut self, prototype: Object) -> Shape {
        let shape = self.instance_shape(Some(prototype));
        if shape.0.trial_allocations.replace(0) > 0 {
            shape.settle_capacity();
        }
        shape
    }

    #[inline]
    pub(crate) fn root_shape<T: Class>(
        &mut self,
        kind: CellKind,
        prototype: Option<Object>,
        capacity: usize,
    ) -> Shape {
        self.root_shape_of_class(ClassInfo::of::<T>(), kind, prototype, capacity)
    }

    #[inline]
    pub(super) fn root_shape_of_class(
        &mut self,
        class: &'static ClassInfo,
        kind: CellKind,
        prototype: Option<Object>,
        capacity: usize,
    ) -> Shape {
        let wanted: (TypeId, _, _) = (class.id, kind, capacity);
        let fits = |root: Shape| {
            (root.class().id, root.kind(), root.inline_capacity()) == wanted
                && !root.has(flag::FOR_INSTANCES)
        };
        self.find_root(prototype, fits)
            .unwrap_or_else(|| self.add_root(ShapeCell::root(class, kind, prototype, capacity, 0)))
    }

    /// A shared shape for objects whose properties are made on demand.
    pub(crate) fn new_lazy_shape<T: Class>(&mut self, kind: CellKind, prototype: Object) -> Shape {
        self.make_prototype(prototype);
        self.allocate_shape(ShapeCell::root(
            ClassInfo::of::<T>(),
            kind,
            Some(prototype),
            0,
            flag::LAZY,
        ))
    }

    #[inline]
    fn find_root(&self, prototype: Option<Object>, fits: impl Fn(Shape) -> bool) -> Option<Shape> {
        let find = |roots: &[Shape]| roots.iter().copied().find(|&root| fits(root));
        match prototype {
            Some(prototype) => find(&prototype.shape().0.ties.borrow().as_ref()?.roots),
            None => find(&self.shapes.without_prototype),
        }
    }

    #[cold]
    fn add_root(&mut self, cell: ShapeCell) -> Shape {
        let root = self.allocate_shape(cell);
        match root.prototype() {
            Some(prototype) => {
                self.make_prototype(prototype);
                prototype.shape().ties_mut().roots.push(root);
                self.remember(prototype.shape().0);
            }
            None => self.shapes.without_prototype.push(root),
        }
        root
    }

    /// Every prototype has a unique shape, so that a change to one is noticed.
    pub(super) fn make_prototype(&mut self, object: Object) {
        if object.shape().has(flag::PROTOTYPE) {
            return;
        }
        self.make_unique(object).raise(flag::PROTOTYPE);
        if self.may_have_elements(object) {
            self.note_indexed(object);
        }
    }
}

impl Shape {
    #[inline]
    pub(super) fn find_transition(self, change: Change) -> Option<Shape> {
        self.0.transitions.borrow().find(change)
    }

    fn extended(self, change: Change) -> ShapeCell {
        let added = if let Change::Restrict(flags) = change { flags } else { 0 };
        let flags = self.flags() & flag::RESTRICTIONS | added;
        let mut child = ShapeCell::root(
            self.class(),
            self.kind(),
            self.prototype(),
            self.inline_capacity(),
            flags,
        );
        child.slot_count.set(self.0.slot_count.get() + u32::from(change.key().is_some()));
        child.origin = Some((self, change));
        child
    }

    pub(super) fn root(self) -> Shape {
        std::iter::successors(Some(self), |shape| Some(shape.0.origin?.0)).last().unwrap_or(self)
    }

    #[inline]
    pub(super) fn count_allocation(self) {
        let remaining = self.0.trial_allocations.get();
        if remaining > 0 {
            self.0.trial_allocations.set(remaining - 1);
            if remaining == 1 {
                self.settle_capacity();
            }
        }
    }

    /// Shrinks the tree's capacity to the most that it uses. No slot moves, so the objects made so far
    /// keep their shapes, and merely have room that nobody knows of.
    #[cold]
    fn settle_capacity(self) {
        let mut tree = vec![self];
        let mut visited = 0;
        while let Some(&shape) = tree.get(visited) {
            tree.extend(shape.0.transitions.borrow().children());
            visited += 1;
        }
        let used =
            tree.iter().map(|shape| shape.inline_count()).fold(MIN_INSTANCE_CAPACITY, usize::max);
        tree.iter().for_each(|shape| shape.0.inline_capacity.set(used as u8));
    }
}
