//! The code of one compilation.

use std::any::Any;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use nanojs_ir::graph::Start;
use nanojs_runtime::{Item, Vm};

use super::compilation::{Compilation, Source};
use super::function::TieredFunction;
use super::interpreted::Interpreted;
use super::tier::Tier;
use super::trace;
use crate::interpreter::{self, Purpose};
use crate::jit::{Entries, Loaded};
use crate::options::Options;
use crate::program::{Body, Program};

/// The keeper of its compilation's pool owns it. That is alive while the tier has the code installed, while the JIT
/// is making it, and while a frame is running it.
pub struct Compiled {
    pub compilation: Rc<Compilation>,
    pub tier: Rc<Tier>,
    code: Cell<Option<Box<dyn Any>>>,
    resumable: OnceCell<Interpreted>,
}

impl Compiled {
    pub fn new(vm: &mut Vm, compilation: Compilation, tier: Rc<Tier>) -> Rc<Compiled> {
        let (compilation, (code, resumable)) = (Rc::new(compilation), Default::default());
        let compiled = Rc::new(Compiled { compilation, tier, code, resumable });
        compiled.compilation.pool.keeper.own(vm, compiled.clone());
        compiled
    }

    /// Has its tier run this code from now on.
    pub fn install(
        &self,
        vm: &mut Vm,
        Loaded { owner, entries: Entries { boxed, native }, .. }: Loaded,
    ) {
        let Compiled { compilation, tier, .. } = self;
        let Source { pool, start, code, .. } = &compilation.source;
        self.code.set(Some(owner));
        match tier.ticket.get() {
            Some(ticket) => pool.keeper.replace(vm, ticket, compilation.pool.keeper),
            None => tier.ticket.set(Some(pool.keeper.keep(vm, compilation.pool.keeper))),
        }
        tier.set_latest(compilation);
        // SAFETY: the code was compiled for this tier, and is kept until the next is installed.
        unsafe { tier.set_entry(boxed) };
        if *start == Start::Function {
            let native_version = &TieredFunction::of_script(code).function().native_version;
            native_version.set_signature(compilation.signature.clone());
            // SAFETY: likewise, and the tier is this function's.
            unsafe {
                native_version.set_entry(compilation.signature.as_ref().map_or(0, |_| native));
                code.set_entry(boxed.address() as *const u8);
            }
        }
    }

    /// Sends its tier back to the interpreter, unless that has other code by now.
    pub fn retire(&self, vm: &mut Vm, program: &Program) {
        let Source { pool, start, code, .. } = &self.compilation.source;
        if !self.tier.is_latest(&self.compilation) {
            return;
        }
        trace::retired(vm, program, &self.compilation);
        if *start == Start::Function {
            code.reset_entry(vm);
            TieredFunction::of_script(code).function().native_version.remove();
        }
        if let Some(ticket) = self.tier.retire() {
            pool.keeper.replace(vm, ticket, Item::UNDEFINED);
        }
    }

    /// What its deoptimizations resume.
    pub fn resumable(&self, vm: &mut Vm, program: &Program, options: &Options) -> &Interpreted {
        self.resumable.get_or_init(|| {
            let Compilation { source, pool, inlined, .. } = &*self.compilation;
            let bytecode = interpreter::generate(vm, program, pool, inlined, Purpose::Resuming);
            let resumable =
                TieredFunction::of_script(&source.code).with_loops(bytecode, inlined, options);
            resumable.loops.iter().for_each(|it| it.tier.set_latest(&self.compilation));
            resumable
        })
    }
}

impl Drop for Compiled {
    fn drop(&mut self) {
        // A set forgets a watchpoint that has fired.
        self.compilation.watchpoint.fire();
    }
}
