//! How far one function, or one loop, has got on its way to machine code.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use nanojs_runtime::Ticket;

use super::compilation::Compilation;
use crate::jit::Entry;

#[derive(Default)]
pub struct Tier {
    /// How many calls the interpreter has run, where one that loops counts for more.
    pub heat: Cell<usize>,
    /// The same, where each counts as one.
    pub calls: Cell<usize>,
    entry: Cell<Option<Entry>>,
    pub progress: Cell<Progress>,
    /// Where its code is kept.
    pub ticket: Cell<Option<Ticket>>,
    has_retired: Cell<bool>,
    latest: RefCell<Weak<Compilation>>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Progress {
    #[default]
    Idle,
    Compiling,
    /// It is too large for the back end that was asked for, a verifier has faulted it, or the system has no room for its code.
    Refused,
}

impl Tier {
    #[inline(always)]
    pub fn entry(&self) -> Option<Entry> {
        self.entry.get()
    }

    /// # Safety
    /// It must be that of code which was compiled for this tier, and stays in place until another is set.
    pub unsafe fn set_entry(&self, entry: Entry) {
        self.entry.set(Some(entry));
    }

    /// The compilation that it runs, or for a loop that has none, the one whose deoptimization led to it.
    pub fn latest(&self) -> Option<Rc<Compilation>> {
        self.latest.borrow().upgrade()
    }

    pub fn is_latest(&self, compilation: &Compilation) -> bool {
        std::ptr::eq(self.latest.borrow().as_ptr(), compilation)
    }

    pub fn set_latest(&self, compilation: &Rc<Compilation>) {
        self.latest.replace(Rc::downgrade(compilation));
    }

    /// Sends it back to the interpreter, and gives the place where its code was kept.
    pub fn retire(&self) -> Option<Ticket> {
        self.heat.set(0);
        self.calls.set(0);
        self.entry.set(None);
        self.latest.take();
        self.has_retired.set(true);
        self.ticket.get()
    }

    pub fn has_retired(&self) -> bool {
        self.has_retired.get()
    }
}
