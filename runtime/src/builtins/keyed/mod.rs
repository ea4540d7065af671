//! The keyed collections, `Map` and `Set`. Both are a [`Table`], and most of their methods are shared.

mod iterator;
mod key;
pub mod map;
pub mod set;
mod set_algebra;
mod table;

pub use iterator::remaining_entries;
use table::{Bookmark, Table};

use crate::{Args, Class, Function, Instance, Intrinsic, Item, JsResult, Object, Vm};

/// The key and the value of each entry of a Map or a Set, in order, as long as no JavaScript runs.
/// A Set's values are its keys.
pub fn entries_of(vm: &Vm, object: Object) -> Option<Vec<(Item, Item)>> {
    let of_map =
        object.downcast::<map::Map>().map(|map| map.data(vm).entries_from(Bookmark::START));
    of_map.or_else(|| Some(object.downcast::<set::Set>()?.data(vm).entries_from(Bookmark::START)))
}

/// The constructor of a collection, weak or not.
pub(super) fn construct<T: Class>(
    vm: &mut Vm,
    args: &Args,
    prototype: &'static Intrinsic,
    empty: T,
    adder: Adder,
) -> JsResult<Item> {
    vm.require_new(args)?;
    let prototype = vm.prototype_from_constructor(args.new_target, prototype)?;
    let collection = vm.new_instance(prototype, empty);
    if !args[0].is_nullish() {
        let name = if adder == Adder::Set { vm.names.set } else { vm.key("add") };
        let method = vm.get(collection.object(), name)?;
        let method = vm.require_function(method)?;
        vm.for_each_in(args[0], |vm, value| adder.add(vm, method, collection.into(), value))?;
    }
    Ok(collection.into())
}

/// The method through which a constructor fills its collection.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Adder {
    /// `add(value)`
    Add,
    /// `set(entry[0], entry[1])`
    Set,
}

impl Adder {
    #[inline]
    fn add(self, vm: &mut Vm, method: Function, collection: Item, value: Item) -> JsResult<()> {
        if self == Adder::Add {
            return vm.call(method, collection, &[value]).map(drop);
        }
        let Some(entry) = value.as_object() else {
            let shown = vm.describe(value);
            return vm.throw_type_error(format!("Iterator value {shown} is not an entry object"));
        };
        let arguments = [vm.get(entry, 0u32)?, vm.get(entry, 1u32)?];
        vm.call(method, collection, &arguments).map(drop)
    }
}

#[inline(always)]
fn this_table<const WIDTH: usize>(vm: &mut Vm, args: &Args) -> JsResult<Instance<Table<WIDTH>>> {
    vm.this_instance(args)
}

fn size<const WIDTH: usize>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(this_table::<WIDTH>(vm, args)?.data(vm).len().into())
}

fn has<const WIDTH: usize>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(this_table::<WIDTH>(vm, args)?.find(vm, args[0]).is_some().into())
}

fn delete<const WIDTH: usize>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(this_table::<WIDTH>(vm, args)?.remove(vm, args[0]).into())
}

fn clear<const WIDTH: usize>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    this_table::<WIDTH>(vm, args)?.clear(vm);
    Ok(Item::UNDEFINED)
}

fn for_each<const WIDTH: usize>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let table = this_table::<WIDTH>(vm, args)?;
    let callback = vm.require_function(args[0])?;
    let mut bookmark = Bookmark::START;
    while let Some((key, value)) = table.data(vm).next_entry(&mut bookmark) {
        vm.call(callback, args[1], &[value, key, args.this])?;
    }
    Ok(Item::UNDEFINED)
}
