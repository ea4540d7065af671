//! The objects that refer to others without keeping them alive.

pub mod collections;
pub mod reference;
pub mod registry;

use crate::{Item, JsResult, Vm};

/// CanBeHeldWeakly: a value that a program cannot make again once it has lost it.
/// `role` completes the message "Invalid value used ...".
fn require_weak(vm: &mut Vm, value: Item, role: &str) -> JsResult<Item> {
    if value.is_object() || value.as_symbol().is_some_and(|symbol| !symbol.is_registered()) {
        Ok(value)
    } else {
        vm.throw_type_error(format!("Invalid value used {role}"))
    }
}
