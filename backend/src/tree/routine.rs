//! A loaded script, and the functions in it.

use std::cell::RefCell;
use std::rc::Rc;

use nanojs_ir::Span;
use nanojs_ir::operation::Operation;
use nanojs_ir::script::{FunctionId, FunctionInfo, FunctionKind, LabelId, Script};
use nanojs_ir::tree::{Node, Tree};
use nanojs_runtime::{Args, Code, Function, JsResult, ScriptCode, Vm};
use rustc_hash::{FxHashMap, FxHashSet};

use super::machine::{Machine, Runnable};
use super::scopes::{Homes, Scope};
use super::{Callable, Interpreter, Outcome};
use crate::evaluate::Action;
use crate::program::Pool;

/// What the functions of one script share.
pub struct Image<F: Runnable> {
    pub script: Script,
    /// Empty before `collect`.
    pub table: FxHashMap<FunctionId, Body<F>>,
    /// What a jump from inside a lambda can leave. Empty from `desugar-exits` on.
    pub non_local: FxHashSet<Target>,
    pub homes: Homes,
    pool: Pool,
    /// Each operation that has run, made ready, by its address in a tree.
    actions: RefCell<FxHashMap<*const Operation, Rc<Action>>>,
    codes: RefCell<FxHashMap<Target, Code>>,
}

/// Something that a jump can leave.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Target {
    Label(LabelId),
    Function(FunctionId),
    /// The part of this coroutine that can suspend, before `desugar-coroutines` makes a function of it.
    Resumable(FunctionId),
}

pub struct Body<F: Runnable> {
    pub tree: Rc<Tree<F>>,
    pub root: Node,
    pub entry: F::Entry,
    /// How many values a closure holds. Before `layout-env` that is one: the scope in which it was made.
    pub held: u32,
}

pub struct Routine<F: Runnable> {
    pub image: Rc<Image<F>>,
    pub body: Body<F>,
    pub id: FunctionId,
    pub kind: FunctionKind,
    /// The depth of the scope that its closures hold.
    pub outer_depth: u32,
    /// What a jump to the end of this very function leaves.
    pub own_target: Target,
    /// Before `desugar-lambda`: whose `this` it sees, and what its `return` leaves.
    pub owner: FunctionId,
    pub returning: Target,
}

impl<F: Runnable> Image<F> {
    pub fn new(vm: &mut Vm, script: Script) -> Self {
        vm.note_external(script.weight());
        let (table, non_local, homes, actions, codes) = Default::default();
        Image { script, table, non_local, homes, pool: Pool::new(vm, None), actions, codes }
    }

    /// `operation` stands in one of this script's trees.
    pub fn action(&self, vm: &mut Vm, operation: &Operation) -> Rc<Action> {
        let mut actions = self.actions.borrow_mut();
        actions
            .entry(operation)
            .or_insert_with(|| Rc::new(Action::of(vm, &self.pool, operation)))
            .clone()
    }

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
    /// Where a call of it is while no node of its body is running.
    pub fn start(&self, callee: Function) -> (Function, Span) {
        (callee, self.image.script.functions[self.id].span)
    }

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
