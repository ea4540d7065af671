//! The objects that refer to others without keeping them alive.

pub mod collections;
pub mod reference;
pub mod registry;

use crate::{Item, JsResult, Trace, Tracer, Vm};

/// The targets that must not die, if any must not.
#[derive(Default)]
struct Held(Option<Vec<Item>>);

impl Trace for Held {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.trace(tracer);
    }
}

/// From now on no `WeakRef` is cleared and no finalizer runs, so a program cannot tell when it was collected.
pub fn hold_targets(vm: &mut Vm) {
    vm.state::<Held>().0.get_or_insert_default();
}

/// [`require_weak`], for a value whose death the program can see.
fn require_target(vm: &mut Vm, value: Item, role: &str) -> JsResult<Item> {
    let target = require_weak(vm, value, role)?;
    vm.state::<Held>().0.iter_mut().for_each(|held| held.push(target));
    Ok(target)
}

/// CanBeHeldWeakly: a value that a program cannot make again once it has lost it.
/// `role` completes the message "Invalid value used ...".
fn require_weak(vm: &mut Vm, value: Item, role: &str) -> JsResult<Item> {
    if value.is_object() || value.as_symbol().is_some_and(|symbol| !symbol.is_registered()) {
        Ok(value)
    } else {
        vm.throw_type_error(format!("Invalid value used {role}"))
    }
}
