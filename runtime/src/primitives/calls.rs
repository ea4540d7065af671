//! The primitives for calls with spread arguments, and for `arguments`.

use super::objects::fresh_array;
use crate::{Item, JsResult, Vm};

pub extern "C" fn call_with_array(
    vm: &mut Vm,
    callee: Item,
    this: Item,
    arguments: Item,
) -> JsResult<Item> {
    let arguments = vm.list_from_array_like(arguments)?;
    vm.call(callee, this, &arguments)
}

pub extern "C" fn construct_with_array(
    vm: &mut Vm,
    callee: Item,
    new_target: Item,
    arguments: Item,
) -> JsResult<Item> {
    let arguments = vm.list_from_array_like(arguments)?;
    vm.construct_with_target(callee, new_target, &arguments).map(Item::from)
}

/// A callee that is strict, or no function at all, gives an object whose `callee` throws.
pub extern "C" fn make_arguments(vm: &mut Vm, callee: Item, values: Item) -> JsResult<Item> {
    let is_sloppy =
        |callee: &crate::Function| callee.code().script().is_some_and(|script| !script.info.strict);
    Ok(vm.new_arguments(callee.as_function().filter(is_sloppy), fresh_array(values)).into())
}

pub extern "C" fn alias_argument(
    vm: &mut Vm,
    arguments: Item,
    index: Item,
    getter: Item,
    setter: Item,
) -> JsResult<Item> {
    let (arguments, index) = (vm.require_object(arguments)?, vm.to_uint32(index)?);
    vm.alias_argument(arguments, index, getter, setter);
    Ok(Item::UNDEFINED)
}
