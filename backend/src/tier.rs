//! How far one function, or one loop, has got on its way to native code.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use nanojs_ir::graph::Signature;
use nanojs_runtime::Assumption;

use crate::jit::Compiled;

#[derive(Default)]
pub struct Tier {
    /// How many calls the interpreter has run, where one that loops counts for more.
    pub heat: Cell<usize>,
    /// Its code by the dynamic convention, or zero.
    pub entry: Cell<usize>,
    /// Other functions' code calls the native version through this.
    pub native_entry: Cell<usize>,
    pub progress: Cell<Progress>,
    /// The code that it runs, or for a loop that has none, the code whose exit led to it.
    pub latest: RefCell<Option<Rc<Compiled>>>,
    signature: RefCell<Option<Signature>>,
    /// The code that calls the native version by that signature.
    dependents: RefCell<Vec<Assumption>>,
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
    /// The native version's signature. `assumption` ends if a recompilation changes it.
    pub fn depend_on_native(&self, assumption: &Assumption) -> Option<Signature> {
        self.signature
            .borrow()
            .clone()
            .inspect(|_| self.dependents.borrow_mut().push(assumption.clone()))
    }

    pub fn install(&self, entry: usize, native: Option<(usize, Signature)>) {
        let (native_entry, signature) = native.unzip();
        if self.signature.replace(signature.clone()) != signature {
            self.dependents.take().iter().for_each(Assumption::invalidate);
        }
        self.entry.set(entry);
        self.native_entry.set(native_entry.unwrap_or_default());
    }
}
