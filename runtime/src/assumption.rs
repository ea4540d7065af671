//! What compiled code takes for granted, and how it learns that it no longer can.

use std::cell::Cell;
use std::rc::Rc;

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

/// The assumptions that rest on one thing.
#[derive(Default)]
pub struct Watchers(Vec<Assumption>);

impl Watchers {
    pub fn add(&mut self, assumption: &Assumption) {
        if self.0.last().is_some_and(|last| Rc::ptr_eq(&last.0, &assumption.0)) {
            return;
        }
        if self.0.len() == self.0.capacity() {
            self.0.retain(Assumption::holds);
            self.0.reserve(self.0.len());
        }
        self.0.push(assumption.clone());
    }

    pub fn fire(&mut self) {
        self.0.drain(..).for_each(|assumption| assumption.invalidate());
    }
}
