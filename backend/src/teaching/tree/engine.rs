//! Calls the functions of any tree IR, and makes their tail calls in constant space.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::rc::Rc;

use nanojs_ir::Span;
use nanojs_runtime::{
    ActiveCall, Args, Engine, Function, Item, ItemList, JsResult, Termination, Vm,
};

use crate::calls::Activations;
use crate::work::Work;

/// The engine of a VM whose scripts are all loaded by this module.
pub struct Interpreter {
    pub(super) activations: Activations<(Function, Span)>,
    /// Each call and each iteration uses one unit.
    fuel_used: Cell<u64>,
    fuel: u64,
    /// Where to count the forms that are evaluated.
    pub(super) work: Option<Rc<Work>>,
}

/// A function of any IR.
pub trait Callable {
    fn run(&self, interpreter: &Interpreter, vm: &mut Vm, args: &Args) -> JsResult<Outcome>;
}

pub enum Outcome {
    Value(Item),
    /// The caller is to make this call in the function's place.
    TailCall {
        callee: Function,
        this: Item,
        arguments: ItemList,
    },
}

impl Interpreter {
    pub fn install(vm: &mut Vm, fuel: Option<u64>, work: Option<Rc<Work>>) -> Rc<Interpreter> {
        let (fuel_used, fuel) = (Cell::new(0), fuel.unwrap_or(u64::MAX));
        let interpreter =
            Rc::new(Interpreter { activations: Activations::default(), fuel_used, fuel, work });
        vm.set_engine(interpreter.clone());
        interpreter
    }

    pub fn fuel_used(&self) -> u64 {
        self.fuel_used.get()
    }

    fn run(&self, vm: &mut Vm, args: &Args) -> JsResult<Outcome> {
        let code = args.callee.code();
        let routine = code.script().and_then(|script| script.body::<Box<dyn Callable>>());
        let routine = routine.expect("this module has loaded every script");
        routine.run(self, vm, args)
    }

    pub(super) fn use_fuel(&self, vm: &mut Vm) -> JsResult<()> {
        if self.fuel_used.get() == self.fuel {
            return vm.terminate(Termination::OutOfFuel);
        }
        self.fuel_used.update(|used| used + 1);
        vm.check_stack()
    }
}

impl Engine for Interpreter {
    // ANCHOR: trampoline
    fn call(&self, vm: &mut Vm, args: &Args) -> JsResult<Item> {
        let mut outcome = self.run(vm, args)?;
        loop {
            let (callee, this, arguments) = match outcome {
                Outcome::Value(value) => return Ok(value),
                Outcome::TailCall { callee, this, arguments } => (callee, this, arguments),
            };
            let new_target = Item::UNDEFINED;
            outcome = self.run(vm, &Args { callee, this, new_target, values: &arguments })?;
        }
    }
    // ANCHOR_END: trampoline

    fn walk_stack(&self, _: &Vm, visit: &mut dyn FnMut(ActiveCall) -> ControlFlow<()>) {
        self.activations.walk(|places| {
            for (_, &(callee, span)) in places {
                let code = callee.code();
                let script = code.script().expect("only a script function is interpreted");
                if visit(ActiveCall {
                    function: &script.info,
                    source: &script.source,
                    span,
                    is_in_try: false,
                })
                .is_break()
                {
                    return;
                }
            }
        });
    }
}
