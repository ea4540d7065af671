//! The methods that make a new typed array from an old one.

use super::change::reverse_elements;
use super::create::{duplicate, duplicate_with_length, species_create};
use super::{View, this};
use crate::builtins::sequence::Sequence;
use crate::builtins::sequence::visit::Visitor;
use crate::{Args, Item, ItemList, JsResult, Vm};

pub fn map(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let visitor = Visitor::new(vm, args)?;
    let result = species_create(vm, visitor.source, &[visitor.length.into()])?;
    visitor.for_each(vm, |vm, index, _, mapped| result.set(vm, index, mapped))?;
    Ok(result.into())
}

pub fn filter(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let visitor = Visitor::new(vm, args)?;
    let mut kept = ItemList::new();
    visitor.for_each(vm, |vm, _, value, is_kept| {
        if is_kept.is_truthy() {
            kept.push(vm, value);
        }
        Ok(())
    })?;
    let result = species_create(vm, visitor.source, &[kept.len().into()])?;
    (0..).zip(kept).try_for_each(|(index, value)| result.set(vm, index, value))?;
    Ok(result.into())
}

pub fn slice(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (source, length) = View::from_this(vm, args)?;
    let start = vm.to_relative_index(args[0], length, 0)?;
    let end = vm.to_relative_index(args[1], length, length)?.max(start);
    let result = species_create(vm, source, &[(end - start).into()])?;
    // The constructor may have shrunk the buffer.
    let end = if start < end { end.min(source.validate(vm)?) } else { end };
    if start >= end {
        return Ok(result.into());
    }
    let (to, from) = (result.element_type(vm), source.element_type(vm));
    // The standard copies upwards, even where that overwrites what is still to be read.
    match (to.has_bits_of(from), result.shares_bytes_with(vm, source)) {
        (true, false) => result.copy_bits(vm, 0, source, start..end),
        (false, false) => result.convert_from(vm, 0, source, start..end),
        (true, true) => (start..end)
            .for_each(|index| result.copy_bits(vm, index - start, source, index..index + 1)),
        (false, true) => {
            for index in start..end {
                let value = source.value_at(vm, index)?;
                result.set(vm, index - start, value)?;
            }
        }
    }
    Ok(result.into())
}

pub fn subarray(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let source = this(vm, args)?;
    let (buffer, length) = (source.buffer(vm), source.length(vm));
    let start = vm.to_relative_index(args[0], length, 0)?;
    let count = vm.to_relative_index(args[1], length, length)?.saturating_sub(start);
    let arguments = [buffer.into(), source.offset_of(vm, start).into(), count.into()];
    let tracks_length = source.tracks_length(vm) && args[1].is_undefined();
    Ok(species_create(vm, source, &arguments[..if tracks_length { 2 } else { 3 }])?.into())
}

pub fn to_reversed(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (source, _) = View::from_this(vm, args)?;
    let result = duplicate(vm, source)?;
    reverse_elements(vm, result);
    Ok(result.into())
}

pub fn with(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (source, length) = View::from_this(vm, args)?;
    let relative = vm.to_integer_or_infinity(args[0])?;
    let element = source.element_type(vm);
    let bits = element.encode(vm, args[1])?;
    let index = if relative < 0.0 { length as f64 + relative } else { relative };
    if !(0.0..source.length(vm) as f64).contains(&index) {
        return vm.throw_range_error("Invalid typed array index");
    }
    let result = duplicate_with_length(vm, source, length)?;
    // Converting the value may have resized the buffer.
    (source.length(vm)..length).try_for_each(|lost| result.set(vm, lost, Item::UNDEFINED))?;
    if (index as u64) < length {
        element.store(&mut result.bytes_mut(vm)[index as usize * element.size()..], bits);
    }
    Ok(result.into())
}
