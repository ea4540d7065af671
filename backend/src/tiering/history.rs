//! How a function's compilations have fared, those of its loops included. Each compilation starts afresh with
//! loops of its own, so what is to slow a function that never settles must be kept here.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use nanojs_ir::graph::Site;
use nanojs_ir::script::FunctionId;
use rustc_hash::FxHashMap;

/// A program that is setting itself up changes a few watched things, and each may end several compilations.
const MOST_INVALIDATIONS: u32 = 12;
/// A loop is entered, left at code that had never run, and entered again, a few times as a matter of course.
const FREE_COMPILATIONS: u32 = 3;

#[derive(Default)]
pub struct History {
    versions: Cell<u32>,
    invalidations: Cell<u32>,
    /// By the loop's first site, which every copy of it has.
    loops: RefCell<FxHashMap<(FunctionId, u32), Rc<BackOff>>>,
}

/// How often one loop of the source has been compiled, in any of its copies.
#[derive(Default)]
pub struct BackOff(Cell<u32>);

impl History {
    /// The number of a new compilation.
    pub fn next_version(&self) -> u32 {
        self.versions.update(|count| count + 1);
        self.versions.get()
    }

    /// Notes a new compilation, and whether a fired watchpoint led to it. Says whether it may rely on
    /// watchpoints: once they keep firing, code that checks for itself is faster than the interpreter.
    pub fn admit(&self, follows_invalidation: bool) -> bool {
        self.invalidations.update(|count| count + u32::from(follows_invalidation));
        self.invalidations.get() < MOST_INVALIDATIONS
    }

    pub fn back_off_of(&self, first_site: &Site) -> Rc<BackOff> {
        let key = (first_site.frame.function.id, first_site.index);
        self.loops.borrow_mut().entry(key).or_default().clone()
    }
}

impl BackOff {
    pub fn count_compilation(&self) {
        self.0.update(|count| count + 1);
    }

    /// How many times as long as at first the loop must now run, to be compiled.
    #[inline(always)]
    pub fn factor(&self) -> usize {
        1 << self.0.get().saturating_sub(FREE_COMPILATIONS).min(16)
    }
}
