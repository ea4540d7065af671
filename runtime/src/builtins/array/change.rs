//! The methods that add, remove and move the elements of an array in place.

use std::ops::Range;

use super::copy::copy_of_range;
use super::{as_dense, check_length, set_length};
use crate::builtins::sequence::Direction::{Backward, Forward};
use crate::builtins::sequence::{Cursor, Direction, Sequence, gap_at};
use crate::{Args, Array, Item, JsResult, Object, Vm};

pub fn push(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if let Some(array) = dense_this(vm, args) {
        args.values.iter().try_for_each(|&value| array.push(vm, value))?;
        return Ok(array.length().into());
    }
    let (object, length) = Object::from_this(vm, args)?;
    replace_range(vm, object, length, length..length, args.values)
}

pub fn pop(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if let Some(array) = dense_this(vm, args) {
        let Some(&last) = array.items(vm).last() else { return Ok(Item::UNDEFINED) };
        array.resize(vm, array.length() as usize - 1)?;
        return Ok(last.present().unwrap_or_default());
    }
    let (object, length) = Object::from_this(vm, args)?;
    remove_one(vm, object, length, length.saturating_sub(1))
}

pub fn shift(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (object, length) = Object::from_this(vm, args)?;
    remove_one(vm, object, length, 0)
}

pub fn unshift(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (object, length) = Object::from_this(vm, args)?;
    replace_range(vm, object, length, 0..0, args.values)
}

pub fn splice(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (object, length) = Object::from_this(vm, args)?;
    let (range, values) = (spliced_range(vm, args, length)?, args.rest(2));
    check_length(vm, length - (range.end - range.start) + values.len() as u64)?;
    let removed = copy_of_range(vm, object, length, range.clone())?;
    replace_range(vm, object, length, range, values)?;
    Ok(removed)
}

/// What the arguments `(start, count)` stand for.
pub fn spliced_range(vm: &mut Vm, args: &Args, length: u64) -> JsResult<Range<u64>> {
    let start = vm.to_relative_index(args[0], length, 0)?;
    let count = match args.len() {
        0 => 0,
        1 => length - start,
        _ => vm.to_length(args[1])?.min(length - start),
    };
    Ok(start..start + count)
}

#[inline(always)]
fn dense_this(vm: &mut Vm, args: &Args) -> Option<Array> {
    args.this.as_array().filter(|array| array.is_dense(vm))
}

#[inline]
fn remove_one(vm: &mut Vm, object: Object, length: u64, index: u64) -> JsResult<Item> {
    if length == 0 {
        set_length(vm, object, 0)?;
        return Ok(Item::UNDEFINED);
    }
    let removed = object.value_at(vm, index)?;
    replace_range(vm, object, length, index..index + 1, &[])?;
    Ok(removed)
}

/// Puts `values` in the place of a range, moves what follows to fit, and returns the new length.
#[inline]
fn replace_range(
    vm: &mut Vm,
    object: Object,
    length: u64,
    range: Range<u64>,
    values: &[Item],
) -> JsResult<Item> {
    match as_dense(vm, object, length) {
        Some(array) => {
            replace_dense_range(vm, array, range.start as usize..range.end as usize, values)?;
            Ok(array.length().into())
        }
        None => replace_range_by_steps(vm, object, length, range, values),
    }
}

#[inline]
fn replace_dense_range(
    vm: &mut Vm,
    array: Array,
    range: Range<usize>,
    values: &[Item],
) -> JsResult<()> {
    if range.start == 0 && values.is_empty() {
        array.remove_first(vm, range.end);
        return Ok(());
    }
    let length = array.length() as usize;
    let new_length = length - range.len() + values.len();
    array.resize(vm, length.max(new_length))?;
    if values.len() != range.len() {
        let destination = range.start + values.len();
        array.elements().copy_within(vm, range.end..length, destination);
    }
    for (index, &value) in (range.start..).zip(values) {
        array.elements().set(vm, index, value);
    }
    array.resize(vm, new_length)
}

