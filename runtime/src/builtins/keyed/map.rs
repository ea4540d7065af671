//! `Map`.

use super::key::HashedKey;
use super::table::Table;
use super::{Adder, iterator, this_table};
use crate::{Args, Intrinsic, Item, JsResult, Member, Vm};

/// An entry is a key and a value.
const WIDTH: usize = 2;

pub type Map = Table<WIDTH>;

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor("Map", 0, construct, &PROTOTYPE)
    .with(&[Member::method("groupBy", 2, group_by), Member::species()]);

pub static PROTOTYPE: Intrinsic = Intrinsic::object("Map.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::method("clear", 0, super::clear::<WIDTH>),
    Member::method("delete", 1, super::delete::<WIDTH>),
    Member::method("entries", 0, iterator::entries::<WIDTH>),
    Member::method("forEach", 1, super::for_each::<WIDTH>),
    Member::method("get", 1, get),
    Member::method("getOrInsert", 2, get_or_insert),
    Member::method("getOrInsertComputed", 2, get_or_insert_computed),
    Member::method("has", 1, super::has::<WIDTH>),
    Member::method("keys", 0, iterator::keys::<WIDTH>),
    Member::method("set", 2, set),
    Member::getter("size", super::size::<WIDTH>),
    Member::method("values", 0, iterator::values::<WIDTH>),
    Member::alias("@@iterator", "entries"),
    Member::tag("Map"),
]);

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    super::construct(vm, args, &PROTOTYPE, Map::new(vm), Adder::Set)
}

fn group_by(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let items = vm.require_coercible(args[0], "Map.groupBy")?;
    let callback = vm.require_function(args[1])?;
    let prototype = vm.intrinsic(&PROTOTYPE);
    let groups = vm.new_instance(prototype, Map::new(vm));
    let mut index = 0u64;
    vm.for_each_in(items, |vm, value| {
        let key = vm.call(callback, Item::UNDEFINED, &[value, index.into()])?;
        index += 1;
        if let Some(group) = groups.find(vm, key).and_then(Item::as_array) {
            return group.push(vm, value);
        }
        let group = vm.new_array(&[value]);
        groups.insert(vm, key, group.into())
    })?;
    Ok(groups.into())
}

fn get(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(this_table::<WIDTH>(vm, args)?.find(vm, args[0]).unwrap_or_default())
}

fn get_or_insert(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let map = this_table::<WIDTH>(vm, args)?;
    map.find(vm, args[0]).map_or_else(|| map.insert(vm, args[0], args[1]).map(|()| args[1]), Ok)
}

fn get_or_insert_computed(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (map, compute) = (this_table::<WIDTH>(vm, args)?, vm.require_function(args[1])?);
    if let Some(value) = map.find(vm, args[0]) {
        return Ok(value);
    }
    let key = HashedKey::new(vm, args[0]).item;
    let value = vm.call(compute, Item::UNDEFINED, &[key])?;
    map.insert(vm, key, value).map(|()| value)
}

fn set(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    this_table::<WIDTH>(vm, args)?.insert(vm, args[0], args[1])?;
    Ok(args.this)
}
