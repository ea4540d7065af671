//! `Function` and its prototype.

use nanojs_ir::script::{Coroutine, FunctionKind};

use crate::function::{Bound, BuiltInSpec};
use crate::{Args, Attributes, Integrity, Intrinsic, Item, JsResult, Member, Object, Vm};

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor(
    "Function",
    1,
    |vm, args| create_dynamic(vm, args, None, &PROTOTYPE),
    &PROTOTYPE,
);

pub static PROTOTYPE: Intrinsic = Intrinsic::custom("Function.prototype", make_prototype)
    .with(&[
        Member::object("constructor", &CONSTRUCTOR),
        Member::method("apply", 2, apply),
        Member::method("bind", 1, bind),
        Member::method("call", 1, call),
        Member::method("toString", 0, to_string),
        Member::object("@@hasInstance", &HAS_INSTANCE).with_attributes(Attributes::NONE),
    ])
    .finished_by(add_restricted_properties);

pub static HAS_INSTANCE: Intrinsic = Intrinsic::function("[Symbol.hasInstance]", 1, has_instance);

pub static THROW_TYPE_ERROR: Intrinsic =
    Intrinsic::function("", 0, throw_type_error).finished_by(|vm, thrower| {
        vm.set_integrity_level(thrower, Integrity::Frozen)
            .expect("an ordinary function can be frozen");
    });

/// `Function.prototype` is itself a function.
fn make_prototype(vm: &mut Vm, parent: Option<Object>) -> Object {
    vm.new_bare_function(BuiltInSpec::new("", 0, |_, _| Ok(Item::UNDEFINED)), parent).object()
}

fn add_restricted_properties(vm: &mut Vm, prototype: Object) {
    let thrower = vm.intrinsic(&THROW_TYPE_ERROR).into();
    let accessor = vm.new_accessor(thrower, thrower);
    for name in ["arguments", "caller"] {
        vm.initialize_property(
            prototype,
            name,
            accessor.into(),
            Attributes::CONFIGURABLE.for_accessor(),
        );
    }
}

/// A plain sloppy function answers null, as it does in other engines when it is not running.
fn throw_type_error(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let code = args.this.as_function().map(|function| function.code());
    let info = code.as_ref().and_then(|code| code.script()).map(|script| &script.info);
    if info.is_some_and(|info| {
        !info.strict && info.kind == FunctionKind::Ordinary && info.coroutine.is_none()
    }) {
        return Ok(Item::NULL);
    }
    vm.throw_type_error(
        "'caller', 'callee', and 'arguments' properties may not be accessed on strict mode functions or the arguments objects for calls to them",
    )
}

/// CreateDynamicFunction.
pub fn create_dynamic(
    vm: &mut Vm,
    args: &Args,
    coroutine: Option<Coroutine>,
    default: &'static Intrinsic,
) -> JsResult<Item> {
    let mut parts = args
        .values
        .iter()
        .map(|&part| Ok(vm.to_string(part)?.to_utf16()))
        .collect::<JsResult<Vec<_>>>()?;
    let (body, parameters) = (parts.pop().unwrap_or_default(), parts.join(&u16::from(b',')));
    let keyword = match coroutine {
        None => "function",
        Some(Coroutine::Generator) => "function*",
        Some(Coroutine::Async) => "async function",
        Some(Coroutine::AsyncGenerator) => "async function*",
    };
    let script = vm.host().compile_function(vm, keyword, &parameters, &body)?;
    let function = vm.call(script, vm.global_object().into(), &[])?;
    let prototype = vm.prototype_from_constructor(args.new_target, default)?;
    let object = vm.require_object(function)?;
    vm.set_prototype_of(object, Some(prototype))?;
    Ok(function)
}

fn call(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.call(args.this, args[0], args.rest(1))
}

fn apply(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let function = vm.require_function(args.this)?;
    if args[1].is_nullish() {
        return vm.call(function, args[0], &[]);
    }
    vm.with_array_like(args[1], |vm, arguments| vm.call(function, args[0], arguments))?
}

fn bind(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let target = vm.require_function(args.this)?;
    let prototype = vm.get_prototype_of(target.object())?;
    let length = match vm.own_data(target.object(), vm.names.length) {
        Some(length) => length,
        None if vm.has_own_property(target.object(), vm.names.length)? => {
            vm.get(target.object(), vm.names.length)?
        }
        None => Item::UNDEFINED,
    };
    let length = if length.is_number() { vm.to_integer_or_infinity(length)? } else { 0.0 };
    let name = match vm.own_data(target.object(), vm.names.name) {
        Some(name) => name,
        None => vm.get(target.object(), vm.names.name)?,
    };
    let (name, arguments) = (name.as_string().unwrap_or(vm.empty_string()), args.rest(1));
    let length =
        if length > arguments.len() as f64 { length - arguments.len() as f64 } else { 0.0 };
    let bound = Bound { target: target.into(), this: args[0], arguments: vm.new_record(arguments) };
    Ok(vm.new_bound_function(bound, prototype, length, name)?.into())
}

fn to_string(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let Some(function) = args.this.as_function() else {
        return vm.throw_incompatible_receiver(args);
    };
    if let Some(script) = function.code().script() {
        return Ok(vm.new_string_from_units(&script.source.to_utf16(script.info.span)[..]).into());
    }
    // The standard wants text that parses, which a name such as `$&` would spoil.
    let is_name = function.code().name.chars().all(|c| c.is_alphanumeric() || "_$@[].".contains(c));
    let name = if is_name { vm.initial_name(function.code()) } else { vm.empty_string() };
    Ok(vm.new_string(&format!("function {name}() {{ [native code] }}")).into())
}

fn has_instance(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    args.this
        .as_function()
        .map_or(Ok(false), |function| vm.ordinary_has_instance(function, args[0]))
        .map(Item::bool)
}
