//! Drops a tier's code once, when many scripts have been loaded since it was compiled.
//!
//! Machine code keeps what it was specialised for. If each new script's code names something of the script
//! before it, they make a chain that keeps them all alive. Retiring cuts it. Code that is still in use gets hot
//! again, and is then left alone.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use nanojs_runtime::Vm;

use super::compiled::Compiled;
use crate::program::Program;

/// In the weight of the scripts that are loaded.
const LIFETIME: usize = 8 << 20;

#[derive(Default)]
pub struct Retirement {
    loaded: Cell<usize>,
    /// Oldest first, each with the weight at which it is due.
    queue: RefCell<VecDeque<(usize, Weak<Compiled>)>>,
}

impl Retirement {
    pub fn schedule(&self, compiled: &Rc<Compiled>) {
        self.queue.borrow_mut().push_back((self.loaded.get() + LIFETIME, Rc::downgrade(compiled)));
    }

    /// Notes that a script of this weight is being loaded.
    pub fn age(&self, vm: &mut Vm, program: &Program, weight: usize) {
        let Retirement { loaded, queue } = self;
        loaded.update(|loaded| loaded + weight);
        while let Some((_, code)) = queue.borrow_mut().pop_front_if(|(due, _)| *due < loaded.get())
        {
            code.upgrade().inspect(|compiled| compiled.retire(vm, program));
        }
    }
}
