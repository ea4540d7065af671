//! The methods that change a typed array in place.

use super::create::{duplicate, require_same_content};
use super::{TypedArray, View, this};
use crate::builtins::array::copied_range;
use crate::builtins::binary::convert::convert_items;
use crate::builtins::sequence::Sequence;
use crate::{Args, Item, JsResult, Object, Vm};

pub fn set(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let target = this(vm, args)?;
    let offset = vm.to_integer_or_infinity(args[1])?;
    require_in_bounds(vm, offset >= 0.0)?;
    let room = target.validate(vm)? as f64 - offset;
    if let Some(source) = args[0].downcast::<TypedArray>() {
        let length = source.validate(vm)?;
        require_in_bounds(vm, length as f64 <= room)?;
        copy_view(vm, target, offset as u64, source)?;
    } else {
        let source = vm.to_object(args[0])?;
        let length = vm.length_of_array_like(source)?;
        require_in_bounds(vm, length as f64 <= room)?;
        copy_array_like(vm, target, offset as u64, source, length)?;
    }
    Ok(Item::UNDEFINED)
}

fn require_in_bounds(vm: &mut Vm, is_in_bounds: bool) -> JsResult<()> {
    if is_in_bounds { Ok(()) } else { vm.throw_range_error("offset is out of bounds") }
}

/// Stores all of `source`, which fits, from index `at` on.
pub fn copy_view(vm: &mut Vm, target: View, at: u64, source: View) -> JsResult<()> {
    require_same_content(vm, target, source)?;
    let length = source.length(vm);
    if target.element_type(vm).has_bits_of(source.element_type(vm)) {
        target.copy_bits(vm, at, source, 0..length);
        return Ok(());
    }
    let source = if source.shares_bytes_with(vm, target) { duplicate(vm, source)? } else { source };
    target.convert_from(vm, at, source, 0..length);
    Ok(())
}

/// Stores `length` values, which fit, from index `at` on.
pub fn copy_array_like(
    vm: &mut Vm,
    target: View,
    at: u64,
    source: Object,
    length: u64,
) -> JsResult<()> {
    // Reading a dense element, and converting a number, run no code that could change anything.
    let element = target.element_type(vm);
    let range = at as usize * element.size()..(at + length) as usize * element.size();
    let converted = match target.bytes_mut(vm).get_mut(range) {
        Some(bytes) if !element.is_bigint() => {
            convert_items(element, bytes, source.readable_elements())
        }
        _ => 0,
    };
    for index in converted as u64..length {
        let value = source.value_at(vm, index)?;
        target.set(vm, at + index, value)?;
    }
    Ok(())
}

pub fn copy_within(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (view, length) = View::from_this(vm, args)?;
    let (source, destination) = copied_range(vm, args, length)?;
    if !source.is_empty() {
        // Converting an argument may have shrunk the buffer.
        let room = view.validate(vm)?.saturating_sub(source.start.max(destination));
        if room > 0 {
            view.copy_bits(
                vm,
                destination,
                view,
                source.start..source.end.min(source.start + room),
            );
        }
    }
    Ok(args.this)
}

pub fn fill(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    fn fill_with<const SIZE: usize>(bytes: &mut [u8], word: [u8; 8]) {
        bytes.as_chunks_mut::<SIZE>().0.fill(std::array::from_fn(|index| word[index]));
    }
    let (view, length) = View::from_this(vm, args)?;
    let element = view.element_type(vm);
    let word = element.encode(vm, args[0])?.to_le_bytes();
    let start = vm.to_relative_index(args[1], length, 0)? as usize;
    let end = vm.to_relative_index(args[2], length, length)?.min(view.validate(vm)?) as usize;
    let bytes = &mut view.bytes_mut(vm)[start.min(end) * element.size()..end * element.size()];
    match element.size() {
        1 => bytes.fill(word[0]),
        2 => fill_with::<2>(bytes, word),
        4 => fill_with::<4>(bytes, word),
        _ => fill_with::<8>(bytes, word),
    }
    Ok(args.this)
}

pub fn reverse(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (view, _) = View::from_this(vm, args)?;
    reverse_elements(vm, view);
    Ok(args.this)
}

pub fn reverse_elements(vm: &mut Vm, view: View) {
    let size = view.element_type(vm).size();
    let bytes = view.bytes_mut(vm);
    match size {
        1 => bytes.reverse(),
        2 => bytes.as_chunks_mut::<2>().0.reverse(),
        4 => bytes.as_chunks_mut::<4>().0.reverse(),
        _ => bytes.as_chunks_mut::<8>().0.reverse(),
    }
}
