//! The methods that look for a string in a string.

use super::{this_string, to_position};
use crate::builtins::regexp::is_regexp;
use crate::{Args, FlatString, Item, JsResult, Vm};

pub fn index_of(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (string, needle) = (this_string(vm, args)?, vm.to_flat_string(args[0])?);
    let start = to_position(vm, args[1], string.len(), 0)?;
    Ok(string.units().find(needle.units(), start).map_or(Item::int(-1), Item::from))
}

pub fn last_index_of(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (string, needle) = (this_string(vm, args)?, vm.to_flat_string(args[0])?);
    let position = vm.to_number(args[1])?;
    let last_start = if position.is_nan() { usize::MAX } else { position as usize };
    let end = last_start.saturating_add(needle.len()).min(string.len());
    Ok(string.units().slice(0..end).find_last(needle.units()).map_or(Item::int(-1), Item::from))
}

pub fn includes(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (string, needle) = string_and_plain_needle(vm, args)?;
    let start = to_position(vm, args[1], string.len(), 0)?;
    Ok(string.units().find(needle.units(), start).is_some().into())
}

pub fn starts_with(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (string, needle) = string_and_plain_needle(vm, args)?;
    let start = to_position(vm, args[1], string.len(), 0)?;
    Ok(string.units().has_at(start, needle.units()).into())
}

pub fn ends_with(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (string, needle) = string_and_plain_needle(vm, args)?;
    let start = to_position(vm, args[1], string.len(), string.len())?.checked_sub(needle.len());
    Ok(start.is_some_and(|start| string.units().has_at(start, needle.units())).into())
}

#[inline]
fn string_and_plain_needle(vm: &mut Vm, args: &Args) -> JsResult<(FlatString, FlatString)> {
    let string = this_string(vm, args)?;
    if is_regexp(vm, args[0])? {
        let method = args.callee.code().name;
        return vm.throw_type_error(format!(
            "First argument to String.prototype.{method} must not be a regular expression"
        ));
    }
    Ok((string, vm.to_flat_string(args[0])?))
}
