//! How far one function, or one loop, has got on its way to native code.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use nanojs_ir::graph::Signature;
use nanojs_runtime::{Assumption, Ticket, Watchers};

use crate::jit::Compiled;

#[derive(Default)]
pub struct Tier {
    /// How many calls the interpreter has run, where one that loops counts for more.
    pub heat: Cell<usize>,
    /// Its code by the dynamic convention, or zero.
    entry: Cell<usize>,
    /// Other functions' code calls the native version through this.
    native_entry: Cell<usize>,
    pub progress: Cell<Progress>,
    /// Where its code is kept.
    pub ticket: Cell<Option<Ticket>>,
    has_retired: Cell<bool>,
    latest: RefCell<Weak<Compiled>>,
    signature: RefCell<Option<Signature>>,
    /// The code that calls the native version by that signature.
    dependents: RefCell<Watchers>,
}

/// The entry of a tier's code. The code may be freed once it is replaced, so call it before anything allocates.
#[derive(Clone, Copy)]
pub struct Entry(usize);

impl Entry {
    pub fn address(self) -> usize {
        self.0
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Progress {
    #[default]
    Idle,
    Compiling,
    /// It is too large, a verifier has faulted it, or the system has no room for its code.
    Refused,
}

impl Tier {
    #[inline(always)]
    pub fn entry(&self) -> Option<Entry> {
        (self.entry.get() != 0).then(|| Entry(self.entry.get()))
    }

    /// Where other functions' code finds the entry of the native version.
    pub fn native_entry_place(&self) -> usize {
        self.native_entry.as_ptr() as usize
    }

    /// # Safety
    /// They must be those of code that was compiled for this tier, and stays in place until others are set.
    pub unsafe fn set_entries(&self, entry: usize, native: Option<usize>) {
        self.entry.set(entry);
        self.native_entry.set(native.unwrap_or_default());
    }

    /// The code that it runs, or for a loop that has none, the code whose exit led to it.
    pub fn latest(&self) -> Option<Rc<Compiled>> {
        self.latest.borrow().upgrade()
    }

    pub fn set_latest(&self, compiled: &Rc<Compiled>) {
        self.latest.replace(Rc::downgrade(compiled));
    }

    /// Sends it back to the interpreter, and gives the place where its code was kept.
    pub fn retire(&self) -> Option<Ticket> {
        [&self.heat, &self.entry, &self.native_entry].iter().for_each(|it| it.set(0));
        self.latest.take();
        self.set_signature(None);
        self.has_retired.set(true);
        self.ticket.get()
    }

    pub fn has_retired(&self) -> bool {
        self.has_retired.get()
    }

    /// The native version's signature. `assumption` ends if a recompilation changes it.
    pub fn depend_on_native(&self, assumption: &Assumption) -> Option<Signature> {
        self.signature.borrow().clone().inspect(|_| self.dependents.borrow_mut().add(assumption))
    }

    pub fn set_signature(&self, signature: Option<Signature>) {
        if self.signature.replace(signature.clone()) != signature {
            self.dependents.borrow_mut().fire();
        }
    }
}
