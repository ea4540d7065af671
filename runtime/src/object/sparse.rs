//! Sparse elements: a hash table from indices to values, with linear probing, in one buffer.
//!
//! ```text
//! count | index, value | index, value | ...
//! ```

use crate::{Buffer, Cover, ElementKind, Item, Object, Vm};

/// A free place has holes for its index and its value, and there is always one.
#[derive(Clone, Copy)]
pub(super) struct SparseElements(Buffer);

impl SparseElements {
    #[inline]
    pub fn of(object: Object) -> Option<SparseElements> {
        let elements = object.elements();
        let table = elements.uncover(Cover::Sparse);
        table.filter(|_| elements.cover() == Some(Cover::Sparse)).map(SparseElements)
    }

    /// With room for `count` elements, and some to spare.
    pub fn new(vm: &mut Vm, count: usize) -> SparseElements {
        let places = (2 * count).next_power_of_two().max(4);
        SparseElements(vm.new_buffer(ElementKind::Int, &[Item::int(0)], 1 + 2 * places))
    }

    /// What an object holds it by.
    pub fn covered(self, vm: &mut Vm) -> Buffer {
        vm.new_cover(Cover::Sparse, self.0)
    }

    #[inline]
    pub fn count(self) -> usize {
        self.0.get(0).as_int().unwrap_or(0) as usize
    }

    #[inline]
    pub fn is_full(self) -> bool {
        4 * self.count() >= 3 * self.places()
    }

    pub fn is_mostly_free(self) -> bool {
        8 * self.count() < self.places()
    }

    #[inline]
    pub fn get(self, index: u32) -> Option<Item> {
        self.value_at(self.probe(index)).present()
    }

    /// The table must have the index already, or not be full.
    #[inline]
    pub fn set(self, vm: &mut Vm, index: u32, value: Item) {
        let place = self.probe(index);
        if self.index_at(place).is_none() {
            self.0.set(vm, 0, (self.count() + 1).into());
        }
        self.fill(vm, place, Item::int(index as i32), value);
    }

    /// Moves later entries back into the gap, so that no search stops short at it.
    pub fn remove(self, vm: &mut Vm, index: u32) {
        let mut gap = self.probe(index);
        if self.index_at(gap).is_none() {
            return;
        }
        let mut place = self.wrap(gap + 1);
        while let Some(later) = self.index_at(place) {
            let distance_from = |start: usize| self.wrap(place.wrapping_sub(start));
            if distance_from(self.home(later)) >= distance_from(gap) {
                self.fill(vm, gap, Item::int(later as i32), self.value_at(place));
                gap = place;
            }
            place = self.wrap(place + 1);
        }
        self.fill(vm, gap, Item::HOLE, Item::HOLE);
        self.0.set(vm, 0, (self.count() - 1).into());
    }

    /// In no particular order.
    pub fn entries(self) -> impl Iterator<Item = (u32, Item)> {
        (0..self.places()).filter_map(move |at| Some((self.index_at(at)?, self.value_at(at))))
    }

    /// The place that has the index, or the free one where it would go.
    #[inline]
    fn probe(self, index: u32) -> usize {
        let mut place = self.home(index);
        while self.index_at(place).is_some_and(|other| other != index) {
            place = self.wrap(place + 1);
        }
        place
    }

    /// Fibonacci hashing, which spreads evenly spaced indices well.
    #[inline]
    fn home(self, index: u32) -> usize {
        ((u64::from(index.wrapping_mul(super::GOLDEN_RATIO)) * self.places() as u64) >> 32) as usize
    }

    /// A power of two.
    #[inline]
    fn places(self) -> usize {
        self.0.capacity() / 2
    }

    #[inline]
    fn wrap(self, place: usize) -> usize {
        place & (self.places() - 1)
    }

    #[inline]
    fn index_at(self, place: usize) -> Option<u32> {
        self.0.get(1 + 2 * place).as_int().map(|index| index as u32)
    }

    #[inline]
    fn value_at(self, place: usize) -> Item {
        self.0.get(2 + 2 * place)
    }

    #[inline]
    fn fill(self, vm: &mut Vm, place: usize, index: Item, value: Item) {
        self.0.set(vm, 1 + 2 * place, index);
        self.0.set(vm, 2 + 2 * place, value);
    }
}
