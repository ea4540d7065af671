//! Generators and async functions. The compiler turns a body into a function that runs one step for each
//! call (see [`activation`]); the objects here decide when the next step is taken.

pub mod async_from_sync;
pub mod async_function;
pub mod async_generator;
pub mod generator;

use nanojs_ir::operation::{Resumption, Suspension};
use nanojs_ir::script::activation;

use super::promise::Settlement;
use crate::{Item, JsResult, Record, Vm, trace_fields};

/// A body, and the place that it has reached.
#[derive(Clone, Copy)]
struct Coroutine {
    body: Item,
    activation: Record,
}

trace_fields!(Coroutine: body, activation);

impl Coroutine {
    fn new(vm: &mut Vm, body: Item) -> Coroutine {
        let activation = vm.new_filled_record(activation::SLOTS as usize, Item::UNDEFINED);
        Coroutine { body, activation }
    }

    /// Runs one step. It gives why the body stopped, or `None` if it returned, and with what.
    #[inline(always)]
    fn resume(
        self,
        vm: &mut Vm,
        mode: Resumption,
        sent: Item,
    ) -> JsResult<(Option<Suspension>, Item)> {
        self.activation.set(vm, activation::SUSPENDED as usize, Item::UNDEFINED);
        vm.resume_mode = Item::int(mode as i32);
        let body = vm.require_function(self.body)?;
        let value = vm.call_back(body, Item::UNDEFINED, &[self.activation.into(), sent])?;
        let suspended = self.activation.get(activation::SUSPENDED as usize);
        let suspension = [Suspension::Yield, Suspension::YieldResult, Suspension::Await]
            .into_iter()
            .find(|&suspension| suspended == Item::int(suspension as i32));
        Ok((suspension, value))
    }
}

/// How a body goes on after an `await`.
fn resumption_after(settlement: Settlement) -> (Resumption, Item) {
    match settlement {
        Ok(value) => (Resumption::Next, value),
        Err(reason) => (Resumption::Throw, reason),
    }
}
