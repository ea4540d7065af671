//! The primitives of `for-of`, spread and array patterns.

use crate::{Item, Iteration, JsResult, Object, Pending, Record, Vm};

// The record that stands for an iteration of anything but a plain array.
/// Undefined once the iteration is done.
const ITERATOR: usize = 0;
const NEXT: usize = 1;

pub extern "C" fn iterate(vm: &mut Vm, iterable: Item) -> JsResult<Item> {
    if vm.is_plainly_iterable_array(iterable) {
        return Ok(iterable);
    }
    let Iteration { iterator, next } = vm.get_iterator(iterable)?;
    Ok(vm.new_record(&[iterator.into(), next]).into())
}

pub extern "C" fn step(vm: &mut Vm, iteration: Item, count: Item) -> JsResult<Item> {
    if let Some(array) = iteration.as_array() {
        let index = count.as_index().filter(|&index| index < array.length());
        return index.map_or(Ok(Item::HOLE), |index| vm.get(array.object(), index));
    }
    let Some((record, iterator)) = unfinished(iteration) else { return Ok(Item::HOLE) };
    let result = vm.step_iterator(Iteration { iterator, next: record.get(NEXT) });
    if !matches!(result, Ok(Some(_))) {
        record.set(vm, ITERATOR, Item::UNDEFINED);
    }
    Ok(result?.unwrap_or(Item::HOLE))
}

pub extern "C" fn close(vm: &mut Vm, iteration: Item) -> JsResult<Item> {
    if let Some(iterator) = finish(vm, iteration) {
        vm.close_iterator(iterator)?;
    }
    Ok(Item::UNDEFINED)
}

pub extern "C" fn close_on_unwind(vm: &mut Vm, iteration: Item, unwinding: Item) -> JsResult<Item> {
    if let Some(iterator) = finish(vm, iteration) {
        vm.close_iterator_for(iterator, Pending::from_item(unwinding))?;
    }
    Ok(Item::UNDEFINED)
}

pub extern "C" fn get_iterator(vm: &mut Vm, iterable: Item) -> JsResult<Item> {
    vm.open_iterator(iterable).map(Item::from)
}

#[inline]
fn unfinished(iteration: Item) -> Option<(Record, Object)> {
    let record = Record::from_item(iteration)?;
    Some((record, record.get(ITERATOR).as_object()?))
}

/// Marks the iteration done, and gives its iterator if that is still to be closed.
fn finish(vm: &mut Vm, iteration: Item) -> Option<Object> {
    let (record, iterator) = unfinished(iteration)?;
    record.set(vm, ITERATOR, Item::UNDEFINED);
    Some(iterator)
}
