//! A proxy's internal methods. Each asks the handler, then checks that the answer is one that the target
//! could have given.

use rustc_hash::FxHashSet;

use super::Trap;
use crate::{Content, Descriptor, Exotic, Item, JsResult, Key, KeyList, Object, Property, Vm};

pub struct Traps;

impl Exotic for Traps {
    fn claims(&self, _key: Key) -> bool {
        true
    }

    fn get_own_property(&self, vm: &mut Vm, proxy: Object, key: Key) -> JsResult<Option<Property>> {
        let trap = Trap::find(vm, proxy, "getOwnPropertyDescriptor")?;
        let Some(result) = trap.call(vm, |vm| [key.to_item(vm)])? else {
            return vm.get_own_property(trap.target, key);
        };
        if result.is_undefined() {
            return ensure_may_be_absent(vm, &trap, key).map(|()| None);
        }
        trap.ensure(vm, result.is_object(), || {
            format!("returned neither object nor undefined for property '{key}'")
        })?;
        let (actual, is_extensible) =
            (vm.get_own_property(trap.target, key)?, vm.is_extensible(trap.target)?);
        let property = vm.descriptor_from_object(result)?.applied_to(None);
        ensure_compatible(vm, &trap, key, property.into(), actual, is_extensible)?;
        Ok(Some(property))
    }

    fn define_own_property(
        &self,
        vm: &mut Vm,
        proxy: Object,
        key: Key,
        descriptor: Descriptor,
    ) -> JsResult<bool> {
        let trap = Trap::find(vm, proxy, "defineProperty")?;
        let Some(result) =
            trap.call(vm, |vm| [key.to_item(vm), vm.descriptor_to_object(descriptor)])?
        else {
            return vm.define_own_property(trap.target, key, descriptor);
        };
        if result.is_truthy() {
            let (actual, is_extensible) =
                (vm.get_own_property(trap.target, key)?, vm.is_extensible(trap.target)?);
            ensure_compatible(vm, &trap, key, descriptor, actual, is_extensible)?;
        }
        Ok(result.is_truthy())
    }

    fn has_property(&self, vm: &mut Vm, proxy: Object, key: Key) -> JsResult<bool> {
        let trap = Trap::find(vm, proxy, "has")?;
        match trap.call(vm, |vm| [key.to_item(vm)])?.map(Item::is_truthy) {
            Some(true) => Ok(true),
            Some(false) => ensure_may_be_absent(vm, &trap, key).map(|()| false),
            None => vm.has_property(trap.target, key),
        }
    }

    fn get(&self, vm: &mut Vm, proxy: Object, key: Key, receiver: Item) -> JsResult<Item> {
        let trap = Trap::find(vm, proxy, "get")?;
        let Some(result) = trap.call(vm, |vm| [key.to_item(vm), receiver])? else {
            return vm.get_with_receiver(trap.target, key, receiver);
        };
        let agrees = match fixed_content(vm, trap.target, key)? {
            Some(Content::Data { value, writable: false }) => vm.same_value(result, value),
            Some(Content::Accessor { getter: Item::UNDEFINED, .. }) => result.is_undefined(),
            _ => true,
        };
        trap.ensure(vm, agrees, || {
            format!("did not return the fixed value of the target's property '{key}'")
        })?;
        Ok(result)
    }

    fn set(
        &self,
        vm: &mut Vm,
        proxy: Object,
        key: Key,
        value: Item,
        receiver: Item,
    ) -> JsResult<bool> {
        let trap = Trap::find(vm, proxy, "set")?;
        let Some(result) = trap.call(vm, |vm| [key.to_item(vm), value, receiver])? else {
            return vm.try_set(trap.target, key, value, receiver);
        };
        if !result.is_truthy() {
            return Ok(false);
        }
        let agrees = match fixed_content(vm, trap.target, key)? {
            Some(Content::Data { value: fixed, writable: false }) => vm.same_value(value, fixed),
            Some(Content::Accessor { setter, .. }) => !setter.is_undefined(),
            _ => true,
        };
        trap.ensure(vm, agrees, || {
            format!("returned truish for property '{key}', which the target cannot change")
        })?;
        Ok(true)
    }

    fn delete(&self, vm: &mut Vm, proxy: Object, key: Key) -> JsResult<bool> {
        let trap = Trap::find(vm, proxy, "deleteProperty")?;
        match trap.call(vm, |vm| [key.to_item(vm)])?.map(Item::is_truthy) {
            Some(true) => ensure_may_be_absent(vm, &trap, key).map(|()| true),
            Some(false) => Ok(false),
            None => vm.delete(trap.target, key),
        }
    }

