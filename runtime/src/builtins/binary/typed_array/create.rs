//! Making typed arrays: the constructors, `from`, `of`, and the results of methods.

use super::change::{copy_array_like, copy_view};
use super::{View, constructor_for, prototype_for};
use crate::builtins::array::Mapper;
use crate::builtins::binary::ElementType;
use crate::builtins::binary::array_buffer::{ArrayBuffer, allocate_bytes};
use crate::builtins::sequence::Sequence;
use crate::{Args, Buffer, ElementKind, Function, Instance, Item, JsResult, Object, Vm};

pub fn construct(vm: &mut Vm, args: &Args, element: ElementType) -> JsResult<Item> {
    vm.require_new(args)?;
    let Some(source) = args[0].as_object() else {
        let length = vm.to_index(args[0], "typed array length")?;
        let prototype = vm.prototype_from_constructor(args.new_target, prototype_for(element))?;
        return Ok(allocate(vm, prototype, element, length)?.into());
    };
    let prototype = vm.prototype_from_constructor(args.new_target, prototype_for(element))?;
    if let Some(buffer) = source.downcast() {
        return Ok(over_buffer(vm, args, prototype, element, buffer)?.into());
    }
    if let Some(source) = source.downcast() {
        let length = View::validate(source, vm)?;
        let view = allocate(vm, prototype, element, length)?;
        copy_view(vm, view, 0, source)?;
        return Ok(view.into());
    }
    // Numbers are converted without running any code, so an array of them need not be copied first.
    let numbers = plain_elements(vm, args[0]).filter(|(it, _)| it.kind() != ElementKind::Generic);
    let (source, length) = match numbers {
        Some((_, length)) => (source, length.into()),
        None => gather(vm, args[0])?,
    };
    let view = allocate(vm, prototype, element, length)?;
    copy_gathered(vm, view, source, length)?;
    Ok(view.into())
}

/// InitializeTypedArrayFromArrayBuffer.
fn over_buffer(
    vm: &mut Vm,
    args: &Args,
    prototype: Object,
    element: ElementType,
    buffer: Instance<ArrayBuffer>,
) -> JsResult<View> {
    let (name, size) = (constructor_for(element).name, element.size());
    let start = vm.to_index(args[1], "typed array offset")? as usize;
    if !start.is_multiple_of(size) {
        return vm
            .throw_range_error(format!("start offset of {name} should be a multiple of {size}"));
    }
    let length = (!args[2].is_undefined()).then(|| vm.to_index(args[2], "typed array length"));
    let length = length.transpose()?;
    let (bytes, room) = (buffer.require_bytes(vm)?, buffer.length(vm));
    let tracks_length = length.is_none() && buffer.is_resizable(vm);
    let end = length.map_or(room, |length| start + length as usize * size);
    let complaint = match length {
        Some(length) if end > room => format!("Invalid typed array length: {length}"),
        None if !end.is_multiple_of(size) && !tracks_length => {
            format!("byte length of {name} should be a multiple of {size}")
        }
        None if start > end => format!("Start offset {start} is outside the bounds of the buffer"),
        _ => {
            let view = View::new(vm, prototype, element, (bytes, Some(buffer)), start..end);
            if tracks_length {
                view.track_length(vm);
            }
            return Ok(view);
        }
    };
    vm.throw_range_error(complaint)
}

pub fn from(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let constructor = vm.require_constructor(args.this)?;
    let mapper = Mapper::new(vm, args)?;
    let (source, length) = gather(vm, args[0])?;
    let view = construct_with_length(vm, constructor, length)?;
    if args[1].is_undefined() {
        return copy_gathered(vm, view, source, length).map(|()| view.into());
    }
    for index in 0..length {
        let value = source.value_at(vm, index)?;
        let value = mapper.apply(vm, value, index)?;
        view.set(vm, index, value)?;
    }
    Ok(view.into())
}

pub fn of(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let constructor = vm.require_constructor(args.this)?;
    let view = construct_with_length(vm, constructor, args.len() as u64)?;
    (0..).zip(args.values).try_for_each(|(index, &value)| view.set(vm, index, value))?;
    Ok(view.into())
}

/// The buffer and length of an array that may be read in place of being iterated.
fn plain_elements(vm: &mut Vm, source: Item) -> Option<(Buffer, u32)> {
    let array = source.as_array().filter(|_| vm.is_plainly_iterable_array(source))?;
    Some((array.readable(vm)?, array.length()))
}

