//! Watchpoints: how compiled code learns that what it takes for granted is no longer so.

use std::cell::Cell;
use std::rc::{Rc, Weak};

/// It holds until something that it watches changes, and then it fires. Each compilation has one.
#[derive(Clone, Debug)]
pub struct Watchpoint(Rc<Cell<bool>>);

impl Watchpoint {
    pub fn new() -> Watchpoint {
        Watchpoint(Rc::new(Cell::new(true)))
    }

    #[inline(always)]
    pub fn holds(&self) -> bool {
        self.0.get()
    }

    pub fn fire(&self) {
        self.0.set(false);
    }

    /// A byte for machine code to poll: one while the watchpoint holds, then zero.
    pub fn address(&self) -> *const bool {
        self.0.as_ptr()
    }
}

impl Default for Watchpoint {
    fn default() -> Self {
        Watchpoint::new()
    }
}

/// The watchpoints that are set on one thing. It keeps none of them alive.
#[derive(Default)]
pub struct WatchpointSet(Vec<Weak<Cell<bool>>>);

impl WatchpointSet {
    pub fn add(&mut self, watchpoint: &Watchpoint) {
        if self.0.last().is_some_and(|last| last.as_ptr() == Rc::as_ptr(&watchpoint.0)) {
            return;
        }
        if self.0.len() == self.0.capacity() {
            self.0.retain(still_matters);
            self.0.reserve(self.0.len());
        }
        self.0.push(Rc::downgrade(&watchpoint.0));
    }

    /// Whether firing would change nothing.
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
