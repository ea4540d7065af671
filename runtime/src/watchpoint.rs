//! Watchpoints: how compiled code learns that what it takes for granted is no longer so.

use std::cell::{Cell, OnceCell};
use std::rc::{Rc, Weak};

/// It holds until something that it watches changes, and then it fires. Each compilation has one.
#[derive(Clone, Debug)]
pub struct Watchpoint(Rc<State>);

#[derive(Debug)]
struct State {
    holds: Cell<bool>,
    cause: OnceCell<Box<str>>,
}

impl Watchpoint {
    pub fn new() -> Watchpoint {
        Watchpoint(Rc::new(State { holds: Cell::new(true), cause: OnceCell::new() }))
    }

    #[inline(always)]
    pub fn holds(&self) -> bool {
        self.0.holds.get()
    }

    /// The change that fired it, in words, if a [`WatchpointSet`] did.
    pub fn cause(&self) -> Option<&str> {
        self.0.cause.get().map(|cause| &**cause)
    }

    pub fn fire(&self) {
        self.0.holds.set(false);
    }

    /// A byte for machine code to poll: one while the watchpoint holds, then zero.
    pub fn address(&self) -> *const bool {
        self.0.holds.as_ptr()
    }
}

impl Default for Watchpoint {
    fn default() -> Self {
        Watchpoint::new()
    }
}

/// The watchpoints that are set on one thing. It keeps none of them alive.
#[derive(Default)]
pub struct WatchpointSet(Vec<Weak<State>>);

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

    /// `cause` is put into words only if a watchpoint still holds.
    pub fn fire(&mut self, cause: std::fmt::Arguments) {
        for state in self.0.drain(..).filter_map(|state| state.upgrade()) {
            if state.holds.replace(false) {
                state.cause.get_or_init(|| cause.to_string().into());
            }
        }
    }
}

fn still_matters(state: &Weak<State>) -> bool {
    state.upgrade().is_some_and(|state| state.holds.get())
}
