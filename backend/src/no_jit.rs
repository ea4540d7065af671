//! Stands in for `jit` where there is none: on other processors, and in a build without Cranelift.

#[path = "jit/interface.rs"]
mod interface;

use nanojs_ir::graph::Site;
use nanojs_ir::graph::machine::LowVersions;
use nanojs_runtime::{Tracer, Vm};
use std::rc::Rc;

pub use self::interface::{Entries, Entry, Hooks, Job};
use crate::machine_dumps::MachineDumps;
use crate::program::{Pool, Program};

pub const IS_AVAILABLE: bool = false;

pub struct Jit;

pub struct Records;

pub enum Placed {}

pub struct MachineCode {
    pub time: std::time::Duration,
}

impl Jit {
    /// # Safety
    /// It asks nothing, but the real one does.
    pub unsafe fn new<H: Hooks>() -> Jit {
        Jit
    }

    pub fn get_ready(&self, _: &mut Vm) -> bool {
        false
    }

    pub fn submit(&self, _: &mut Vm, _: Job) -> Records {
        unreachable!("it is never ready")
    }

    pub fn receive(&self, _waits: bool) -> Option<Option<MachineCode>> {
        None
    }

    pub fn place(&self, _: &mut Vm, _: MachineCode, _: Records) -> Option<(Placed, Entries)> {
        None
    }

    pub fn trace_roots(&self, _return_addresses: &[usize], _: &mut Tracer) {}

    pub fn frames(&self, _: &Vm) -> impl Iterator<Item = (usize, Site)> {
        std::iter::empty()
    }
}

pub fn show(_: &mut Vm, _: &Program, _: &Rc<Pool>, _: &LowVersions, _: &mut MachineDumps) {}
