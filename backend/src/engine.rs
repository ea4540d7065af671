//! Calls a function in whichever tier it has reached.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;
use std::rc::{Rc, Weak};

use nanojs_ir::graph::{Compiler, Site};
use nanojs_ir::script::FunctionId;
use nanojs_runtime::{ActiveCall, Args, Item, JsResult, Thrown, Tracer, Vm};
use rustc_hash::FxHashMap;

use crate::activations::Activations;
use crate::graph::Packed;
use crate::jit::Jit;
use crate::partial::Sequel;
use crate::script::ScriptFunction;
use crate::statistics::Statistics;
use crate::tier::Entry;
use crate::watchdog::Watchdog;

// Compiling an instruction costs as much as interpreting it a few thousand times, but most of that is spent on
// the other core.
/// In calls, where a call that loops counts for more.
const HOT_FUNCTION: usize = 800;
/// In instructions.
const HOT_LOOP: usize = 20_000;
/// Takes the place of `HOT_FUNCTION` under [`Options::is_eager`].
const EAGER: usize = 3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// Interpret, and compile what gets hot.
    #[default]
    Auto,
    /// Compile each function at its first call.
    Jit,
    Interp,
    /// Interpret what [`Compiler::partial`] gives.
    Partial,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub engine: Engine,
    /// Compile early, and wait for the code: so a short program reaches every tier, the same way each time.
    pub is_eager: bool,
    /// Compile nothing, but note what each loop would be entered with, so that a dump can show its variant.
    pub shows_loops: bool,
    /// How many calls and turns of loops may be made under [`Engine::Partial`], or in native code.
    pub step_limit: Option<u64>,
}

/// The back end of one VM.
pub struct Backend {
    pub(crate) options: Options,
    pub(crate) compiler: Rc<dyn Compiler>,
    /// Those of the scripts that are alive.
    pub(crate) functions: RefCell<FxHashMap<FunctionId, Rc<ScriptFunction>>>,
    /// The callee, `this` and arguments of a [`Completion::TailCall`]. Nothing collects while they are here.
    pub(crate) pending_call: RefCell<Vec<Item>>,
    /// If that call is of a loop's code, its entry.
    pub(crate) pending_loop: Cell<Option<Entry>>,
    /// Under [`Engine::Partial`], what takes the place of that call.
    pub(crate) sequel: Cell<Option<Sequel>>,
    pub(crate) statistics: RefCell<Statistics>,
    pub(crate) activations: Activations<Site>,
    pub(crate) watchdog: Watchdog,
    pub(crate) jit: Jit,
    pub(crate) myself: Weak<Backend>,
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
        pending_call: RefCell::default(),
        pending_loop: Cell::default(),
        sequel: Cell::default(),
        statistics: RefCell::default(),
        activations: Activations::default(),
        watchdog: Watchdog::default(),
        jit: Jit::default(),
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

    fn trace_roots(&self, return_addresses: &[usize], tracer: &mut Tracer) {
        self.jit.trace_roots(return_addresses, tracer);
    }

    fn forget_dead(&self, tracer: &Tracer) {
        self.functions.borrow().values().for_each(|function| function.forget_dead(tracer));
    }

    fn walk_stack(&self, vm: &Vm, visit: &mut dyn FnMut(ActiveCall) -> ControlFlow<()>) {
        self.walk_calls(vm, visit);
    }
}

impl Backend {
    pub(crate) fn function(&self, id: FunctionId) -> Rc<ScriptFunction> {
        self.functions.borrow()[&id].clone()
    }

    /// Runs any function's body, up to its tail call if it makes one.
    #[inline]
    pub(crate) fn start(&self, vm: &mut Vm, args: &Args) -> Completion {
        match ScriptFunction::of(&args.callee.code()) {
            Some(function) => match self.warm_up(vm, function) {
                Some(entry) => self
                    .call_code(
                        vm,
                        entry,
                        [args.callee.into(), args.this, args.new_target],
                        args.values,
                    )
                    .into(),
                None if self.options.engine == Engine::Partial => {
                    self.start_partial(vm, function, args)
                }
                None => function.packed(vm).call(vm, self, args),
            },
            None => start_built_in(vm, args),
        }
    }

    // ANCHOR: warm_up
    /// Counts a call, and gives the entry of the function's code if it has any.
    #[inline(always)]
    pub(crate) fn warm_up(&self, vm: &mut Vm, function: &ScriptFunction) -> Option<Entry> {
        let tier = &*function.tier;
        if tier.entry().is_none() {
            tier.heat.set(tier.heat.get() + 1);
            let is_hot = match self.options.engine {
                Engine::Auto => {
                    tier.heat.get() > if self.options.is_eager { EAGER } else { HOT_FUNCTION }
                }
                Engine::Jit => true,
                Engine::Interp | Engine::Partial => false,
            };
            if is_hot {
                self.function_is_hot(vm, function);
            }
        }
        tier.entry()
    }

    /// How many instructions one frame runs in loops before the loop that it is in gets compiled.
    #[inline(always)]
    pub(crate) fn hot_loop(&self, packed: &Packed) -> usize {
        match self.options.engine {
            // Every turn is to be counted as a step.
            Engine::Partial => 0,
            Engine::Interp if self.options.shows_loops => 0,
            Engine::Interp => usize::MAX >> 20,
            _ if self.options.is_eager => 16 * EAGER,
            Engine::Auto | Engine::Jit => HOT_LOOP + HOT_FUNCTION * packed.size() / 4,
        }
    }
    // ANCHOR_END: warm_up

    pub fn statistics(&self) -> Statistics {
        self.statistics.borrow().clone()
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
        let pending_loop = self.pending_loop.take();
        self.with_pending_call(vm, |vm, call| {
            if let Some(entry) = pending_loop {
                return self.call_code(vm, entry, [Item::UNDEFINED; 3], &call[2..]).into();
            }
            let callee =
                call[0].as_function().expect("the frame that left the call checked its callee");
            self.start(
                vm,
                &Args { callee, this: call[1], new_target: Item::UNDEFINED, values: &call[2..] },
            )
        })
    }

    /// Moves the pending call's values to where the collector finds them.
    #[inline]
    pub(crate) fn with_pending_call<T>(
        &self,
        vm: &mut Vm,
        work: impl FnOnce(&mut Vm, &[Item]) -> T,
    ) -> JsResult<T> {
        let count = self.pending_call.borrow().len();
        vm.with_items((0..count).map(|index| self.pending_call.borrow()[index]), work)
    }

    pub(crate) fn leave(&self, args: &Args) -> Completion {
        self.leave_call(
            [args.callee.into(), args.this].into_iter().chain(args.values.iter().copied()),
        )
    }

    pub(crate) fn leave_call(&self, call: impl IntoIterator<Item = Item>) -> Completion {
        let mut pending = self.pending_call.borrow_mut();
        pending.clear();
        pending.extend(call);
        Completion::TailCall
    }
}

#[inline]
pub(crate) fn start_built_in(vm: &mut Vm, args: &Args) -> Completion {
    let leave = |_: &mut Vm, call: &Args| {
        ScriptFunction::of(&call.callee.code()).map(|it| it.backend().leave(call))
    };
    match vm.forwarded(args, leave) {
        Ok(left) => left.flatten().unwrap_or_else(|| vm.run(args).into()),
        Err(Thrown) => Completion::Throw,
    }
}

impl From<JsResult<Item>> for Completion {
    #[inline]
    fn from(result: JsResult<Item>) -> Self {
        result.map_or(Completion::Throw, Completion::Return)
    }
}
