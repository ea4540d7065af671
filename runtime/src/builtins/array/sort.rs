//! `sort` and `toSorted`: the values are read into a list, sorted there, and written back.

use super::change::delete_elements;
use super::copy::empty_array_with_room;
use crate::builtins::sequence::sort::{require_comparator, sort_by_comparator, sort_by_text};
use crate::builtins::sequence::{Cursor, Sequence};
use crate::{Args, Function, Item, ItemList, JsResult, Object, Vm};

pub fn sort(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let comparator = require_comparator(vm, args[0])?;
    let (object, length) = Object::from_this(vm, args)?;
    let mut values = ItemList::with_capacity(vm, object.elements().capacity().min(length as usize));
    let mut cursor = Cursor::forward(0..length);
    while let Some((_, value)) = cursor.next_element(vm, object)? {
        values.push(vm, value);
    }
    sort_values(vm, &mut values, comparator)?;
    let count = values.len() as u64;
    for (index, value) in (0..count).zip(values) {
        vm.set(object, index, value)?;
    }
    delete_elements(vm, object, Cursor::forward(count..length))?;
    Ok(object.into())
}

pub fn to_sorted(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let comparator = require_comparator(vm, args[0])?;
    let (source, length) = Object::from_this(vm, args)?;
    let result = empty_array_with_room(vm, length)?;
    let mut values = ItemList::with_capacity(vm, length as usize);
    for index in 0..length {
        let value = source.value_at(vm, index)?;
        values.push(vm, value);
    }
    sort_values(vm, &mut values, comparator)?;
    values.into_iter().try_for_each(|value| result.push(vm, value))?;
    Ok(result.into())
}

/// Undefined comes last, and no comparator sees it.
fn sort_values(vm: &mut Vm, values: &mut ItemList, comparator: Option<Function>) -> JsResult<()> {
    let (count, mut defined) = (values.len(), 0);
    let places = values.as_mut_slice(vm);
    for index in 0..count {
        places[defined] = places[index];
        defined += usize::from(!places[index].is_undefined());
    }
    values.truncate(defined);
    match comparator {
        Some(comparator) => sort_by_comparator(vm, values, comparator)?,
        None => sort_by_text(vm, values)?,
    }
    (defined..count).for_each(|_| values.push(vm, Item::UNDEFINED));
    Ok(())
}
