//! What each operation does to finished operands: the plain meaning, with no caches.

use std::rc::Rc;

use nanojs_ir::Text;
use nanojs_ir::operation::{
    Call, CallKind, Constant, ErrorKind, GlobalAccess, Literal, Operation, PropertyAccess,
    PropertyKey, Template,
};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::Source;
use nanojs_runtime::{
    Args, Attributes, Descriptor, Function, Integrity, Item, ItemList, JsResult, Trace, Tracer, Vm,
};
use rustc_hash::FxHashMap;

// ANCHOR: operation
/// `source` is the text that the operation came from, for messages.
pub fn operation(
    vm: &mut Vm,
    operation: &Operation,
    operands: &[Item],
    source: &Source,
) -> JsResult<Item> {
    match operation {
        Operation::Constant(value) => Ok(constant(vm, value)),
        Operation::Primitive(which) => primitive(vm, *which, operands),
        Operation::Literal(kind) => literal(vm, kind, operands),
        Operation::Global(access, name) => global(vm, *access, name, operands),
        Operation::Property(access, key) => property(vm, *access, key, operands),
        Operation::Call(site) => call(vm, *site, operands, source),
        Operation::CheckInitialized(name) => check_initialized(vm, operands[0], name),
        Operation::Fail(kind, message) => fail(vm, *kind, message),
    }
}
// ANCHOR_END: operation

pub fn primitive(vm: &mut Vm, primitive: Primitive, operands: &[Item]) -> JsResult<Item> {
    nanojs_runtime::primitives::implementation(primitive).call(vm, operands)
}

pub fn constant(vm: &mut Vm, constant: &Constant) -> Item {
    match constant {
        Constant::Undefined => Item::UNDEFINED,
        Constant::Null => Item::NULL,
        Constant::Hole => Item::HOLE,
        Constant::Bool(value) => Item::bool(*value),
        Constant::Int(value) => Item::int(*value),
        Constant::Float(bits) => Item::double(f64::from_bits(*bits)),
        Constant::String(text) => vm.intern_units(text.units()).into(),
        Constant::BigInt(value) => vm.new_bigint((**value).clone()).into(),
        Constant::Heap(_) => unreachable!("only a graph pass makes these"),
    }
}

pub fn check_initialized(vm: &mut Vm, value: Item, name: &Text) -> JsResult<Item> {
    match value.present() {
        Some(value) => Ok(value),
        None if *name == "this" => {
            vm.throw_reference_error("Must call the super constructor before using 'this'")
        }
        None => vm.throw_uninitialized(name),
    }
}

pub fn fail(vm: &mut Vm, kind: ErrorKind, message: &Text) -> JsResult<Item> {
    let throw = match kind {
        ErrorKind::Type => Vm::throw_type_error,
        ErrorKind::Reference => Vm::throw_reference_error,
        ErrorKind::Syntax => Vm::throw_syntax_error,
        ErrorKind::Range => Vm::throw_range_error,
    };
    throw(vm, message.to_string())
}

fn literal(vm: &mut Vm, literal: &Literal, operands: &[Item]) -> JsResult<Item> {
    match literal {
        Literal::Array => Ok(vm.new_array(operands).into()),
        Literal::Object(keys) => {
            let object = vm.new_object();
            for (key, &value) in keys.iter().zip(operands) {
                vm.initialize_property(object, key, value, Attributes::ALL);
            }
            Ok(object.into())
        }
        Literal::RegExp { pattern, flags } => {
            let pattern = vm.intern_units(pattern.units());
            let flags = vm.intern_units(flags.units());
            vm.regexp_from_literal(pattern, flags).map(Item::from)
        }
        Literal::Template(template) => template_object(vm, template),
    }
}

/// The object of each tagged template that has run, by the template's address, which the `Rc` keeps in use.
#[derive(Default)]
struct TemplateObjects(FxHashMap<*const Template, (Rc<Template>, Item)>);

impl Trace for TemplateObjects {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.values().for_each(|&(_, object)| tracer.mark(object));
    }
}

