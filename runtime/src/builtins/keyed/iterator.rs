//! The iterators of Maps and Sets.

use super::table::{Bookmark, Table};
use super::this_table;
use crate::builtins::array_iterator::Yield;
use crate::builtins::iterator;
use crate::{
    Args, Class, Instance, Intrinsic, Item, Iteration, JsResult, Member, Object, Trace, Tracer, Vm,
};

static MAP_PROTOTYPE: Intrinsic = Intrinsic::object("Map Iterator")
    .inheriting(&iterator::PROTOTYPE)
    .with(&[Member::object("next", &MAP_NEXT), Member::tag("Map Iterator")]);

static SET_PROTOTYPE: Intrinsic = Intrinsic::object("Set Iterator")
    .inheriting(&iterator::PROTOTYPE)
    .with(&[Member::object("next", &SET_NEXT), Member::tag("Set Iterator")]);

static MAP_NEXT: Intrinsic = Intrinsic::function("next", 0, next::<2>);
static SET_NEXT: Intrinsic = Intrinsic::function("next", 0, next::<1>);

#[derive(Clone, Copy)]
struct TableIterator<const WIDTH: usize> {
    /// `None` once it is done.
    table: Option<Instance<Table<WIDTH>>>,
    bookmark: Bookmark,
    yields: Yield,
}

impl<const WIDTH: usize> Trace for TableIterator<WIDTH> {
    fn trace(&self, tracer: &mut Tracer) {
        self.table.trace(tracer);
    }
}

impl<const WIDTH: usize> Class for TableIterator<WIDTH> {
    const NAME: &str = if WIDTH == 1 { "Set Iterator" } else { "Map Iterator" };
    const NEXT_VALUE: Option<fn(&mut Vm, Iteration) -> Option<JsResult<Item>>> =
        Some(|vm, iteration| {
            let iterator = iteration.iterator.downcast::<Self>()?;
            let original = vm.intrinsic(if WIDTH == 1 { &SET_NEXT } else { &MAP_NEXT });
            (iteration.next == original.into()).then(|| Ok(next_value(vm, iterator)))
        });
}

pub fn keys<const WIDTH: usize>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    create::<WIDTH>(vm, args, Yield::Keys)
}

pub fn values<const WIDTH: usize>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    create::<WIDTH>(vm, args, Yield::Values)
}

pub fn entries<const WIDTH: usize>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    create::<WIDTH>(vm, args, Yield::Entries)
}

fn create<const WIDTH: usize>(vm: &mut Vm, args: &Args, yields: Yield) -> JsResult<Item> {
    let table = Some(this_table::<WIDTH>(vm, args)?);
    let prototype = vm.intrinsic(if WIDTH == 1 { &SET_PROTOTYPE } else { &MAP_PROTOTYPE });
    Ok(vm
        .new_instance(prototype, TableIterator { table, bookmark: Bookmark::START, yields })
        .into())
}

fn next<const WIDTH: usize>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let iterator = vm.this_instance(args)?;
    let value = next_value::<WIDTH>(vm, iterator).present();
    Ok(vm.new_iterator_result(value.unwrap_or_default(), value.is_none()))
}

/// A hole at the end.
#[inline]
fn next_value<const WIDTH: usize>(vm: &mut Vm, iterator: Instance<TableIterator<WIDTH>>) -> Item {
    let TableIterator { table, mut bookmark, yields } = *iterator.data(vm);
    let Some((key, value)) = table.and_then(|table| table.data(vm).next_entry(&mut bookmark))
    else {
        iterator.data_mut(vm).table = None;
        return Item::HOLE;
    };
    iterator.data_mut(vm).bookmark = bookmark;
    match yields {
        Yield::Keys => key,
        Yield::Values => value,
        Yield::Entries => vm.new_array(&[key, value]).into(),
    }
}

/// What an iterator of a Map or a Set yields, and the entries that it has yet to reach.
pub fn remaining_entries(vm: &Vm, object: Object) -> Option<(Yield, Vec<(Item, Item)>)> {
    remaining::<1>(vm, object).or_else(|| remaining::<2>(vm, object))
}

fn remaining<const WIDTH: usize>(vm: &Vm, object: Object) -> Option<(Yield, Vec<(Item, Item)>)> {
    let TableIterator { table, bookmark, yields } =
        *object.downcast::<TableIterator<WIDTH>>()?.data(vm);
    Some((yields, table.map(|table| table.data(vm).entries_from(bookmark)).unwrap_or_default()))
}
