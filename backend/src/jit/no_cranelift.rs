//! Stands in for `cranelift` in a build without it.

use std::rc::Rc;

use nanojs_ir::graph::machine::LowVersions;
use nanojs_runtime::Vm;

use super::link::Linker;
use super::machine_code::MachineCode;
use crate::machine_dumps::MachineDumps;
use crate::program::{Pool, Program};

pub enum Cranelift {}

impl Cranelift {
    pub fn start() -> Option<Cranelift> {
        None
    }

    pub fn submit(&self, _: &LowVersions, _: &mut Linker) {
        match *self {}
    }

    pub fn receive(&self, _waits: bool) -> Option<Option<MachineCode>> {
        match *self {}
    }
}

pub fn show(_: &mut Vm, _: &Program, _: &Rc<Pool>, _: &LowVersions, _: &mut MachineDumps) {}
