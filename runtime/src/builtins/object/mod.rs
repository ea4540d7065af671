//! `Object` and its own functions.

mod prototype;

pub use prototype::{PROTOTYPE, to_string};

use crate::{
    Args, Descriptor, Integrity, Intrinsic, Item, ItemList, JsResult, Key, Member, Object, Vm,
};

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor("Object", 1, construct, &PROTOTYPE)
    .with(&[
        Member::method("assign", 2, assign),
        Member::method("create", 2, create),
        Member::method("defineProperties", 2, |vm, args| define_properties(vm, args[0], args[1])),
        Member::method("defineProperty", 3, define_property),
        Member::method("entries", 1, |vm, args| list_values(vm, args[0], entry)),
        Member::method("freeze", 1, |vm, args| lock(vm, args[0], Integrity::Frozen)),
        Member::method("fromEntries", 1, from_entries),
        Member::method("getOwnPropertyDescriptor", 2, get_own_property_descriptor),
        Member::method("getOwnPropertyDescriptors", 1, get_own_property_descriptors),
        Member::method("getOwnPropertyNames", 1, |vm, args| {
            list_keys(vm, args[0], |key| !key.is_symbol())
        }),
        Member::method("getOwnPropertySymbols", 1, |vm, args| {
            list_keys(vm, args[0], Key::is_symbol)
        }),
        Member::method("getPrototypeOf", 1, |vm, args| prototype_of(vm, args[0])),
        Member::method("groupBy", 2, group_by),
        Member::method("hasOwn", 2, has_own),
        Member::method("is", 2, |vm, args| Ok(vm.same_value(args[0], args[1]).into())),
        Member::method("isExtensible", 1, is_extensible),
        Member::method("isFrozen", 1, |vm, args| is_locked(vm, args[0], Integrity::Frozen)),
        Member::method("isSealed", 1, |vm, args| is_locked(vm, args[0], Integrity::Sealed)),
        Member::method("keys", 1, keys),
        Member::method("preventExtensions", 1, prevent_extensions),
        Member::method("seal", 1, |vm, args| lock(vm, args[0], Integrity::Sealed)),
        Member::method("setPrototypeOf", 2, set_prototype_of),
        Member::method("values", 1, |vm, args| list_values(vm, args[0], |_, _, value| value)),
    ]);

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if args.is_construct() && args.new_target != args.callee.into() {
        return vm.create_this(args.new_target).map(Item::from);
    }
    if args[0].is_nullish() {
        Ok(vm.new_object().into())
    } else {
        vm.to_object(args[0]).map(Item::from)
    }
}

fn assign(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let target = vm.to_object(args[0])?;
    for &source in args.rest(1).iter().filter(|source| !source.is_nullish()) {
        let source = vm.to_object(source)?;
        vm.for_each_enumerable(source, |_| true, |vm, key, value| vm.set(target, key, value))?;
    }
    Ok(target.into())
}

fn create(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let prototype = require_prototype(vm, args[0])?;
    let object = vm.new_object_with_prototype(prototype).into();
    if args[1].is_undefined() { Ok(object) } else { define_properties(vm, object, args[1]) }
}

fn define_properties(vm: &mut Vm, target: Item, properties: Item) -> JsResult<Item> {
    let (object, properties) = (vm.require_object(target)?, vm.to_object(properties)?);
    let definitions = vm.new_payload(Vec::<(Key, Descriptor)>::new());
    let read = |vm: &mut Vm, key, value| {
        let descriptor = vm.descriptor_from_object(value)?;
        definitions.data_mut(vm).push((key, descriptor));
        Ok(())
    };
    vm.for_each_enumerable(properties, |_| true, read)?;
    for index in 0..definitions.data(vm).len() {
        let (key, descriptor) = definitions.data(vm)[index];
        vm.define_property_or_throw(object, key, descriptor)?;
    }
    Ok(target)
}

fn define_property(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (object, key) = (vm.require_object(args[0])?, vm.to_property_key(args[1])?);
    let descriptor = vm.descriptor_from_object(args[2])?;
    vm.define_property_or_throw(object, key, descriptor).map(|()| args[0])
}

fn keys(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let object = vm.to_object(args[0])?;
    if let Some(names) = vm.enumerable_names_by_shape(object) {
        return Ok(vm.new_array_copying(names).into());
    }
    let keys = vm.enumerable_own_keys(object)?;
    Ok(array_of_keys(vm, keys))
}

fn list_keys(vm: &mut Vm, value: Item, wanted: fn(Key) -> bool) -> JsResult<Item> {
    let object = vm.to_object(value)?;
    let keys = vm.own_keys(object)?;
    Ok(array_of_keys(vm, keys.into_iter().filter(|&key| wanted(key))))
}

pub(super) fn array_of_keys(vm: &mut Vm, keys: impl IntoIterator<Item = Key>) -> Item {
    let mut items = ItemList::new();
    for key in keys {
        let item = key.to_item(vm);
        items.push(vm, item);
    }
    vm.new_array(&items).into()
}

