//! Takes a script's functions through the later passes for the dumps, without running what comes out.

use nanojs_ir::Listing;
use nanojs_ir::graph::{Compiler, Start};
use nanojs_runtime::{Assumption, Function, Vm};

use crate::engine::Backend;
use crate::script::ScriptFunction;
use crate::world::World;

/// How far to go.
pub enum Showing<'a> {
    /// To the compiler's last pass, which comes before `lower`.
    Partial,
    /// To `lower`.
    Optimized,
    Native {
        clif: &'a mut Listing,
        asm: Option<&'a mut Listing>,
    },
}

impl Backend {
    /// `top_level` came from [`Backend::load`]. If it has run, the passes use its feedback. They are those of
    /// `compiler`, which shows their results to whoever wants them.
    pub fn show(
        &self,
        vm: &mut Vm,
        top_level: Function,
        only: Option<&str>,
        compiler: &dyn Compiler,
        showing: Showing,
    ) {
        let code = top_level.code();
        let top_level = ScriptFunction::of(&code).expect("the back end loaded it");
        vm.holding(top_level.pool().keeper, |vm| {
            self.show_script(vm, top_level, only, compiler, showing)
        });
    }

    fn show_script(
        &self,
        vm: &mut Vm,
        top_level: &ScriptFunction,
        only: Option<&str>,
        compiler: &dyn Compiler,
        mut showing: Showing,
    ) {
        let (table, pool) = (top_level.table(), top_level.pool());
        for function in
            table.functions.iter().filter(|it| only.is_none_or(|name| it.name.answers_to(name)))
        {
            let plain = compiler.plain(self.function(function.name.id).in_table());
            let (source, start) = if self.options.shows_loops {
                let function = self.function(function.name.id);
                let Some(variant) = function.packed(vm).shown_loop() else { continue };
                (variant.clone(), Start::Loop)
            } else {
                (plain, Start::Function)
            };
            let is_compiled = source.is_small_enough_to_compile();
            // `compiler` shows what it refuses, so its errors are not needed here.
            let optimized = World::with(vm, self, pool, &Assumption::new(), |world| {
                if let Showing::Partial = showing {
                    compiler.dry_run(source, start, &world);
                    return None;
                }
                compiler.optimize(source, start, &world).ok()
            });
            let (Some(optimized), Showing::Native { clif, asm }) = (optimized, &mut showing) else {
                continue;
            };
            if is_compiled {
                self.show_native(vm, pool, &optimized.low, clif, asm.as_deref_mut());
                continue;
            }
            for listing in [&mut **clif].into_iter().chain(asm.as_deref_mut()) {
                let note = format_args!("; {} is too large to compile", function.name.label);
                listing.separate().marked_line(table.script.functions[function.name.id].span, note);
            }
        }
    }
}
