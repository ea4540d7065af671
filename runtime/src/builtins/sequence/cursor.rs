//! Walking over a range of indices, and leaping over the long gaps of a sparse object.

use std::iter::successors;
use std::ops::Range;

use super::Sequence;
use crate::{Item, JsResult, Key, Object, Vm};

/// Measuring a gap costs about so many misses, and one more for each property of the object.
const COST_OF_MEASURING: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

/// An iterator over indices.
pub struct Cursor {
    remaining: Range<u64>,
    direction: Direction,
    misses: usize,
}

impl Cursor {
    #[inline(always)]
    pub fn new(range: Range<u64>, direction: Direction) -> Cursor {
        Cursor { remaining: range, direction, misses: 0 }
    }

    #[inline(always)]
    pub fn forward(range: Range<u64>) -> Cursor {
        Cursor::new(range, Direction::Forward)
    }

    /// The next element that is there, with its index.
    #[inline(always)]
    pub fn next_element(
        &mut self,
        vm: &mut Vm,
        source: impl Sequence,
    ) -> JsResult<Option<(u64, Item)>> {
        while let Some(index) = self.next() {
            match source.element_at(vm, index)? {
                Some(value) => return Ok(Some((index, value))),
                None => self.skip_gap(vm, source.as_object()),
            }
        }
        Ok(None)
    }

    /// The next element that a callback is to see.
    #[inline(always)]
    pub fn next_to_visit<S: Sequence>(
        &mut self,
        vm: &mut Vm,
        source: S,
    ) -> JsResult<Option<(u64, Item)>> {
        if S::SKIPS_HOLES {
            return self.next_element(vm, source);
        }
        self.next().map(|index| Ok((index, source.value_at(vm, index)?))).transpose()
    }

    /// Called after a miss: may pass over indices that `object` does not have.
    #[inline]
    pub fn skip_gap(&mut self, vm: &mut Vm, object: Object) {
        let direction = self.direction;
        self.skip_measured(object, |next| gap_at(vm, object, next, direction));
    }

    /// The same, where `measure` says how many steps from the one given would do nothing. It is asked only
    /// once the misses have cost as much as asking does.
    #[inline]
    pub fn skip_measured(&mut self, object: Object, measure: impl FnOnce(u64) -> u64) {
        self.misses += 1;
        let cost = COST_OF_MEASURING + object.shape().slot_count() + object.element_places();
        let Range { start, end } = self.remaining;
        if self.misses < cost || start >= end {
            return;
        }
        self.misses = 0;
        match self.direction {
            Direction::Forward => self.remaining.start += measure(start).min(end - start),
            Direction::Backward => self.remaining.end -= measure(end - 1).min(end - start),
        }
    }
}

impl Iterator for Cursor {
    type Item = u64;

    #[inline(always)]
    fn next(&mut self) -> Option<u64> {
        match self.direction {
            Direction::Forward => self.remaining.next(),
            Direction::Backward => self.remaining.next_back(),
        }
    }
}

/// How many indices in a row, from `start` on, the object and its prototypes are sure to lack.
#[cold]
pub fn gap_at(vm: &mut Vm, object: Object, start: u64, direction: Direction) -> u64 {
    let mut gap = u64::MAX;
    for holder in successors(Some(object), |holder| holder.prototype()) {
        if holder.is_exotic() {
            return 0;
        }
        let indices = vm.ordinary_own_keys(holder).into_iter().filter_map(whole_number);
        let distances = indices.filter_map(|index| match direction {
            Direction::Forward => index.checked_sub(start),
            Direction::Backward => start.checked_sub(index),
        });
        gap = distances.fold(gap, u64::min);
    }
    gap
}

/// An array-like object may have elements beyond the array indices, and their keys are strings.
fn whole_number(key: Key) -> Option<u64> {
    key.as_index().map(u64::from).or_else(|| key.as_string()?.to_string().parse().ok())
}
