//! The primitives of `using`.

use crate::builtins::disposal::Resources;
use crate::{Item, JsResult, Payload, Vm};

pub fn new_resources(vm: &mut Vm) -> JsResult<Item> {
    Ok(vm.new_payload(Resources::default()).into())
}

pub fn add_resource(vm: &mut Vm, resources: Item, value: Item, is_async: Item) -> JsResult<Item> {
    list(vm, resources)?.add(vm, value, is_async.is_truthy()).map(|()| value)
}

pub fn note_failure(vm: &mut Vm, resources: Item, exception: Item) -> JsResult<Item> {
    list(vm, resources)?.fail(vm, exception);
    Ok(Item::UNDEFINED)
}

pub fn dispose(vm: &mut Vm, resources: Item) -> JsResult<Item> {
    Ok(list(vm, resources)?.dispose(vm)?.unwrap_or(Item::HOLE))
}

fn list(vm: &mut Vm, resources: Item) -> JsResult<Payload<Resources>> {
    Payload::from_item(resources)
        .map_or_else(|| vm.throw_not_a(resources, "a list of resources"), Ok)
}
