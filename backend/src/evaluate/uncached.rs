//! Properties and globals, through the runtime.

use nanojs_ir::operation::{GlobalAccess, PropertyAccess};
use nanojs_runtime::{Attributes, Descriptor, GlobalBinding, Item, JsResult, Key, Vm};

/// The key is still any value. A plain read or write checks its base before it converts the key.
#[inline]
pub fn computed(
    vm: &mut Vm,
    access: PropertyAccess,
    base: Item,
    key: Item,
    last: Item,
) -> JsResult<Item> {
    match access {
        PropertyAccess::Get => vm.get_computed(base, key),
        PropertyAccess::Set { strict } => vm.put_computed(base, key, last, strict).map(|()| last),
        PropertyAccess::GetWithReceiver | PropertyAccess::Define => {
            let key = vm.to_property_key(key)?;
            property(vm, access, base, key, last)
        }
    }
}

pub fn property(
    vm: &mut Vm,
    access: PropertyAccess,
    base: Item,
    key: Key,
    last: Item,
) -> JsResult<Item> {
    match access {
        PropertyAccess::Get | PropertyAccess::GetWithReceiver if key.is_private() => {
            vm.get_private(base, key)
        }
        PropertyAccess::Set { .. } if key.is_private() => {
            vm.set_private(base, key, last).map(|()| last)
        }
        PropertyAccess::Get => vm.get_value(base, key),
        PropertyAccess::GetWithReceiver => match base.as_object() {
            Some(object) => vm.get_with_receiver(object, key, last),
            None => vm.get_value(base, key),
        },
        PropertyAccess::Set { strict } => vm.put_value(base, key, last, strict).map(|()| last),
        PropertyAccess::Define => {
            let object = vm.require_object(base)?;
            match key.is_private() {
                true => vm.define_private(object, key, Descriptor::data(last, Attributes::ALL))?,
                false => vm.create_data_property_or_throw(object, key, last)?,
            }
            Ok(base)
        }
    }
}

pub fn global(
    vm: &mut Vm,
    access: GlobalAccess,
    key: Key,
    binding: &GlobalBinding,
    operands: &[Item],
) -> JsResult<Item> {
    match access {
        GlobalAccess::Get => binding.get().map_or_else(|| vm.get_global(key), Ok),
        GlobalAccess::GetOrUndefined => {
            binding.get().map_or_else(|| vm.get_global_or_undefined(key), Ok)
        }
        GlobalAccess::Set { .. } if binding.set(operands[0]) => Ok(operands[0]),
        GlobalAccess::Set { strict } => {
            vm.set_global(key, operands[0], strict).map(|()| operands[0])
        }
        GlobalAccess::Initialize => {
            vm.initialize_global(key, operands[0]);
            Ok(Item::UNDEFINED)
        }
    }
}
