//! The second argument of `JSON.parse`: a function that sees every value, from the inside out.

use crate::{Function, Item, JsResult, Key, Object, Vm};

pub fn revive(vm: &mut Vm, value: Item, reviver: Function) -> JsResult<Item> {
    let root = vm.new_object();
    vm.create_data_property(root, vm.names.empty, value)?;
    internalize(vm, root, vm.names.empty, reviver)
}

/// InternalizeJSONProperty.
fn internalize(vm: &mut Vm, holder: Object, key: Key, reviver: Function) -> JsResult<Item> {
    vm.check_stack()?;
    let value = vm.get(holder, key)?;
    match value.as_object() {
        Some(array) if vm.is_array(value)? => {
            for index in 0..vm.length_of_array_like(array)? {
                let key = vm.key(index);
                revive_property(vm, array, key, reviver)?;
            }
        }
        Some(object) => {
            for key in vm.enumerable_own_keys(object)? {
                revive_property(vm, object, key, reviver)?;
            }
        }
        None => {}
    }
    let name = key.to_item(vm);
    vm.call(reviver, holder.into(), &[name, value])
}

fn revive_property(vm: &mut Vm, holder: Object, key: Key, reviver: Function) -> JsResult<bool> {
    let revived = internalize(vm, holder, key, reviver)?;
    if revived.is_undefined() {
        vm.delete(holder, key)
    } else {
        vm.create_data_property(holder, key, revived)
    }
}