    fn own_keys(&self, vm: &mut Vm, proxy: Object) -> JsResult<KeyList> {
        let trap = Trap::find(vm, proxy, "ownKeys")?;
        let Some(result) = trap.call(vm, |_| [])? else { return vm.own_keys(trap.target) };
        let keys = read_keys(vm, result)?;
        let mut unmatched: FxHashSet<Key> = keys.iter().copied().collect();
        trap.ensure(vm, unmatched.len() == keys.len(), || "returned duplicate entries".into())?;
        let is_extensible = vm.is_extensible(trap.target)?;
        let mut required = KeyList::new();
        for key in vm.own_keys(trap.target)? {
            if fixed_content(vm, trap.target, key)?.is_some() || !is_extensible {
                required.push(vm, key);
            }
        }
        for key in required {
            trap.ensure(vm, unmatched.remove(&key), || format!("result did not include '{key}'"))?;
        }
        trap.ensure(vm, is_extensible || unmatched.is_empty(), || {
            "returned extra keys but the target is not extensible".into()
        })?;
        Ok(keys)
    }

    fn get_prototype_of(&self, vm: &mut Vm, proxy: Object) -> JsResult<Option<Object>> {
        let trap = Trap::find(vm, proxy, "getPrototypeOf")?;
        let Some(result) = trap.call(vm, |_| [])? else { return vm.get_prototype_of(trap.target) };
        trap.ensure(vm, result.is_object() || result.is_null(), || {
            "returned neither object nor null".into()
        })?;
        ensure_may_have_prototype(vm, &trap, result.as_object()).map(|()| result.as_object())
    }

    fn set_prototype_of(
        &self,
        vm: &mut Vm,
        proxy: Object,
        prototype: Option<Object>,
    ) -> JsResult<bool> {
        let trap = Trap::find(vm, proxy, "setPrototypeOf")?;
        match trap.call(vm, |_| [prototype.map_or(Item::NULL, Item::from)])?.map(Item::is_truthy) {
            Some(true) => ensure_may_have_prototype(vm, &trap, prototype).map(|()| true),
            Some(false) => Ok(false),
            None => vm.set_prototype_of(trap.target, prototype),
        }
    }

    fn is_extensible(&self, vm: &mut Vm, proxy: Object) -> JsResult<bool> {
        let trap = Trap::find(vm, proxy, "isExtensible")?;
        let (result, actual) = (trap.call(vm, |_| [])?, vm.is_extensible(trap.target)?);
        let agrees = result.is_none_or(|result| result.is_truthy() == actual);
        trap.ensure(vm, agrees, || "result does not reflect the extensibility of the target".into())
            .map(|()| actual)
    }

    fn prevent_extensions(&self, vm: &mut Vm, proxy: Object) -> JsResult<bool> {
        let trap = Trap::find(vm, proxy, "preventExtensions")?;
        match trap.call(vm, |_| [])?.map(Item::is_truthy) {
            Some(true) if vm.is_extensible(trap.target)? => {
                trap.complain(vm, "returned truish but the target is extensible")
            }
            Some(result) => Ok(result),
            None => vm.prevent_extensions(trap.target),
        }
    }
}

/// The target's property, if it is not configurable.
fn fixed_content(vm: &mut Vm, target: Object, key: Key) -> JsResult<Option<Content>> {
    Ok(vm
        .get_own_property(target, key)?
        .filter(|property| !property.configurable)
        .map(|property| property.content))
}

fn ensure_may_be_absent(vm: &mut Vm, trap: &Trap, key: Key) -> JsResult<()> {
    let Some(actual) = vm.get_own_property(trap.target, key)? else { return Ok(()) };
    let could_vanish = actual.configurable && vm.is_extensible(trap.target)?;
    trap.ensure(vm, could_vanish, || format!("hid property '{key}', which the target must keep"))
}

fn ensure_compatible(
    vm: &mut Vm,
    trap: &Trap,
    key: Key,
    claimed: Descriptor,
    actual: Option<Property>,
    is_extensible: bool,
) -> JsResult<()> {
    let fixed = actual.filter(|actual| !actual.configurable);
    let agrees = vm.is_compatible_descriptor(is_extensible, claimed, actual)
        && (claimed.configurable != Some(false) || fixed.is_some())
        && !(claimed.writable == Some(false) && fixed.is_some_and(Property::is_writable));
    trap.ensure(vm, agrees, || {
        format!("described property '{key}' in a way that the target contradicts")
    })
}

fn ensure_may_have_prototype(vm: &mut Vm, trap: &Trap, claimed: Option<Object>) -> JsResult<()> {
    let agrees = vm.is_extensible(trap.target)? || vm.get_prototype_of(trap.target)? == claimed;
    trap.ensure(vm, agrees, || "gave another prototype to a target that is not extensible".into())
}

fn read_keys(vm: &mut Vm, list: Item) -> JsResult<KeyList> {
    let (list, mut keys) = (vm.require_object(list)?, KeyList::new());
    for index in 0..vm.length_of_array_like(list)? {
        let item = vm.get(list, index)?;
        if !item.is_string() && item.as_symbol().is_none() {
            return vm.throw_not_a(item, "a valid property name");
        }
        let key = vm.to_property_key(item)?;
        keys.push(vm, key);
    }
    Ok(keys)
}
