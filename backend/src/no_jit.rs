//! Stands in for `jit` where there is none: on other processors, and in a build without Cranelift.

use std::rc::Rc;

use nanojs_ir::Listing;
use nanojs_ir::graph::Site;
use nanojs_ir::graph::machine::LowVersions;
use nanojs_runtime::{Item, JsResult, Tracer, Vm};

use crate::engine::Backend;
use crate::graph::{Packed, Running};
use crate::pool::Pool;
use crate::script::ScriptFunction;
use crate::tier::{Entry, Tier};

pub const IS_AVAILABLE: bool = false;

#[derive(Default)]
pub struct Jit {}

pub enum Compiled {}

impl Jit {
    pub fn age(&self, _: &mut Vm, _weight: usize) {}

    pub fn trace_roots(&self, _return_addresses: &[usize], _: &mut Tracer) {}

    pub fn frames(&self, _: &Vm) -> impl Iterator<Item = (usize, Site)> {
        std::iter::empty()
    }
}

impl Backend {
    pub(crate) fn call_code(
        &self,
        _: &mut Vm,
        _: Entry,
        _: [Item; 3],
        _: &[Item],
    ) -> JsResult<Item> {
        unreachable!("nothing has an entry")
    }

    pub(crate) fn function_is_hot(&self, _: &mut Vm, function: &ScriptFunction) {
        function.tier.heat.set(0);
    }

    pub(crate) fn loop_is_hot(&self, _: &mut Vm, _: &Packed, _: &Rc<Tier>, _: Running) {}

    pub(crate) fn show_native(
        &self,
        _: &mut Vm,
        _: &Pool,
        _: &LowVersions,
        _clif: &mut Listing,
        _asm: Option<&mut Listing>,
    ) {
    }
}
