//! The primitives that start, stop and resume unwinding.

use crate::{Item, JsResult, Vm};

pub extern "C" fn throw(vm: &mut Vm, value: Item) -> JsResult<Item> {
    vm.throw(value)
}

pub extern "C" fn caught(vm: &mut Vm) -> JsResult<Item> {
    vm.take_exception()
}

pub extern "C" fn caught_anything(vm: &mut Vm) -> JsResult<Item> {
    vm.take_unwinding()
}

pub extern "C" fn rethrow(vm: &mut Vm, unwinding: Item) -> JsResult<Item> {
    vm.rethrow(unwinding)
}