fn list_values(vm: &mut Vm, value: Item, make: fn(&mut Vm, Key, Item) -> Item) -> JsResult<Item> {
    let (object, list) = (vm.to_object(value)?, vm.new_array(&[]));
    let add = |vm: &mut Vm, key, value| {
        let item = make(vm, key, value);
        list.push(vm, item)
    };
    vm.for_each_enumerable(object, |key| !key.is_symbol(), add).map(|()| list.into())
}

fn entry(vm: &mut Vm, key: Key, value: Item) -> Item {
    let key = key.to_item(vm);
    vm.new_array(&[key, value]).into()
}

fn from_entries(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let object = vm.new_object();
    vm.for_each_in(args[0], |vm, entry| {
        let Some(entry) = entry.as_object() else {
            return vm.throw_not_a(entry, "an entry object");
        };
        let (key, value) = (vm.get(entry, 0u32)?, vm.get(entry, 1u32)?);
        let key = vm.to_property_key(key)?;
        vm.create_data_property_or_throw(object, key, value)
    })?;
    Ok(object.into())
}

fn group_by(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_coercible(args[0], "Object.groupBy")?;
    let (classify, groups) = (vm.require_function(args[1])?, vm.new_object_with_prototype(None));
    let mut index = 0u64;
    vm.for_each_in(args[0], |vm, value| {
        let key = vm.call(classify, Item::UNDEFINED, &[value, index.into()])?;
        let key = vm.to_property_key(key)?;
        index += 1;
        match vm.get(groups, key)?.as_array() {
            Some(group) => group.push(vm, value),
            None => {
                let group = vm.new_array(&[value]);
                vm.create_data_property_or_throw(groups, key, group.into())
            }
        }
    })?;
    Ok(groups.into())
}

fn get_own_property_descriptor(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (object, key) = (vm.to_object(args[0])?, vm.to_property_key(args[1])?);
    descriptor_of(vm, object, key)
}

pub(super) fn descriptor_of(vm: &mut Vm, object: Object, key: Key) -> JsResult<Item> {
    let property = vm.get_own_property(object, key)?;
    Ok(property.map_or(Item::UNDEFINED, |property| vm.descriptor_to_object(property.into())))
}

fn get_own_property_descriptors(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (object, descriptors) = (vm.to_object(args[0])?, vm.new_object());
    for key in vm.own_keys(object)? {
        let descriptor = descriptor_of(vm, object, key)?;
        if !descriptor.is_undefined() {
            vm.create_data_property_or_throw(descriptors, key, descriptor)?;
        }
    }
    Ok(descriptors.into())
}

fn has_own(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (object, key) = (vm.to_object(args[0])?, vm.to_property_key(args[1])?);
    vm.has_own_property(object, key).map(Item::bool)
}

pub(super) fn prototype_of(vm: &mut Vm, value: Item) -> JsResult<Item> {
    let object = vm.to_object(value)?;
    Ok(vm.get_prototype_of(object)?.map_or(Item::NULL, Item::from))
}

fn set_prototype_of(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_coercible(args[0], "Object.setPrototypeOf")?;
    let prototype = require_prototype(vm, args[1])?;
    if let Some(object) = args[0].as_object() {
        set_prototype_or_throw(vm, object, prototype)?;
    }
    Ok(args[0])
}

fn set_prototype_or_throw(vm: &mut Vm, object: Object, prototype: Option<Object>) -> JsResult<()> {
    match vm.set_prototype_of(object, prototype)? {
        true => Ok(()),
        false if object.is_exotic() => vm.throw_type_error("The object refused the new prototype"),
        false if !object.shape().is_extensible() => vm.throw_not_a(object.into(), "extensible"),
        false if object == vm.intrinsic(&PROTOTYPE) => {
            vm.throw_type_error("The prototype of Object.prototype cannot be set")
        }
        false => vm.throw_type_error("Cyclic __proto__ value"),
    }
}

pub(super) fn require_prototype(vm: &mut Vm, value: Item) -> JsResult<Option<Object>> {
    if value.is_object() || value.is_null() {
        return Ok(value.as_object());
    }
    let shown = vm.describe(value);
    vm.throw_type_error(format!("Object prototype may only be an Object or null: {shown}"))
}

fn is_extensible(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    args[0].as_object().map_or(Ok(false), |object| vm.is_extensible(object)).map(Item::bool)
}

fn prevent_extensions(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let is_done = args[0].as_object().map_or(Ok(true), |object| vm.prevent_extensions(object))?;
    if is_done { Ok(args[0]) } else { vm.throw_type_error("Cannot prevent extensions") }
}

fn lock(vm: &mut Vm, value: Item, level: Integrity) -> JsResult<Item> {
    let is_done =
        value.as_object().map_or(Ok(true), |object| vm.set_integrity_level(object, level))?;
    if is_done { Ok(value) } else { vm.throw_type_error("Cannot prevent extensions") }
}

fn is_locked(vm: &mut Vm, value: Item, level: Integrity) -> JsResult<Item> {
    value
        .as_object()
        .map_or(Ok(true), |object| vm.test_integrity_level(object, level))
        .map(Item::bool)
}
