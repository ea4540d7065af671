//! The methods that give a part of a string. A long part shares the string's units.

use super::{this_string, to_position};
use crate::number::is_whitespace;
use crate::{Args, FlatString, Item, JsResult, Units, Vm};

pub fn at(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let string = this_string(vm, args)?;
    let relative = vm.to_integer_or_infinity(args[0])?;
    let index = if relative < 0.0 { string.len() as f64 + relative } else { relative };
    Ok(within(string, index)
        .map_or(Item::UNDEFINED, |index| vm.unit_string(string.units().at(index)).into()))
}

pub fn char_at(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (string, index) = string_and_index(vm, args)?;
    Ok(index.map_or(vm.empty_string(), |index| vm.unit_string(string.units().at(index))).into())
}

pub fn char_code_at(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (string, index) = string_and_index(vm, args)?;
    Ok(index.map_or(Item::NAN, |index| Item::int(string.units().at(index).into())))
}

pub fn code_point_at(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (string, index) = string_and_index(vm, args)?;
    Ok(index.map_or(Item::UNDEFINED, |index| string.units().code_point_at(index).0.into()))
}

#[inline]
fn string_and_index(vm: &mut Vm, args: &Args) -> JsResult<(FlatString, Option<usize>)> {
    let string = this_string(vm, args)?;
    Ok((string, within(string, vm.to_integer_or_infinity(args[0])?)))
}

#[inline]
fn within(string: FlatString, index: f64) -> Option<usize> {
    (0.0..f64::from(string.len() as u32)).contains(&index).then_some(index as u32 as usize)
}

pub fn slice(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let string = this_string(vm, args)?;
    let length = string.len() as u64;
    let start = vm.to_relative_index(args[0], length, 0)? as usize;
    let end = vm.to_relative_index(args[1], length, length)? as usize;
    Ok(vm.substring(*string, start..end.max(start)).into())
}

pub fn substring(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let string = this_string(vm, args)?;
    let start = to_position(vm, args[0], string.len(), 0)?;
    let end = to_position(vm, args[1], string.len(), string.len())?;
    Ok(vm.substring(*string, start.min(end)..start.max(end)).into())
}

pub fn substr(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let string = this_string(vm, args)?;
    let start = vm.to_relative_index(args[0], string.len() as u64, 0)? as usize;
    let rest = string.len() - start;
    let count = to_position(vm, args[1], rest, rest)?;
    Ok(vm.substring(*string, start..start + count).into())
}

pub fn trim(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let string = this_string(vm, args)?;
    let end = trimmed_end(string.units());
    Ok(vm.substring(*string, trimmed_start(string.units()).min(end)..end).into())
}

pub fn trim_start(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let string = this_string(vm, args)?;
    Ok(vm.substring(*string, trimmed_start(string.units())..string.len()).into())
}

pub fn trim_end(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let string = this_string(vm, args)?;
    Ok(vm.substring(*string, 0..trimmed_end(string.units())).into())
}

fn trimmed_start(text: Units) -> usize {
    text.len() - text.skip_while(is_whitespace).len()
}

fn trimmed_end(text: Units) -> usize {
    text.iter().rposition(|unit| !is_whitespace(unit)).map_or(0, |last| last + 1)
}
