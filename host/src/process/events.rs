//! `process` and its output streams are event emitters, but load `events` only once a program listens.

use nanojs_runtime::{Args, Intrinsic, Item, JsResult, Member, Vm};

use super::PROCESS;
use crate::errors::Coded;
use crate::library;

pub static EMITTER: Intrinsic = Intrinsic::object("EventEmitter.prototype").with(&[
    Member::method("addListener", 2, listen),
    Member::method("emit", 1, hand_over),
    Member::method("eventNames", 0, hand_over),
    Member::method("getMaxListeners", 0, hand_over),
    Member::method("listenerCount", 1, hand_over),
    Member::method("listeners", 1, hand_over),
    Member::method("off", 2, hand_over),
    Member::method("on", 2, listen),
    Member::method("once", 2, hand_over),
    Member::method("prependListener", 2, listen),
    Member::method("prependOnceListener", 2, hand_over),
    Member::method("rawListeners", 1, hand_over),
    Member::method("removeAllListeners", 1, hand_over),
    Member::method("removeListener", 2, hand_over),
    Member::method("setMaxListeners", 1, hand_over),
]);

fn hand_over(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let class = library::load(vm, "events")?;
    let prototype = vm.get_value(class, vm.names.prototype)?;
    let method = vm.get_value(prototype, args.callee.code().name)?;
    vm.call(method, args.this, args.values)
}

/// A listener for a signal, or for a rejection that is handled late, would never be called.
fn listen(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    match args[0].as_string().map(|name| name.to_string()) {
        Some(name) if name.starts_with("SIG") || name == "rejectionHandled" => {
            Coded::unsupported(&format!("process.on('{name}')")).throw(vm)
        }
        _ => hand_over(vm, args),
    }
}

/// Says whether `process` has a listener for it.
pub fn emit(vm: &mut Vm, name: &str, values: &[Item]) -> JsResult<bool> {
    let process = vm.intrinsic(&PROCESS);
    if !vm.is_materialized(process) || !vm.has_own_property(process, "_events")? {
        return Ok(false);
    }
    let name = vm.intern_str(name).into();
    Ok(vm.invoke(process.into(), "emit", &[&[name], values].concat())?.is_truthy())
}
