//! Gives a routine the code by which the VM calls it.

use std::rc::Rc;

use nanojs_ir::script::{FunctionId, FunctionInfo, FunctionKind, Script};
use nanojs_runtime::{Args, Code, Function, JsResult, ScriptCode, Vm};

use super::engine::{Callable, Interpreter, Outcome};
use super::machine::{Machine, Runnable};
use super::routine::{Body, Image, Routine};
use super::scopes::{Scope, Target};

impl<F: Runnable> Image<F> {
    /// The closure of the top level.
    pub fn start(self, vm: &mut Vm, id: FunctionId, body: Body<F>) -> Function {
        let info = self.script.functions[id].clone();
        let (image, kind, returning) = (Rc::new(self), info.kind, Target::Function(id));
        let (own_target, owner) = (returning, id);
        let routine =
            Routine { image, body, id, kind, outer_depth: 0, own_target, owner, returning };
        let held = [Scope::NONE.to_item()];
        let held = &held[..routine.body.held as usize];
        let code = routine.into_code(vm, info);
        vm.new_closure(code, held)
    }
}

impl<F: Runnable> Routine<F> {
    fn into_code(self, vm: &mut Vm, info: FunctionInfo) -> Code {
        let (source, keeper) = (self.image.script.source.clone(), self.image.pool.keeper);
        let (held, body) = (self.body.held, Rc::<Box<dyn Callable>>::new(Box::new(self)));
        let code = vm.new_script_code(ScriptCode::new(info, source, body, keeper), held);
        keeper.keep(vm, code);
        code
    }
}

impl<F: Runnable> Machine<'_, F> {
    /// The code of a function inside the running one, which is loaded when it is first needed.
    pub fn code_of(&self, vm: &mut Vm, which: Target, body: impl FnOnce() -> Body<F>) -> Code {
        let Routine { image, owner, returning, .. } = self.routine;
        *image.codes.borrow_mut().entry(which).or_insert_with(|| {
            let (id, info) = describe(&image.script, which);
            let (kind, body) = (info.kind, body());
            let routine = Routine {
                image: image.clone(),
                outer_depth: if F::IS_CLOSED { 0 } else { self.scope.depth() },
                own_target: which,
                owner: if kind.borrows_this() { *owner } else { id },
                returning: if kind == FunctionKind::Lambda { *returning } else { which },
                body,
                id,
                kind,
            };
            routine.into_code(vm, info)
        })
    }

    /// Ends the current task with a closure that holds the whole current scope.
    pub fn finish_with_closure(&mut self, vm: &mut Vm, code: Code) {
        let closure = vm.new_closure(code, &[self.scope.to_item()]);
        self.finish(vm, closure.into());
    }
}

fn describe(script: &Script, which: Target) -> (FunctionId, FunctionInfo) {
    match which {
        Target::Function(id) => (id, script.functions[id].clone()),
        Target::Resumable(id) => {
            (id, FunctionInfo { kind: FunctionKind::Resumable, ..script.functions[id].clone() })
        }
        Target::Label(_) => unreachable!("a label has no code"),
    }
}

impl<F: Runnable> Callable for Routine<F> {
    fn run(&self, engine: &Interpreter, vm: &mut Vm, args: &Args) -> JsResult<Outcome> {
        engine.activations.at(&self.start(args.callee), || engine.use_fuel(vm))?;
        vm.holding(self.image.pool.keeper, |vm| Machine::run(engine, self, vm, args))
    }
}
