//! The methods that make a string longer. They join ropes, so a long result costs little until it is read.

use super::{coercible_this, this_string};
use crate::{Args, Item, JsResult, JsString, MAX_STRING_LENGTH, Vm};

pub fn concat(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let this = coercible_this(vm, args)?;
    let mut result = vm.to_string(this)?;
    for &argument in args.values {
        let next = vm.to_string(argument)?;
        result = vm.concat(result, next)?;
    }
    Ok(result.into())
}

pub fn repeat(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let string = this_string(vm, args)?;
    let count = vm.to_integer_or_infinity(args[0])?;
    if count < 0.0 || count.is_infinite() {
        let shown = vm.describe(args[0]);
        return vm.throw_range_error(format!("Invalid count value: {shown}"));
    }
    Ok(fill(vm, *string, string.len().saturating_mul(count as usize))?.into())
}

pub fn pad_start(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (string, padding) = string_and_padding(vm, args)?;
    Ok(vm.concat(padding, string)?.into())
}

pub fn pad_end(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (string, padding) = string_and_padding(vm, args)?;
    Ok(vm.concat(string, padding)?.into())
}

fn string_and_padding(vm: &mut Vm, args: &Args) -> JsResult<(JsString, JsString)> {
    let string = *this_string(vm, args)?;
    let missing = (vm.to_length(args[0])? as usize).saturating_sub(string.len());
    let filler = if args[1].is_undefined() || missing == 0 {
        vm.unit_string(b' '.into())
    } else {
        vm.to_string(args[1])?
    };
    Ok((string, fill(vm, filler, missing)?))
}

/// `length` units of `filler` over and over.
fn fill(vm: &mut Vm, filler: JsString, length: usize) -> JsResult<JsString> {
    /// Up to this length a block is flattened, so that the rope has few and long pieces.
    const FLAT_BLOCK: usize = 4096;
    if filler.is_empty() {
        return Ok(filler);
    }
    if length > MAX_STRING_LENGTH {
        return vm.throw_range_error("Invalid string length");
    }
    let mut result = vm.substring(filler, 0..length % filler.len());
    let (mut block, mut count) = (filler, length / filler.len());
    while count > 0 {
        if count % 2 == 1 {
            result = vm.concat(block, result)?;
        }
        count /= 2;
        if count > 0 {
            block = vm.concat(block, block)?;
        }
        if block.len() <= FLAT_BLOCK {
            block.flatten(vm);
        }
    }
    Ok(result)
}
