//! Takes a script's functions through the later passes for the dumps, without running what comes out.

use std::rc::Rc;

use nanojs_ir::graph::{Compiler, Start};
use nanojs_runtime::{Function, Vm, Watchpoint};

use crate::jit;
use crate::machine_dumps::MachineDumps;
use crate::program::{Program, ScriptFunction};
use crate::tiering::{Onlooker, TieredEngine};
use crate::world::World;

/// How far to go.
pub enum Showing<'a> {
    /// To the compiler's last pass, which comes before `lower`.
    Partial,
    /// To `lower`, and then through those back ends that are wanted.
    Lowered { by_nano: bool, by_cranelift: Option<MachineDumps<'a>> },
}

pub struct Show<'a, 's> {
    pub program: &'a Program,
    /// The engine whose OSR entries are to be shown in the place of whole functions.
    pub loops_of: Option<&'a TieredEngine>,
    pub compiler: &'a dyn Compiler,
    pub showing: Showing<'s>,
}

impl Show<'_, '_> {
    pub fn script(mut self, vm: &mut Vm, top_level: Function, only: Option<&str>) {
        let code = top_level.code();
        let top_level = self.program.function_of(&code).expect("the back end loaded it");
        let names = top_level.table().functions.iter().map(|it| &it.name);
        vm.holding(top_level.pool().keeper, |vm| {
            for name in names.filter(|it| only.is_none_or(|name| it.answers_to(name))) {
                self.function(vm, &self.program.function(name.id));
            }
        });
    }

    fn function(&mut self, vm: &mut Vm, function: &Rc<ScriptFunction>) {
        let (program, compiler, pool) = (self.program, self.compiler, function.pool());
        let plain = compiler.plain(function.in_table());
        let (source, start) = match self.loops_of {
            None => (plain, Start::Function),
            Some(engine) => {
                let code = function.code(vm);
                let Some(osr_entry) = engine.shown_osr_entry(vm, code) else { return };
                (osr_entry, Start::Loop)
            }
        };
        let fits_cranelift = !source.is_huge();
        // `compiler` shows what it refuses, so its errors are not needed here.
        let optimized = World::with(vm, program, pool, &Watchpoint::new(), |world| {
            if let Showing::Partial = self.showing {
                compiler.dry_run(source, start, &world);
                return None;
            }
            compiler.optimize(source, start, &world).ok()
        });
        let (Some(optimized), Showing::Lowered { by_nano, by_cranelift }) =
            (optimized, &mut self.showing)
        else {
            return;
        };
        if *by_nano {
            compiler.generate(optimized.low.clone()).ok();
        }
        let Some(dumps) = by_cranelift else { return };
        if fits_cranelift {
            return jit::show(vm, program, pool, &optimized.low, dumps);
        }
        let clif = dumps.write_clif.is_none().then_some(&mut *dumps.clif);
        for listing in clif.into_iter().chain(dumps.asm.as_deref_mut()) {
            let note = format_args!("; {} is too large for Cranelift", function.name().label);
            listing.separate().marked_line(function.info().span, note);
        }
    }
}

/// The machine code of the versions whose passes were shown while the program ran.
pub fn versions(vm: &mut Vm, program: &Program, onlooker: &Onlooker, showing: Showing) {
    let Showing::Lowered { by_nano, mut by_cranelift } = showing else { return };
    for shown in onlooker.shown.borrow().iter() {
        if let Some(passes) = onlooker.passes().filter(|_| by_nano) {
            let mut low = shown.low.clone();
            if shown.counts_calls {
                jit::count_calls(&mut low);
            }
            passes.generate(low).ok();
        }
        by_cranelift
            .iter_mut()
            .for_each(|dumps| jit::show(vm, program, &shown.pool, &shown.low, dumps));
    }
}