fn replace_range_by_steps(
    vm: &mut Vm,
    object: Object,
    length: u64,
    range: Range<u64>,
    values: &[Item],
) -> JsResult<Item> {
    let (destination, following) = (range.start + values.len() as u64, length - range.end);
    let new_length = check_length(vm, destination + following)?;
    if destination != range.end {
        let direction = if destination < range.end { Forward } else { Backward };
        move_elements(vm, object, range.end..length, destination, direction)?;
    }
    delete_elements(vm, object, Cursor::new(new_length..length, Backward))?;
    for (index, &value) in (range.start..).zip(values) {
        vm.set(object, index, value)?;
    }
    set_length(vm, object, new_length)?;
    Ok(new_length.into())
}

pub fn fill(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (object, length) = Object::from_this(vm, args)?;
    let start = vm.to_relative_index(args[1], length, 0)?;
    let end = vm.to_relative_index(args[2], length, length)?.max(start);
    let value = args[0];
    match as_dense(vm, object, length) {
        Some(array) => array.elements().fill(vm, start as usize..end as usize, value),
        None => (start..end).try_for_each(|index| vm.set(object, index, value))?,
    }
    Ok(object.into())
}

pub fn copy_within(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (object, length) = Object::from_this(vm, args)?;
    let (source, destination) = copied_range(vm, args, length)?;
    if let Some(array) = as_dense(vm, object, length) {
        let source = source.start as usize..source.end as usize;
        array.elements().copy_within(vm, source, destination as usize);
    } else {
        let overlaps = source.start < destination && destination < source.end;
        move_elements(vm, object, source, destination, if overlaps { Backward } else { Forward })?;
    }
    Ok(object.into())
}

/// What the arguments of `copyWithin` stand for: a range, and a place where it fits.
pub fn copied_range(vm: &mut Vm, args: &Args, length: u64) -> JsResult<(Range<u64>, u64)> {
    let destination = vm.to_relative_index(args[0], length, 0)?;
    let start = vm.to_relative_index(args[1], length, 0)?;
    let end = vm.to_relative_index(args[2], length, length)?;
    Ok((start..end.clamp(start, start + (length - destination)), destination))
}

pub fn reverse(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if let Some(array) = dense_this(vm, args) {
        array.elements().reverse(vm, array.length() as usize);
        return Ok(args.this);
    }
    let (object, length) = Object::from_this(vm, args)?;
    let mut cursor = Cursor::forward(0..length / 2);
    while let Some(lower) = cursor.next() {
        let upper = length - 1 - lower;
        let (low, high) = (object.element_at(vm, lower)?, object.element_at(vm, upper)?);
        if low.is_some() || high.is_some() {
            set_or_delete(vm, object, lower, high)?;
            set_or_delete(vm, object, upper, low)?;
        } else {
            cursor.skip_measured(object, |next| {
                let from_below = gap_at(vm, object, next, Forward);
                from_below.min(gap_at(vm, object, length - 1 - next, Backward))
            });
        }
    }
    Ok(object.into())
}

/// Holes move too.
fn move_elements(
    vm: &mut Vm,
    object: Object,
    source: Range<u64>,
    destination: u64,
    direction: Direction,
) -> JsResult<()> {
    let mut cursor = Cursor::new(0..source.end - source.start, direction);
    while let Some(offset) = cursor.next() {
        let element = object.element_at(vm, source.start + offset)?;
        set_or_delete(vm, object, destination + offset, element)?;
        if element.is_none() {
            cursor.skip_measured(object, |next| {
                let in_source = gap_at(vm, object, source.start + next, direction);
                in_source.min(gap_at(vm, object, destination + next, direction))
            });
        }
    }
    Ok(())
}

pub fn delete_elements(vm: &mut Vm, object: Object, mut cursor: Cursor) -> JsResult<()> {
    while let Some(index) = cursor.next() {
        vm.delete_or_throw(object, index)?;
        cursor.skip_gap(vm, object);
    }
    Ok(())
}

fn set_or_delete(vm: &mut Vm, object: Object, index: u64, element: Option<Item>) -> JsResult<()> {
    match element {
        Some(value) => vm.set(object, index, value),
        None => vm.delete_or_throw(object, index),
    }
}
