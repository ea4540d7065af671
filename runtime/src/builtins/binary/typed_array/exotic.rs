//! The internal methods of typed arrays. Any key that reads as a number is an element or is nothing.

use super::View;
use crate::{
    Attributes, Descriptor, Exotic, Item, JsResult, Key, KeyList, Object, Property, Vm, number,
};

pub struct TypedArrayMethods;

impl Exotic for TypedArrayMethods {
    fn claims(&self, key: Key) -> bool {
        key.is_index() || is_canonical_number(key)
    }

    fn get_own_property(
        &self,
        vm: &mut Vm,
        object: Object,
        key: Key,
    ) -> JsResult<Option<Property>> {
        Ok(view(object).get(vm, index(key)).map(|value| Property::data(value, Attributes::ALL)))
    }

    fn has_property(&self, vm: &mut Vm, object: Object, key: Key) -> JsResult<bool> {
        Ok(is_element(vm, object, key))
    }

    fn define_own_property(
        &self,
        vm: &mut Vm,
        object: Object,
        key: Key,
        descriptor: Descriptor,
    ) -> JsResult<bool> {
        let Descriptor { value, writable, enumerable, configurable, .. } = descriptor;
        if !is_element(vm, object, key)
            || descriptor.is_accessor()
            || [writable, enumerable, configurable].contains(&Some(false))
        {
            return Ok(false);
        }
        if let Some(value) = value {
            view(object).set(vm, index(key), value)?;
        }
        Ok(true)
    }

    fn get(&self, vm: &mut Vm, object: Object, key: Key, _receiver: Item) -> JsResult<Item> {
        Ok(view(object).get(vm, index(key)).unwrap_or_default())
    }

    fn set(
        &self,
        vm: &mut Vm,
        object: Object,
        key: Key,
        value: Item,
        receiver: Item,
    ) -> JsResult<bool> {
        if receiver == object.into() {
            return view(object).set(vm, index(key), value).map(|()| true);
        }
        Ok(!is_element(vm, object, key) || vm.ordinary_set(object, key, value, receiver)?)
    }

    fn delete(&self, vm: &mut Vm, object: Object, key: Key) -> JsResult<bool> {
        Ok(!is_element(vm, object, key))
    }

    /// An array that can grow could get new properties all the same.
    fn prevent_extensions(&self, vm: &mut Vm, object: Object) -> JsResult<bool> {
        let is_fixed = !view(object).is_resizable(vm);
        if is_fixed {
            vm.ordinary_prevent_extensions(object);
        }
        Ok(is_fixed)
    }

    fn own_keys(&self, vm: &mut Vm, object: Object) -> JsResult<KeyList> {
        let (length, others) = (view(object).length(vm) as usize, vm.ordinary_own_keys(object));
        if !vm.can_allocate(length * size_of::<Key>()) {
            return vm.throw_range_error("Too many properties to enumerate");
        }
        let mut keys = KeyList::with_capacity(vm, length + others.len());
        (0..length as u32).for_each(|index| keys.push(vm, Key::from_index(index)));
        keys.extend_from_slice(vm, &others);
        Ok(keys)
    }
}

#[inline(always)]
fn view(object: Object) -> View {
    object.downcast().expect("these are the methods of typed arrays")
}

/// A number that is no index, such as -1 or 0.5, is out of every array's bounds.
#[inline(always)]
fn index(key: Key) -> u64 {
    key.as_index().map_or(u64::MAX, u64::from)
}

/// IsValidIntegerIndex.
fn is_element(vm: &Vm, object: Object, key: Key) -> bool {
    index(key) < view(object).length(vm)
}

/// CanonicalNumericIndexString.
fn is_canonical_number(key: Key) -> bool {
    let Some(text) = key.as_string().and_then(|string| string.as_flat()) else { return false };
    let units = text.units();
    let first = units.get(0).and_then(|unit| u8::try_from(unit).ok());
    matches!(first, Some(b'0'..=b'9' | b'-' | b'I' | b'N'))
        && (units == "-0" || number::with_text(number::parse(units), |printed| units == printed))
}