/// Stores what [`gather`] gave.
fn copy_gathered(vm: &mut Vm, target: View, source: Object, length: u64) -> JsResult<()> {
    let is_whole =
        |source: &View| length > 0 && source.length(vm) == length && target.length(vm) >= length;
    match source.downcast().filter(is_whole) {
        Some(source) if !target.shares_bytes_with(vm, source) => copy_view(vm, target, 0, source),
        _ => copy_array_like(vm, target, 0, source, length),
    }
}

/// An iterable's values as an array or a typed array, or else the source itself as an array-like object;
/// and its length.
fn gather(vm: &mut Vm, source: Item) -> JsResult<(Object, u64)> {
    let object = if let Some((elements, length)) = plain_elements(vm, source) {
        let elements = vm.sliced_buffer(elements, 0..length as usize);
        vm.new_array_from_buffer(elements, length).object()
    } else if let Some(method) = vm.get_method(source, vm.symbols.iterator)? {
        if let Some(view) = vm.plainly_iterable_typed_array(source, method.into()) {
            return Ok((duplicate(vm, view)?.object(), view.length(vm)));
        }
        let iteration = vm.get_iterator_from_method(source, method.into())?;
        let values = vm.new_array(&[]);
        while let Some(value) = vm.step_iterator(iteration)? {
            values.push(vm, value)?;
        }
        values.object()
    } else {
        vm.to_object(source)?
    };
    Ok((object, vm.length_of_array_like(object)?))
}

fn allocate(vm: &mut Vm, prototype: Object, element: ElementType, length: u64) -> JsResult<View> {
    let bytes = allocate_bytes(vm, length * element.size() as u64)?;
    Ok(View::new(vm, prototype, element, (bytes, None), 0..bytes.length()))
}

impl Vm {
    pub fn new_uint8_array(&mut self, bytes: &[u8]) -> JsResult<View> {
        let prototype = self.intrinsic(prototype_for(ElementType::Uint8));
        let view = allocate(self, prototype, ElementType::Uint8, bytes.len() as u64)?;
        view.bytes_mut(self).copy_from_slice(bytes);
        Ok(view)
    }
}

/// TypedArrayCreateSameType, with the same elements.
pub fn duplicate(vm: &mut Vm, original: View) -> JsResult<View> {
    duplicate_with_length(vm, original, original.length(vm))
}

/// Any elements that the original lacks are zero.
pub fn duplicate_with_length(vm: &mut Vm, original: View, length: u64) -> JsResult<View> {
    let element = original.element_type(vm);
    let prototype = vm.intrinsic(prototype_for(element));
    let copy = allocate(vm, prototype, element, length)?;
    copy.copy_bits(vm, 0, original, 0..length.min(original.length(vm)));
    Ok(copy)
}

/// TypedArraySpeciesCreate.
pub fn species_create(vm: &mut Vm, original: View, arguments: &[Item]) -> JsResult<View> {
    let element = original.element_type(vm);
    let species = vm.species_constructor(original.object(), constructor_for(element))?;
    let view = construct_view(vm, species, arguments)?;
    require_same_content(vm, view, original)?;
    Ok(view)
}

fn construct_with_length(vm: &mut Vm, constructor: Function, length: u64) -> JsResult<View> {
    construct_view(vm, constructor, &[length.into()])
}

/// TypedArrayCreateFromCtor.
fn construct_view(vm: &mut Vm, constructor: Function, arguments: &[Item]) -> JsResult<View> {
    let object = vm.construct(constructor, arguments)?;
    let Some(view) = object.downcast() else {
        return vm.throw_not_a(object.into(), "a typed array");
    };
    let length = View::validate(view, vm)?;
    if arguments.len() == 1
        && arguments[0].as_number().is_some_and(|wanted| (length as f64) < wanted)
    {
        return vm.throw_type_error("The constructor made too short a typed array");
    }
    Ok(view)
}

pub fn require_same_content(vm: &mut Vm, left: View, right: View) -> JsResult<()> {
    if left.element_type(vm).is_bigint() != right.element_type(vm).is_bigint() {
        return vm.throw_type_error("Cannot mix BigInt and other types, use explicit conversions");
    }
    Ok(())
}
