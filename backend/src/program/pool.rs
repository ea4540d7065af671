//! The constant pool of a script, or of one compilation: the cells that its code and its IR refer to.

use std::cell::RefCell;
use std::rc::Rc;

use nanojs_ir::Text;
use nanojs_ir::graph::world;
use nanojs_ir::operation::{Constant, HeapValue, Known, Template};
use nanojs_runtime::{
    Attributes, Integrity, Item, ItemList, JsString, Keeper, Key, KeyList, Shape, Vm,
};
use rustc_hash::FxHashMap;

use crate::profile::type_of;

pub struct Pool {
    /// Whoever uses the pool, or anything from it, sees to it that this is alive.
    pub keeper: Keeper,
    /// That of the function which a compilation started from.
    outer: Option<Rc<Pool>>,
    /// What the passes have been told of. Whatever they name is looked up here, so they cannot make up a pointer.
    values: RefCell<FxHashMap<u64, (Item, Known)>>,
    shapes: RefCell<FxHashMap<u32, (Shape, world::Shape)>>,
    /// The object of each tagged template, by the address of its description.
    templates: RefCell<FxHashMap<*const Template, (Rc<Template>, Item)>>,
}

impl Pool {
    pub fn new(vm: &mut Vm, outer: Option<Rc<Pool>>) -> Pool {
        let keeper = Keeper::new(vm);
        if let Some(outer) = &outer {
            keeper.keep(vm, outer.keeper);
        }
        let (values, shapes, templates) = Default::default();
        Pool { keeper, outer, values, shapes, templates }
    }

    pub fn keep<T: Into<Item> + Copy>(&self, vm: &mut Vm, cell: T) -> T {
        self.keeper.keep(vm, cell);
        cell
    }

    /// What the passes call a value of the running program.
    pub fn name_value(&self, vm: &mut Vm, value: Item) -> Known {
        if let Some((_, known)) = self.find_value(value.bits()) {
            return known;
        }
        self.keep(vm, value);
        let label = label(vm, value).into();
        let known = Rc::new(HeapValue { bits: value.bits(), value_type: type_of(value), label });
        self.values.borrow_mut().insert(known.bits, (value, known.clone()));
        known
    }

    pub fn value(&self, known: &Known) -> Item {
        self.find_value(known.bits).expect("a pass names only the values that it was told of").0
    }

    fn find_value(&self, bits: u64) -> Option<(Item, Known)> {
        self.values.borrow().get(&bits).cloned().or_else(|| self.outer.as_ref()?.find_value(bits))
    }

    /// What the passes call a shape.
    pub fn name_shape(&self, vm: &mut Vm, shape: Shape) -> world::Shape {
        let describe = || {
            let label = format!("{:?}", self.keep(vm, shape)).into();
            (shape, Rc::new(world::NamedShape { id: shape.id(), label }))
        };
        self.shapes.borrow_mut().entry(shape.id()).or_insert_with(describe).1.clone()
    }

    pub fn shape(&self, named: &world::Shape) -> Shape {
        let shapes = self.shapes.borrow();
        shapes.get(&named.id).expect("a pass names only the shapes that it was told of").0
    }

    pub fn constant(&self, vm: &mut Vm, constant: &Constant) -> Item {
        match constant {
            Constant::Undefined => Item::UNDEFINED,
            Constant::Null => Item::NULL,
            Constant::Hole => Item::HOLE,
            Constant::Bool(value) => Item::bool(*value),
            Constant::Int(value) => Item::int(*value),
            Constant::Float(bits) => Item::double(f64::from_bits(*bits)),
            Constant::String(text) => self.string(vm, text).into(),
            Constant::BigInt(value) => {
                let bigint = vm.new_bigint((**value).clone());
                self.keep(vm, bigint).into()
            }
            Constant::Heap(known) => self.value(known),
        }
    }

    pub fn string(&self, vm: &mut Vm, text: &Text) -> JsString {
        let string = vm.intern_units(text.units());
        self.keep(vm, string)
    }

    pub fn key(&self, vm: &mut Vm, name: &Text) -> Key {
        let name = self.string(vm, name);
        vm.key(name)
    }

    pub fn literal_shape(&self, vm: &mut Vm, names: &[Text]) -> Shape {
        let mut keys = KeyList::with_capacity(vm, names.len());
        for name in names {
            let key = vm.key(name);
            keys.push(vm, key);
        }
        let shape = vm.literal_shape(&keys);
        self.keep(vm, shape)
    }

    /// A template has one object, however often it is compiled, so ask the pool of its own script.
    pub fn template_object(&self, vm: &mut Vm, template: &Rc<Template>) -> Item {
        let make = || {
            let object = new_template_object(vm, template);
            (template.clone(), self.keep(vm, object))
        };
        self.templates.borrow_mut().entry(Rc::as_ptr(template)).or_insert_with(make).1
    }
}

fn label(vm: &mut Vm, value: Item) -> String {
    match value.as_function().map(|function| function.code()) {
        Some(code) if code.script().is_none() && !code.owner.is_empty() => {
            format!("{}.{}", code.owner, code.name)
        }
        _ if type_of(value) == nanojs_ir::Type::INTERNAL => "record".to_owned(),
        _ => vm.describe(value),
    }
}

fn new_template_object(vm: &mut Vm, template: &Template) -> Item {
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
    for array in [raw, cooked] {
        vm.set_integrity_level(array, Integrity::Frozen).expect("a new array can be frozen");
    }
    cooked.into()
}
