//! What a function's callers know of its native version, the one that takes unboxed arguments.

use std::cell::{Cell, RefCell};

use nanojs_ir::graph::Signature;
use nanojs_runtime::{Watchpoint, WatchpointSet};

#[derive(Default)]
pub struct NativeVersion {
    /// Other functions' code calls it through this. Zero while it has no code.
    entry: Cell<usize>,
    signature: RefCell<Option<Signature>>,
    /// The code that calls it by that signature.
    dependents: RefCell<WatchpointSet>,
}

impl NativeVersion {
    /// Its signature. `watchpoint` fires if a recompilation changes it.
    pub fn depend_on(&self, watchpoint: &Watchpoint) -> Option<Signature> {
        self.signature.borrow().clone().inspect(|_| self.dependents.borrow_mut().add(watchpoint))
    }

    pub fn set_signature(&self, signature: Option<Signature>) {
        if self.signature.replace(signature.clone()) != signature {
            self.dependents
                .borrow_mut()
                .fire(format_args!("a callee's native signature was changed"));
        }
    }

    /// `None` unless it has code, with this signature.
    pub fn entry_for(&self, signature: &Signature) -> Option<usize> {
        (self.signature.borrow().as_ref() == Some(signature))
            .then(|| self.entry.get())
            .filter(|&it| it != 0)
    }

    /// Where other functions' code finds the entry.
    pub fn entry_place(&self) -> usize {
        self.entry.as_ptr() as usize
    }

    /// # Safety
    /// It must be that of code which has the signature, and stays in place until another is set.
    pub unsafe fn set_entry(&self, entry: usize) {
        self.entry.set(entry);
    }

    pub fn remove(&self) {
        self.entry.set(0);
        self.set_signature(None);
    }
}
