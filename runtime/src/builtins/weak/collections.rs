//! `WeakMap` and `WeakSet`.

use rustc_hash::FxHashMap;

use super::require_weak;
use crate::builtins::keyed::{Adder, construct};
use crate::{Args, Class, Intrinsic, Item, JsResult, Member, Trace, Tracer, Vm};

const MAP: bool = true;
const SET: bool = false;

type WeakMap = WeakTable<MAP>;
type WeakSet = WeakTable<SET>;

pub static MAP_CONSTRUCTOR: Intrinsic =
    Intrinsic::constructor("WeakMap", 0, construct_map, &MAP_PROTOTYPE);

pub static MAP_PROTOTYPE: Intrinsic = Intrinsic::object("WeakMap.prototype").with(&[
    Member::object("constructor", &MAP_CONSTRUCTOR),
    Member::method("delete", 1, delete::<MAP>),
    Member::method("get", 1, get),
    Member::method("getOrInsert", 2, get_or_insert),
    Member::method("getOrInsertComputed", 2, get_or_insert_computed),
    Member::method("has", 1, has::<MAP>),
    Member::method("set", 2, insert::<MAP>),
    Member::tag("WeakMap"),
]);

pub static SET_CONSTRUCTOR: Intrinsic =
    Intrinsic::constructor("WeakSet", 0, construct_set, &SET_PROTOTYPE);

pub static SET_PROTOTYPE: Intrinsic = Intrinsic::object("WeakSet.prototype").with(&[
    Member::object("constructor", &SET_CONSTRUCTOR),
    Member::method("add", 1, insert::<SET>),
    Member::method("delete", 1, delete::<SET>),
    Member::method("has", 1, has::<SET>),
    Member::tag("WeakSet"),
]);

/// A value lives as long as its key does. In a WeakSet it is undefined.
#[derive(Default)]
struct WeakTable<const HAS_VALUES: bool>(FxHashMap<Item, Item>);

impl<const HAS_VALUES: bool> Class for WeakTable<HAS_VALUES> {
    const NAME: &str = if HAS_VALUES { "WeakMap" } else { "WeakSet" };
}

impl<const HAS_VALUES: bool> Trace for WeakTable<HAS_VALUES> {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.holds_weak_references();
        tracer.add_visited_bytes(2 * self.external_size());
        self.0.iter().for_each(|(&key, &value)| tracer.mark_ephemeron(key, value));
    }

    fn sweep(&mut self, tracer: &Tracer) {
        let before = self.0.len();
        self.0.retain(|&key, _| tracer.is_alive(key));
        self.0.shrink_to(2 * before);
    }

    fn external_size(&self) -> usize {
        self.0.capacity() * size_of::<(Item, Item)>()
    }
}

fn construct_map(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    construct(vm, args, &MAP_PROTOTYPE, WeakMap::default(), Adder::Set)
}

fn construct_set(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    construct(vm, args, &SET_PROTOTYPE, WeakSet::default(), Adder::Add)
}

fn get(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(vm.this_instance::<WeakMap>(args)?.data(vm).0.get(&args[0]).copied().unwrap_or_default())
}

fn get_or_insert(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    match vm.this_instance::<WeakMap>(args)?.data(vm).0.get(&args[0]) {
        Some(&value) => Ok(value),
        None => insert::<MAP>(vm, args).map(|_| args[1]),
    }
}

fn get_or_insert_computed(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let map = vm.this_instance::<WeakMap>(args)?;
    let (key, compute) =
        (require_weak(vm, args[0], "as weak map key")?, vm.require_function(args[1])?);
    if let Some(&value) = map.data(vm).0.get(&key) {
        return Ok(value);
    }
    let value = vm.call(compute, Item::UNDEFINED, &[key])?;
    insert::<MAP>(vm, &Args { values: &[key, value], ..*args }).map(|_| value)
}

fn has<const HAS_VALUES: bool>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let table = vm.this_instance::<WeakTable<HAS_VALUES>>(args)?;
    Ok(table.data(vm).0.contains_key(&args[0]).into())
}

fn delete<const HAS_VALUES: bool>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let table = vm.this_instance::<WeakTable<HAS_VALUES>>(args)?;
    Ok(table.data_mut(vm).0.remove(&args[0]).is_some().into())
}

fn insert<const HAS_VALUES: bool>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let table = vm.this_instance::<WeakTable<HAS_VALUES>>(args)?;
    let key =
        require_weak(vm, args[0], if HAS_VALUES { "as weak map key" } else { "in weak set" })?;
    let value = if HAS_VALUES { args[1] } else { Item::UNDEFINED };
    if table.data_mut(vm).0.insert(key, value).is_none() {
        vm.note_external(size_of::<(Item, Item)>());
    }
    Ok(args.this)
}
