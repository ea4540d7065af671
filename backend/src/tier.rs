//! How far one function, or one loop, has got on its way to native code.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use nanojs_ir::graph::{Function, Plain, Signature};
use nanojs_runtime::Assumption;

use crate::jit::Compiled;

/// Past this many instructions, operands and edges, the time to allocate registers can grow with the square.
const LARGEST_FUNCTION: usize = 16_000;

/// A larger function is interpreted in every engine.
pub fn is_small_enough(function: &Function<Plain>) -> bool {
    let sizes = function
        .blocks()
        .map(|(_, block)| block.instructions.len() + block.uses().count() + block.edges().count());
    sizes.sum::<usize>() <= LARGEST_FUNCTION
}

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
    /// It is too large, or there is no room for its code.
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
