//! Gives each spilled value a slot. Values that are never live together may share one.

use std::cell::{Cell, RefCell};

use nanojs_ir::assembly::{LiveRanges, Location, Position, Virtual};

/// So many slots are tried for a value, before it gets a new one.
const TRIES: usize = 16;

pub struct Slots<'f> {
    live: &'f LiveRanges,
    warm_end: Position,
    /// For each value, once it has been asked for.
    numbers: Vec<Cell<Option<u32>>>,
    /// For each slot, where its last value's ranges end in the warm code, and where in the cold. Most values are needed
    /// by some cold block, far beyond the warm code, so with one end for both hardly any could share.
    ends: RefCell<Vec<[Position; 2]>>,
    latest: Cell<usize>,
}

impl<'f> Slots<'f> {
    pub fn new(live: &'f LiveRanges, warm_end: Position) -> Self {
        let (numbers, (ends, latest)) =
            (vec![Cell::new(None); live.ranges.len()], Default::default());
        Slots { live, warm_end, numbers, ends, latest }
    }

    pub fn count(&self) -> u32 {
        self.ends.borrow().len() as u32
    }

    /// A value keeps its slot from its first range to its last.
    pub fn of(&self, value: Virtual) -> Location {
        let number = self.numbers[value.index()].get().unwrap_or_else(|| self.claim(value));
        self.numbers[value.index()].set(Some(number));
        Location::Slot(number)
    }

    fn claim(&self, value: Virtual) -> u32 {
        let (ranges, mut ends) = (&self.live.of(value).0, self.ends.borrow_mut());
        let warm = &ranges[..ranges.partition_point(|it| it.start < self.warm_end)];
        let cold = &ranges[ranges.partition_point(|it| it.end <= self.warm_end)..];
        let is_free = |&slot: &usize| {
            [warm, cold]
                .iter()
                .zip(ends[slot])
                .all(|(part, end)| part.first().is_none_or(|it| end <= it.start))
        };
        let in_turn = (self.latest.get()..ends.len()).chain(0..self.latest.get());
        let slot = in_turn.take(TRIES).find(is_free).unwrap_or_else(|| {
            ends.push([0; 2]);
            ends.len() - 1
        });
        for (part, end) in [warm, cold].iter().zip(&mut ends[slot]) {
            *end = part.last().map_or(*end, |it| it.end);
        }
        self.latest.set(slot);
        slot as u32
    }
}
