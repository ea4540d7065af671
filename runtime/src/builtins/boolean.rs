//! `Boolean`.

use crate::{Args, Intrinsic, Item, JsResult, Member, Object, Vm};

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor("Boolean", 1, construct, &PROTOTYPE);

pub static PROTOTYPE: Intrinsic = Intrinsic::custom("Boolean.prototype", make_prototype).with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::method("toString", 0, to_string),
    Member::method("valueOf", 0, value_of),
]);

/// `Boolean.prototype` is itself a Boolean object.
fn make_prototype(vm: &mut Vm, parent: Option<Object>) -> Object {
    vm.new_wrapper(parent.expect("it inherits from Object.prototype"), Item::FALSE)
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let value = Item::bool(args[0].is_truthy());
    if !args.is_construct() {
        return Ok(value);
    }
    let prototype = vm.prototype_from_constructor(args.new_target, &PROTOTYPE)?;
    Ok(vm.new_wrapper(prototype, value).into())
}

fn to_string(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let value = value_of(vm, args)?;
    Ok(vm.to_string(value)?.into())
}

fn value_of(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(vm.this_primitive(args, Item::as_bool)?.into())
}
