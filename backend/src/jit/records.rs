//! What machine code points to, and so must outlive it.

use std::any::Any;
use std::cell::Cell;
use std::rc::{Rc, Weak};

use nanojs_ir::graph::fast::{Allocation, FrameState, Suspect};
use nanojs_ir::graph::{Representation, Site};
use nanojs_runtime::{GlobalBinding, Item};

use crate::evaluate::Prepared;
use crate::program::Pool;

/// Those of one job.
pub struct Records {
    pub(super) origin: Rc<Origin>,
    pub(super) operations: Vec<Rc<OperationRecord>>,
    pub(super) deoptimizations: Vec<Rc<DeoptimizationRecord>>,
    pub(super) call_sites: Vec<Site>,
    pub(super) globals: Vec<Rc<GlobalBinding>>,
    pub(super) counters: Vec<Rc<CallCounter>>,
}

/// The job that a record is of.
pub struct Origin {
    pub pool: Rc<Pool>,
    owner: Weak<dyn Any>,
}

/// A generic operation: one that the code has no fast form for.
pub struct OperationRecord {
    pub prepared: Prepared,
    pub origin: Rc<Origin>,
    pub runs: Cell<u32>,
}

#[repr(C)]
pub struct CallCounter {
    /// Machine code counts this down, so it comes first.
    pub left: Cell<i32>,
    pub origin: Rc<Origin>,
}

/// What a failed guard hands over, with the values of its frame state waiting among the extra arguments.
pub struct DeoptimizationRecord {
    pub origin: Rc<Origin>,
    pub state: Rc<FrameState>,
    pub places: Vec<LinkedPlace>,
    pub site: Site,
    pub suspect: Option<Rc<Suspect>>,
}

pub enum LinkedPlace {
    Constant(Item),
    Held(Representation),
    Outcome(Representation),
    /// Boxed, since it is rare and large, and every record keeps a place for each live value.
    Sunk(Box<(Allocation, Vec<LinkedPlace>)>),
    Again(usize),
}

impl Records {
    pub(super) fn new(pool: Rc<Pool>, owner: Weak<dyn Any>) -> Records {
        let (operations, deoptimizations, call_sites, globals, counters) = Default::default();
        let origin = Rc::new(Origin { pool, owner });
        Records { origin, operations, deoptimizations, call_sites, globals, counters }
    }
}

impl Origin {
    /// For code that is running.
    pub fn owner<T: Any>(&self) -> Rc<T> {
        let owner = self.owner.upgrade().and_then(|owner| owner.downcast().ok());
        owner.expect("the engine gave the job an owner, which lives while its code runs")
    }
}
