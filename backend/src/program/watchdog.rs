//! Ends a run that a faulty pass has spoilt: one that uses up its fuel, or whose code a verifier refuses.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use nanojs_ir::graph::Refusal;
use nanojs_ir::script::Source;
use nanojs_runtime::{Termination, Vm};

pub struct Watchdog {
    /// How many calls and iterations the run may make.
    fuel: Option<u64>,
    fuel_used: Cell<u64>,
    refusal: RefCell<Option<(Refusal, Rc<Source>)>>,
}

impl Watchdog {
    pub fn new(fuel: Option<u64>) -> Watchdog {
        Watchdog { fuel, fuel_used: Cell::new(0), refusal: RefCell::default() }
    }

    pub fn limits_fuel(&self) -> bool {
        self.fuel.is_some()
    }

    pub fn fuel_used(&self) -> u64 {
        self.fuel_used.get()
    }

    /// If there is none left, the run ends with its next call or iteration.
    pub fn use_fuel(&self, vm: &mut Vm) {
        self.fuel_used.update(|used| used + 1);
        if self.fuel.is_some_and(|fuel| self.fuel_used() > fuel) {
            vm.interrupt(Termination::OutOfFuel);
        }
    }

    /// The run ends with its next call or iteration.
    pub fn refuse(&self, vm: &mut Vm, refusal: Refusal, source: &Rc<Source>) {
        self.refusal.borrow_mut().get_or_insert((refusal, source.clone()));
        vm.interrupt(Termination::Exit(1));
    }

    pub fn take_refusal(&self) -> Option<(Refusal, Rc<Source>)> {
        self.refusal.take()
    }
}
