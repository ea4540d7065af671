//! Turns an operation of the IR into a step that can run.

use std::rc::Rc;

use nanojs_ir::Text;
use nanojs_ir::graph::world::Callee;
use nanojs_ir::graph::{Basic, Guess, Site};
use nanojs_ir::operation::{Constant, Known, Literal, Operation, PropertyKey, Template};
use nanojs_ir::storage::Storage;
use nanojs_runtime::{
    Attributes, Integrity, Item, ItemList, JsResult, JsString, Key, KeyList, Vm, primitives,
};

use super::{Action, Step, TemplateObjects};
use crate::engine::Backend;

impl Backend {
    pub(crate) fn step(&self, vm: &mut Vm, op: &Basic, site: &Site) -> Step {
        let action = match op {
            Basic::Operation(operation) => Action::of(vm, operation),
            Basic::Storage(Storage::MakeClosure(function)) => {
                Action::MakeClosure(self.function(function.id).code(vm))
            }
            Basic::Storage(Storage::Capture { index, .. }) => {
                Action::Capture(*index, self.function(site.frame.function.id).only_closure.clone())
            }
            Basic::Storage(Storage::MakeRecord { kind, .. }) => Action::MakeRecord(*kind),
            Basic::Storage(Storage::Load(field)) => Action::Load(field.index),
            Basic::Storage(Storage::Store(field)) => Action::Store(field.index),
            Basic::Guess(Guess::IsCallee(Callee::Function(function))) => {
                Action::IsClosureOf(self.function(function.id).code(vm))
            }
            Basic::Guess(Guess::IsCallee(Callee::Closure(_, known) | Callee::BuiltIn(known))) => {
                Action::IsSame(item(known))
            }
            Basic::Guess(Guess::HasGetter(name, getter)) => {
                Action::HasGetter(key(vm, name), item(getter))
            }
            Basic::Guess(Guess::SpreadsPlainly) => Action::SpreadsPlainly,
            Basic::Guess(Guess::Unexpected { .. }) => Action::Constant(Item::UNDEFINED),
        };
        Step { action, profile: self.profile(site), site: site.clone() }
    }
}

impl Action {
    pub fn of(vm: &mut Vm, operation: &Operation) -> Action {
        match operation {
            Operation::Constant(value) => Action::Constant(constant(vm, value)),
            Operation::Primitive(primitive) => {
                Action::Primitive(*primitive, primitives::implementation(*primitive))
            }
            Operation::Literal(Literal::Array) => Action::Array,
            Operation::Literal(Literal::Object(names)) => Action::Object(literal_shape(vm, names)),
            Operation::Literal(Literal::RegExp(regexp)) => Action::RegExp {
                pattern: string(vm, &regexp.pattern),
                flags: string(vm, &regexp.flags),
            },
            Operation::Literal(Literal::Template(template)) => Action::Template(template.clone()),
            Operation::Global(access, name) => {
                let key = vm.key(name);
                Action::Global(*access, key, vm.global_binding(key))
            }
            Operation::Property(access, PropertyKey::Named(name)) => {
                Action::Named(*access, key(vm, name))
            }
            Operation::Property(access, PropertyKey::Computed) => Action::Computed(*access),
            Operation::Property(access, PropertyKey::Private) => Action::Private(*access),
            Operation::Call(call) => Action::Call(*call),
            Operation::CheckInitialized(name) => Action::CheckInitialized(name.clone()),
            Operation::Fail(kind, message) => Action::Fail(*kind, message.clone()),
        }
    }
}

pub(super) fn template_object(
    vm: &mut Vm,
    templates: &TemplateObjects,
    template: &Rc<Template>,
) -> JsResult<Item> {
    if let Some(&(_, object)) = templates.borrow().get(&Rc::as_ptr(template)) {
        return Ok(object);
    }
    let mut array = |parts: &mut dyn Iterator<Item = Option<&Text>>| {
        let mut items = ItemList::new();
        for part in parts {
            let part =
                part.map_or(Item::UNDEFINED, |text| vm.new_string_from_units(text.units()).into());
            items.push(vm, part);
        }
        vm.new_array(&items).object()
    };
    let (cooked, raw) = (
        array(&mut template.cooked.iter().map(Option::as_ref)),
        array(&mut template.raw.iter().map(Some)),
    );
    vm.initialize_property(cooked, "raw", raw.into(), Attributes::NONE);
    vm.set_integrity_level(raw, Integrity::Frozen)?;
    vm.set_integrity_level(cooked, Integrity::Frozen)?;
    vm.keep_alive(cooked);
    templates.borrow_mut().insert(Rc::as_ptr(template), (template.clone(), cooked.into()));
    Ok(cooked.into())
}

/// It stays alive for as long as the VM.
pub fn constant(vm: &mut Vm, constant: &Constant) -> Item {
    match constant {
        Constant::Undefined => Item::UNDEFINED,
        Constant::Null => Item::NULL,
        Constant::Hole => Item::HOLE,
        Constant::Bool(value) => Item::bool(*value),
        Constant::Int(value) => Item::int(*value),
        Constant::Float(bits) => Item::double(f64::from_bits(*bits)),
        Constant::String(text) => string(vm, text).into(),
        Constant::BigInt(value) => {
            let bigint = vm.new_bigint((**value).clone());
            vm.keep_alive(bigint);
            bigint.into()
        }
        Constant::Heap(known) => item(known),
    }
}

pub fn item(known: &Known) -> Item {
    // SAFETY: only the back end makes a `Known`, from an Item that it then keeps alive.
    unsafe { Item::from_bits(known.bits) }
}

pub fn literal_shape(vm: &mut Vm, names: &[Text]) -> nanojs_runtime::Shape {
    let mut keys = KeyList::with_capacity(vm, names.len());
    for name in names {
        let key = vm.key(name);
        keys.push(vm, key);
    }
    let shape = vm.literal_shape(&keys);
    vm.keep_alive(shape);
    shape
}

fn key(vm: &mut Vm, name: &Text) -> Key {
    let name = string(vm, name);
    vm.key(name)
}

fn string(vm: &mut Vm, text: &Text) -> JsString {
    let string = vm.intern_units(text.units());
    vm.keep_alive(string);
    string
}
