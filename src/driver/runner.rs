//! Chooses what executes compiled code: the back end, or for `--run-after` an interpreter of an earlier IR.

use std::rc::Rc;

use nanojs_backend::{Backend, CodeGenerator, HAS_CRANELIFT, tree};
use nanojs_ir::tree::{
    Captures, CapturingTable, ClosedTable, CollectedTable, Free, FreeTable, Local, Nested, Program,
    Resuming, Returnless, Structured,
};
use nanojs_passes::{Pass, Stage};
use nanojs_runtime::{Function, Vm};

use super::{Compiler, Engine, Failure};

pub(super) enum Runner {
    Trees(Rc<tree::Interpreter>),
    Graphs(Rc<Backend>),
}

impl Runner {
    pub(super) fn install(vm: &mut Vm, compiler: &Compiler) -> Runner {
        let (settings, work) = (&compiler.settings, compiler.work.clone());
        let Some(passes) = compiler.passes_to_run() else {
            return Runner::Trees(tree::Interpreter::install(vm, settings.fuel, work));
        };
        let run_after = settings.run_after.map(Pass::runs_with);
        let generator = match run_after {
            // So `--check-passes` does not blame `lower` for a fault of the passes after it.
            Some(Pass::Lower) if HAS_CRANELIFT => {
                settings.backend.or(Some(CodeGenerator::Cranelift))
            }
            Some(_) => Some(CodeGenerator::Nano),
            None => settings.backend,
        };
        let engine = match (run_after, settings.engine) {
            (Some(pass), _) if pass >= Pass::Lower => nanojs_backend::Engine::Jit,
            (None, Engine::Jit) => nanojs_backend::Engine::Jit,
            (Some(_), _) => nanojs_backend::Engine::Partial,
            (None, Engine::Auto) => nanojs_backend::Engine::Auto,
            (None, Engine::Interp) => nanojs_backend::Engine::Interp,
        };
        let shows_loops = settings.at_loop && engine == nanojs_backend::Engine::Interp;
        let (is_eager, fuel) = (settings.eager, settings.fuel);
        let (is_repeatable, tracing) = (settings.is_repeatable(), settings.tracing());
        let options = nanojs_backend::Options {
            engine,
            generator,
            evaluates: passes.last.is_for_target() && passes.last != Pass::Emit,
            is_eager,
            shows_loops,
            fuel,
            work,
            is_repeatable,
            tracing,
        };
        Runner::Graphs(nanojs_backend::install(vm, options, Rc::new(passes)))
    }

    /// The top level as a function.
    pub(super) fn load(&self, vm: &mut Vm, stage: Stage) -> Result<Function, Failure> {
        if let Runner::Graphs(backend) = self {
            return Ok(backend.load(vm, stage.into_shared()));
        }
        Ok(match stage {
            it if it.is::<Program<Structured>>() => {
                tree::load_functions::<Structured>(vm, it.into_ir())
            }
            it if it.is::<Program<Resuming>>() => {
                tree::load_functions::<Resuming>(vm, it.into_ir())
            }
            it if it.is::<Program<Returnless>>() => {
                tree::load_functions::<Returnless>(vm, it.into_ir())
            }
            it if it.is::<Program<Local>>() => tree::load_functions::<Local>(vm, it.into_ir()),
            it if it.is::<Program<Nested>>() => tree::load_nested(vm, it.into_ir()),
            it if it.is::<CollectedTable>() => tree::load_lifted::<()>(vm, it.into_ir()),
            it if it.is::<FreeTable>() => tree::load_lifted::<Free>(vm, it.into_ir()),
            it if it.is::<CapturingTable>() => tree::load_lifted::<Captures>(vm, it.into_ir()),
            it if it.is::<ClosedTable>() => tree::load_closed(vm, it.into_ir()),
            Stage { pass, .. } => {
                return Err(Failure::Stopped(format!("nothing can run the output of `{pass}`")));
            }
        })
    }

    pub(super) fn fuel_used(&self) -> u64 {
        match self {
            Runner::Trees(interpreter) => interpreter.fuel_used(),
            Runner::Graphs(backend) => backend.fuel_used(),
        }
    }

    /// What a verifier has found in a function pass while the program ran.
    pub(super) fn take_fault(&self) -> Option<Failure> {
        let Runner::Graphs(backend) = self else { return None };
        backend.take_refusal().map(|(refusal, source)| Failure::refused(refusal, source))
    }
}
