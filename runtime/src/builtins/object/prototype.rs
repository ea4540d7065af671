//! `Object.prototype`.

use super::{CONSTRUCTOR, prototype_of, set_prototype_or_throw};
use crate::{
    Args, Attributes, Content, Descriptor, Intrinsic, Item, JsResult, Member, Object,
    StringBuilder, Value, Vm,
};

pub static PROTOTYPE: Intrinsic =
    Intrinsic::object("Object.prototype").without_prototype().with(&[
        Member::object("constructor", &CONSTRUCTOR),
        Member::method("__defineGetter__", 2, |vm, args| define_accessor(vm, args, Half::Getter)),
        Member::method("__defineSetter__", 2, |vm, args| define_accessor(vm, args, Half::Setter)),
        Member::method("hasOwnProperty", 1, has_own_property),
        Member::method("__lookupGetter__", 1, |vm, args| look_up_accessor(vm, args, Half::Getter)),
        Member::method("__lookupSetter__", 1, |vm, args| look_up_accessor(vm, args, Half::Setter)),
        Member::method("isPrototypeOf", 1, is_prototype_of),
        Member::method("propertyIsEnumerable", 1, property_is_enumerable),
        Member::method("toString", 0, |vm, args| to_string(vm, args.this)),
        Member::method("valueOf", 0, |vm, args| vm.to_object(args.this).map(Item::from)),
        Member::accessor("__proto__", |vm, args| prototype_of(vm, args.this), set_proto),
        Member::method("toLocaleString", 0, |vm, args| {
            vm.invoke(args.this, vm.names.to_string, &[])
        }),
    ]);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Half {
    Getter,
    Setter,
}

fn has_own_property(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (key, object) = (vm.to_property_key(args[0])?, vm.to_object(args.this)?);
    vm.has_own_property(object, key).map(Item::bool)
}

fn property_is_enumerable(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (key, object) = (vm.to_property_key(args[0])?, vm.to_object(args.this)?);
    Ok(vm.get_own_property(object, key)?.is_some_and(|property| property.enumerable).into())
}

fn is_prototype_of(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let Some(object) = args[0].as_object() else { return Ok(Item::FALSE) };
    let prototype = vm.to_object(args.this)?;
    vm.inherits_from(object, prototype).map(Item::bool)
}

/// `Object.prototype.toString`, which `Array.prototype.toString` falls back on.
pub fn to_string(vm: &mut Vm, value: Item) -> JsResult<Item> {
    let mut text = StringBuilder::new();
    text.push_str("[object ");
    if value.is_nullish() {
        text.push_str(if value.is_null() { "Null" } else { "Undefined" });
    } else {
        let object = vm.to_object(value)?;
        let builtin = builtin_tag(vm, object)?;
        match vm.get(object, vm.symbols.to_string_tag)?.as_string() {
            Some(tag) => text.push_string(tag),
            None => text.push_str(builtin),
        }
    }
    text.push_str("]");
    // Programs compare this with literals, which are interned.
    let string = text.finish(vm)?;
    Ok(vm.intern(string).into())
}

fn builtin_tag(vm: &mut Vm, object: Object) -> JsResult<&'static str> {
    let item = Item::from(object);
    Ok(match (vm.unwrap_primitive(item).unpack(), object.class_name()) {
        _ if vm.is_array(item)? => "Array",
        _ if item.is_callable() => "Function",
        (Value::Boolean(_), _) => "Boolean",
        (Value::Number(_), _) => "Number",
        (_, name @ ("Arguments" | "Error" | "String" | "Date" | "RegExp")) => name,
        _ => "Object",
    })
}

fn set_proto(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_coercible(args.this, "set Object.prototype.__proto__")?;
    if let Some(object) = args.this.as_object().filter(|_| args[0].is_object() || args[0].is_null())
    {
        set_prototype_or_throw(vm, object, args[0].as_object())?;
    }
    Ok(Item::UNDEFINED)
}

fn define_accessor(vm: &mut Vm, args: &Args, half: Half) -> JsResult<Item> {
    let (object, function) = (vm.to_object(args.this)?, Item::from(vm.require_function(args[1])?));
    let key = vm.to_property_key(args[0])?;
    let (getter, setter) =
        if half == Half::Getter { (Some(function), None) } else { (None, Some(function)) };
    vm.define_property_or_throw(
        object,
        key,
        Descriptor::accessor(getter, setter, Attributes::ALL),
    )?;
    Ok(Item::UNDEFINED)
}

fn look_up_accessor(vm: &mut Vm, args: &Args, half: Half) -> JsResult<Item> {
    let (mut next, key, mut exotics) =
        (Some(vm.to_object(args.this)?), vm.to_property_key(args[0])?, 0);
    while let Some(holder) = next {
        match vm.get_own_property(holder, key)?.map(|property| property.content) {
            Some(Content::Accessor { getter, setter }) => {
                return Ok(if half == Half::Getter { getter } else { setter });
            }
            Some(Content::Data { .. }) => break,
            None => next = vm.next_in_chain(holder, &mut exotics)?,
        }
    }
    Ok(Item::UNDEFINED)
}