pub fn template_object(vm: &mut Vm, template: &Rc<Template>) -> JsResult<Item> {
    if let Some(&(_, object)) = vm.state::<TemplateObjects>().0.get(&Rc::as_ptr(template)) {
        return Ok(object);
    }
    let [raw, cooked] = [
        template.raw.iter().map(Some).collect::<Vec<_>>(),
        template.cooked.iter().map(Option::as_ref).collect(),
    ]
    .map(|parts| {
        let mut strings = ItemList::new();
        for part in parts {
            let string = part.map_or(Item::UNDEFINED, |text| vm.intern_units(text.units()).into());
            strings.push(vm, string);
        }
        vm.new_array(&strings).object()
    });
    vm.set_integrity_level(raw, Integrity::Frozen)?;
    vm.initialize_property(cooked, "raw", raw.into(), Attributes::HIDDEN);
    vm.set_integrity_level(cooked, Integrity::Frozen)?;
    vm.state::<TemplateObjects>().0.insert(Rc::as_ptr(template), (template.clone(), cooked.into()));
    Ok(cooked.into())
}

fn global(vm: &mut Vm, access: GlobalAccess, name: &Text, operands: &[Item]) -> JsResult<Item> {
    let key = vm.key(name);
    match access {
        GlobalAccess::Get => vm.get_global(key),
        GlobalAccess::GetOrUndefined => vm.get_global_or_undefined(key),
        GlobalAccess::Set { strict } => {
            vm.set_global(key, operands[0], strict).map(|()| operands[0])
        }
        GlobalAccess::Initialize => {
            vm.initialize_global(key, operands[0]);
            Ok(operands[0])
        }
    }
}

fn property(
    vm: &mut Vm,
    access: PropertyAccess,
    kind: &PropertyKey,
    operands: &[Item],
) -> JsResult<Item> {
    let (base, last) = (operands[0], operands[operands.len() - 1]);
    let key = match (kind, access) {
        (PropertyKey::Named(name), _) => vm.key(name),
        // These two check the base before they convert the key.
        (PropertyKey::Computed, PropertyAccess::Get) => return vm.get_computed(base, last),
        (PropertyKey::Computed, PropertyAccess::Set { strict }) => {
            return vm.put_computed(base, operands[1], last, strict).map(|()| last);
        }
        (PropertyKey::Computed | PropertyKey::Private, _) => vm.to_property_key(operands[1])?,
    };
    let is_private = *kind == PropertyKey::Private;
    match access {
        PropertyAccess::Get if is_private => vm.get_private(base, key),
        PropertyAccess::Get => vm.get_value(base, key),
        PropertyAccess::GetWithReceiver => match base.as_object() {
            Some(object) => vm.get_with_receiver(object, key, last),
            None => vm.get_value(base, key),
        },
        PropertyAccess::Set { .. } if is_private => vm.set_private(base, key, last).map(|()| last),
        PropertyAccess::Set { strict } => vm.put_value(base, key, last, strict).map(|()| last),
        PropertyAccess::Define => {
            let object = vm.require_object(base)?;
            if is_private {
                vm.define_private(object, key, Descriptor::data(last, Attributes::ALL))?;
            } else {
                vm.create_data_property_or_throw(object, key, last)?;
            }
            Ok(base)
        }
    }
}

fn call(vm: &mut Vm, site: Call, operands: &[Item], source: &Source) -> JsResult<Item> {
    let callee = callee(vm, site, operands[0], source)?;
    let values = &operands[site.kind.first_argument()..];
    match site.kind {
        CallKind::Plain | CallKind::Proper => vm.call(callee, operands[1], values),
        CallKind::Construct => {
            vm.construct_with_target(operands[0], operands[1], values).map(Item::from)
        }
        CallKind::ConstructorBody => {
            vm.run(&Args { callee, this: operands[1], new_target: operands[2], values })
        }
    }
}

/// The function that a call or a `new` is about to run. The error quotes the program.
pub fn callee(vm: &mut Vm, site: Call, callee: Item, source: &Source) -> JsResult<Function> {
    let is_new = site.kind == CallKind::Construct;
    if let Some(function) = callee.as_function().filter(|_| !is_new || callee.is_constructor()) {
        return Ok(function);
    }
    let text = match source.slice(site.callee) {
        text if text.is_empty() || text.len() > 60 || text.contains('\n') => vm.describe(callee),
        text => text.into(),
    };
    vm.throw_type_error(format!(
        "{text} is not a {}",
        if is_new { "constructor" } else { "function" }
    ))
}
