//! The primitives that test and convert values, and `Math.random`.

use std::cmp::Ordering;

use crate::{Item, JsResult, Vm};

pub extern "C" fn less(vm: &mut Vm, left: Item, right: Item) -> JsResult<Item> {
    Ok(vm.compare(left, right)?.is_some_and(Ordering::is_lt).into())
}

pub extern "C" fn less_or_equal(vm: &mut Vm, left: Item, right: Item) -> JsResult<Item> {
    Ok(vm.compare(left, right)?.is_some_and(Ordering::is_le).into())
}

pub extern "C" fn greater(vm: &mut Vm, left: Item, right: Item) -> JsResult<Item> {
    Ok(vm.compare(left, right)?.is_some_and(Ordering::is_gt).into())
}

pub extern "C" fn greater_or_equal(vm: &mut Vm, left: Item, right: Item) -> JsResult<Item> {
    Ok(vm.compare(left, right)?.is_some_and(Ordering::is_ge).into())
}

pub extern "C" fn compare_strings(vm: &mut Vm, left: Item, right: Item) -> JsResult<Item> {
    let [left, right] = [left, right].map(|it| it.as_string().expect("a guard has checked it"));
    let (left, right) = (left.flatten(vm), right.flatten(vm));
    Ok(Item::int(left.units().cmp(&right.units()) as i32))
}

pub extern "C" fn loosely_equal(vm: &mut Vm, left: Item, right: Item) -> JsResult<Item> {
    vm.loosely_equal(left, right).map(Item::bool)
}

pub extern "C" fn strictly_equal(vm: &mut Vm, left: Item, right: Item) -> JsResult<Item> {
    Ok(vm.strictly_equal(left, right).into())
}

pub extern "C" fn not(_: &mut Vm, value: Item) -> JsResult<Item> {
    Ok(Item::bool(!value.is_truthy()))
}

pub extern "C" fn is_nullish(_: &mut Vm, value: Item) -> JsResult<Item> {
    Ok(value.is_nullish().into())
}

pub extern "C" fn is_object(_: &mut Vm, value: Item) -> JsResult<Item> {
    Ok(value.is_object().into())
}

pub extern "C" fn type_of(vm: &mut Vm, value: Item) -> JsResult<Item> {
    Ok(vm.type_of(value))
}

pub extern "C" fn to_number(vm: &mut Vm, value: Item) -> JsResult<Item> {
    vm.to_number(value).map(Item::number)
}

pub extern "C" fn to_numeric(vm: &mut Vm, value: Item) -> JsResult<Item> {
    vm.to_numeric(value)
}

pub extern "C" fn to_string(vm: &mut Vm, value: Item) -> JsResult<Item> {
    vm.to_string(value).map(Item::from)
}

pub extern "C" fn to_key(vm: &mut Vm, value: Item) -> JsResult<Item> {
    if value.is_int() {
        return Ok(value);
    }
    let key = vm.to_property_key(value)?;
    Ok(Some(key.to_compact_item()).filter(|key| key.is_int()).unwrap_or_else(|| key.to_item(vm)))
}

pub extern "C" fn to_object(vm: &mut Vm, value: Item) -> JsResult<Item> {
    vm.to_object(value).map(Item::from)
}

pub extern "C" fn to_this(vm: &mut Vm, value: Item) -> JsResult<Item> {
    if value.is_nullish() { Ok(vm.global_object().into()) } else { to_object(vm, value) }
}

pub extern "C" fn is_array(vm: &mut Vm, value: Item) -> JsResult<Item> {
    vm.is_array(value).map(Item::bool)
}

pub extern "C" fn random(vm: &mut Vm) -> JsResult<Item> {
    Ok(Item::double(vm.random()))
}
