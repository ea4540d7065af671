//! Calls a function in whichever tier it has reached.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use nanojs_ir::graph::Compiler;
use nanojs_ir::operation::Template;
use nanojs_ir::script::FunctionId;
use nanojs_ir::tree::ClosedTable;
use nanojs_runtime::{Args, Function, Item, JsResult, Thrown, Vm};
use rustc_hash::FxHashMap;

use crate::graph::Pushed;
use crate::script::ScriptFunction;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// Interpret, and compile what gets hot.
    #[default]
    Auto,
    /// Compile each function at its first call.
    Jit,
    Interp,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub engine: Engine,
}

/// The back end of one VM.
pub struct Backend {
    pub(crate) options: Options,
    pub(crate) compiler: Rc<dyn Compiler>,
    pub(crate) functions: RefCell<FxHashMap<FunctionId, Rc<ScriptFunction>>>,
    /// The object of each tagged template that has run, by the address of its description.
    pub(crate) templates: RefCell<FxHashMap<*const Template, (Rc<Template>, Item)>>,
    /// The callee, `this` and arguments of a [`Completion::TailCall`]. Nothing collects while they are here.
    pub(crate) pending_call: Cell<Vec<Item>>,
    myself: Weak<Backend>,
}

/// How a function's frame ends.
#[derive(Clone, Copy)]
pub(crate) enum Completion {
    Return(Item),
    Throw,
    /// Its caller is to make the pending call, now that the frame is gone.
    TailCall,
}

/// Makes a back end, and has the VM call functions through it.
pub fn install(vm: &mut Vm, options: Options, compiler: Rc<dyn Compiler>) -> Rc<Backend> {
    let backend = Rc::new_cyclic(|myself| Backend {
        options,
        compiler,
        functions: RefCell::default(),
        templates: RefCell::default(),
        pending_call: Cell::default(),
        myself: myself.clone(),
    });
    vm.set_engine(backend.clone());
    backend
}

impl nanojs_runtime::Engine for Backend {
    fn call(&self, vm: &mut Vm, args: &Args) -> JsResult<Item> {
        let completion = self.start(vm, args);
        self.complete(vm, completion)
    }
}

impl Backend {
    /// Gives a closure of the script's top level. A function is flattened when it is first called.
    pub fn load(&self, vm: &mut Vm, table: ClosedTable) -> Function {
        let top_level = self.add_script(table);
        let code = top_level.code(vm);
        vm.new_closure(code, &[])
    }

    pub(crate) fn add_script(&self, table: ClosedTable) -> Rc<ScriptFunction> {
        let functions = ScriptFunction::all_in(table, &self.myself);
        self.functions
            .borrow_mut()
            .extend(functions.iter().map(|function| (function.name().id, function.clone())));
        functions[0].clone()
    }

    pub(crate) fn function(&self, id: FunctionId) -> Rc<ScriptFunction> {
        self.functions.borrow()[&id].clone()
    }

    /// Runs any function's body, up to its tail call if it makes one.
    #[inline]
    pub(crate) fn start(&self, vm: &mut Vm, args: &Args) -> Completion {
        match ScriptFunction::of(args.callee.code()) {
            Some(function) => function.packed(vm).call(vm, self, args),
            None => vm.run(args).into(),
        }
    }

    // ANCHOR: complete
    /// Makes tail calls one after another, in constant space, until one gives a result.
    #[inline]
    pub(crate) fn complete(&self, vm: &mut Vm, mut completion: Completion) -> JsResult<Item> {
        loop {
            completion = match completion {
                Completion::Return(result) => return Ok(result),
                Completion::Throw => return Err(Thrown),
                Completion::TailCall => self.make_pending_call(vm)?,
            };
        }
    }
    // ANCHOR_END: complete

    #[inline(never)]
    fn make_pending_call(&self, vm: &mut Vm) -> JsResult<Completion> {
        let call = self.pending_call.take();
        let pushed = Pushed::new(vm, call.iter().copied());
        self.pending_call.set(call);
        pushed?.with(vm, |vm, call| {
            let callee =
                call[0].as_function().expect("the frame that left the call checked its callee");
            Ok(self.start(
                vm,
                &Args { callee, this: call[1], new_target: Item::UNDEFINED, values: &call[2..] },
            ))
        })
    }

    pub(crate) fn leave_call(&self, call: impl IntoIterator<Item = Item>) -> Completion {
        let mut pending = self.pending_call.take();
        pending.clear();
        pending.extend(call);
        self.pending_call.set(pending);
        Completion::TailCall
    }
}

impl From<JsResult<Item>> for Completion {
    #[inline]
    fn from(result: JsResult<Item>) -> Self {
        result.map_or(Completion::Throw, Completion::Return)
    }
}
