//! The methods that find an element by its position, or a position by its element.

use super::{Cursor, Direction, Sequence};
use crate::{Args, Item, JsResult, Vm};

const NOT_FOUND: Item = Item::int(-1);

pub fn at<S: Sequence>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (source, length) = S::from_this(vm, args)?;
    let relative = vm.to_integer_or_infinity(args[0])?;
    index_within(relative, length).map_or(Ok(Item::UNDEFINED), |index| source.value_at(vm, index))
}

/// A negative position counts from the end. `None` if it lies outside `0..length`.
#[inline]
pub fn index_within(relative: f64, length: u64) -> Option<u64> {
    let index = if relative < 0.0 { length as f64 + relative } else { relative };
    (0.0..length as f64).contains(&index).then_some(index as u64)
}

pub fn includes<S: Sequence>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (source, length) = S::from_this(vm, args)?;
    if length == 0 {
        return Ok(Item::FALSE);
    }
    let (wanted, start) = (args[0], vm.to_relative_index(args[1], length, 0)?);
    if let Some(found) = source.scan_for(vm, wanted, start..length) {
        return Ok(found.is_some().into());
    }
    let mut cursor = Cursor::forward(start..length);
    while let Some(index) = cursor.next() {
        let value = source.value_at(vm, index)?;
        if vm.same_value_zero(value, wanted) {
            return Ok(Item::TRUE);
        }
        if value.is_undefined() {
            cursor.skip_gap(vm, source.as_object());
        }
    }
    Ok(Item::FALSE)
}

pub fn index_of<S: Sequence>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (source, length) = S::from_this(vm, args)?;
    if length == 0 {
        return Ok(NOT_FOUND);
    }
    let start = vm.to_relative_index(args[1], length, 0)?;
    match source.scan_for(vm, args[0], start..length) {
        Some(found) => Ok(found.map_or(NOT_FOUND, Item::from)),
        None => first_equal(vm, source, args[0], Cursor::forward(start..length)),
    }
}

pub fn last_index_of<S: Sequence>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (source, length) = S::from_this(vm, args)?;
    if length == 0 {
        return Ok(NOT_FOUND);
    }
    let relative = if args.len() > 1 { vm.to_integer_or_infinity(args[1])? } else { -1.0 };
    let last = index_within(relative.min((length - 1) as f64), length);
    let end = last.map_or(0, |last| last + 1);
    first_equal(vm, source, args[0], Cursor::new(0..end, Direction::Backward))
}

#[inline(always)]
fn first_equal(
    vm: &mut Vm,
    source: impl Sequence,
    wanted: Item,
    mut cursor: Cursor,
) -> JsResult<Item> {
    while let Some((index, value)) = cursor.next_element(vm, source)? {
        if vm.strictly_equal(value, wanted) {
            return Ok(index.into());
        }
    }
    Ok(NOT_FOUND)
}
