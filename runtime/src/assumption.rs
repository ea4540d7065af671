//! What compiled code takes for granted, and how it learns that it no longer can.

use std::cell::Cell;
use std::rc::{Rc, Weak};

/// A flag that stays true until something that it watches changes.
#[derive(Clone, Debug)]
pub struct Assumption(Rc<Cell<bool>>);

impl Assumption {
    pub fn new() -> Assumption {
        Assumption(Rc::new(Cell::new(true)))
    }

    #[inline(always)]
    pub fn holds(&self) -> bool {
        self.0.get()
    }

    pub fn invalidate(&self) {
        self.0.set(false);
    }

    /// A byte for native code to poll: one while the assumption holds, then zero.
    pub fn address(&self) -> *const bool {
        self.0.as_ptr()
    }
}

impl Default for Assumption {
    fn default() -> Self {
        Assumption::new()
    }
}

/// The assumptions that rest on one thing. It keeps none of them alive.
#[derive(Default)]
pub struct Watchers(Vec<Weak<Cell<bool>>>);

impl Watchers {
    pub fn add(&mut self, assumption: &Assumption) {
        if self.0.last().is_some_and(|last| last.as_ptr() == Rc::as_ptr(&assumption.0)) {
            return;
        }
        if self.0.len() == self.0.capacity() {
            self.0.retain(still_matters);
            self.0.reserve(self.0.len());
        }
        self.0.push(Rc::downgrade(&assumption.0));
    }

    /// Whether firing would end nothing.
    pub fn is_idle(&self) -> bool {
        !self.0.iter().any(still_matters)
    }

    pub fn fire(&mut self) {
        self.0.drain(..).filter_map(|flag| flag.upgrade()).for_each(|flag| flag.set(false));
    }
}

fn still_matters(flag: &Weak<Cell<bool>>) -> bool {
    flag.upgrade().is_some_and(|flag| flag.get())
}
