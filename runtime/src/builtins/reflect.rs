//! `Reflect`: the internal methods as functions.

use super::object::{array_of_keys, descriptor_of, prototype_of, require_prototype};
use crate::{Args, Intrinsic, Item, JsResult, Key, Member, Object, Vm};

pub static REFLECT: Intrinsic = Intrinsic::object("Reflect").with(&[
    Member::method("apply", 3, apply),
    Member::method("construct", 2, construct),
    Member::method("defineProperty", 3, define_property),
    Member::method("deleteProperty", 2, delete_property),
    Member::method("get", 2, get),
    Member::method("getOwnPropertyDescriptor", 2, get_own_property_descriptor),
    Member::method("getPrototypeOf", 1, get_prototype_of),
    Member::method("has", 2, has),
    Member::method("isExtensible", 1, is_extensible),
    Member::method("ownKeys", 1, own_keys),
    Member::method("preventExtensions", 1, prevent_extensions),
    Member::method("set", 3, set),
    Member::method("setPrototypeOf", 2, set_prototype_of),
    Member::tag("Reflect"),
]);

fn apply(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (function, arguments) = (vm.require_function(args[0])?, vm.list_from_array_like(args[2])?);
    vm.call(function, args[1], &arguments)
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let new_target = if args.len() > 2 { args[2] } else { args[0] };
    vm.require_constructor(args[0])?;
    vm.require_constructor(new_target)?;
    let arguments = vm.list_from_array_like(args[1])?;
    vm.construct_with_target(args[0], new_target, &arguments).map(Item::from)
}

fn define_property(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (target, key) = target_and_key(vm, args)?;
    let descriptor = vm.descriptor_from_object(args[2])?;
    vm.define_own_property(target, key, descriptor).map(Item::bool)
}

fn delete_property(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (target, key) = target_and_key(vm, args)?;
    vm.delete(target, key).map(Item::bool)
}

fn get(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (target, key) = target_and_key(vm, args)?;
    vm.get_with_receiver(target, key, if args.len() > 2 { args[2] } else { args[0] })
}

fn get_own_property_descriptor(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (target, key) = target_and_key(vm, args)?;
    descriptor_of(vm, target, key)
}

fn get_prototype_of(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_object(args[0])?;
    prototype_of(vm, args[0])
}

fn has(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (target, key) = target_and_key(vm, args)?;
    vm.has_property(target, key).map(Item::bool)
}

fn is_extensible(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let target = vm.require_object(args[0])?;
    vm.is_extensible(target).map(Item::bool)
}

fn own_keys(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let target = vm.require_object(args[0])?;
    let keys = vm.own_keys(target)?;
    Ok(array_of_keys(vm, keys))
}

fn prevent_extensions(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let target = vm.require_object(args[0])?;
    vm.prevent_extensions(target).map(Item::bool)
}

fn set(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (target, key) = target_and_key(vm, args)?;
    vm.try_set(target, key, args[2], if args.len() > 3 { args[3] } else { args[0] }).map(Item::bool)
}

fn set_prototype_of(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (target, prototype) = (vm.require_object(args[0])?, require_prototype(vm, args[1])?);
    vm.set_prototype_of(target, prototype).map(Item::bool)
}

fn target_and_key(vm: &mut Vm, args: &Args) -> JsResult<(Object, Key)> {
    Ok((vm.require_object(args[0])?, vm.to_property_key(args[1])?))
}
