//! The methods that make a new array from an old one.

use std::ops::Range;

use super::change::spliced_range;
use super::create::{define_element, species_create};
use super::{as_dense, as_readable, check_length, set_length};
use crate::builtins::sequence::search::index_within;
use crate::builtins::sequence::visit::Visitor;
use crate::builtins::sequence::{Cursor, Direction, Sequence, this_object};
use crate::{Args, Array, Item, JsResult, Object, Vm};

pub fn map(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let visitor = Visitor::new(vm, args)?;
    let result = species_create(vm, visitor.source, visitor.length)?;
    visitor.for_each(vm, |vm, index, _, mapped| define_element(vm, result, index, mapped))?;
    Ok(result.into())
}

pub fn filter(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let visitor = Visitor::new(vm, args)?;
    let mut result = Appender::new(vm, visitor.source)?;
    visitor.for_each(
        vm,
        |vm, _, value, is_kept| {
            if is_kept.is_truthy() { result.append(vm, value) } else { Ok(()) }
        },
    )?;
    Ok(result.target.into())
}

pub fn flat(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (source, length) = Object::from_this(vm, args)?;
    let depth = if args[0].is_undefined() { 1 } else { vm.to_length(args[0])? };
    let mut result = Appender::new(vm, source)?;
    result.append_elements(vm, source, length, depth)?;
    Ok(result.target.into())
}

pub fn flat_map(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let visitor = Visitor::new(vm, args)?;
    let mut result = Appender::new(vm, visitor.source)?;
    visitor.for_each(vm, |vm, _, _, mapped| result.append_flattened(vm, mapped, 1))?;
    Ok(result.target.into())
}

pub fn concat(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let first = this_object(vm, args)?;
    let mut result = Appender::new(vm, first)?;
    if let Some(array) = as_dense(vm, result.target, 0) {
        let room = |part: &Item| {
            part.as_array()
                .map_or(1, |part| part.readable_elements().capacity().min(part.length() as usize))
        };
        let room = room(&first.into()) + args.values.iter().map(room).sum::<usize>();
        vm.reserve_elements(array.object(), room)?;
    }
    for &part in [first.into()].iter().chain(args.values) {
        match spreadable(vm, part)? {
            Some(source) => result.append_with_holes(vm, source)?,
            None => result.append(vm, part)?,
        }
    }
    set_length(vm, result.target, result.length)?;
    Ok(result.target.into())
}

/// IsConcatSpreadable.
fn spreadable(vm: &mut Vm, part: Item) -> JsResult<Option<Object>> {
    let Some(object) = part.as_object() else { return Ok(None) };
    let flag = vm.get(object, vm.symbols.is_concat_spreadable)?;
    let spreads = if flag.is_undefined() { vm.is_array(part)? } else { flag.is_truthy() };
    Ok(spreads.then_some(object))
}

/// A result of the original's species, which grows at its end.
struct Appender {
    target: Object,
    length: u64,
}

impl Appender {
    fn new(vm: &mut Vm, original: Object) -> JsResult<Appender> {
        Ok(Appender { target: species_create(vm, original, 0)?, length: 0 })
    }

    #[inline]
    fn append(&mut self, vm: &mut Vm, value: Item) -> JsResult<()> {
        self.length = check_length(vm, self.length + 1)?;
        define_element(vm, self.target, self.length - 1, value)
    }

    fn append_with_holes(&mut self, vm: &mut Vm, source: Object) -> JsResult<()> {
        let (start, count) = (self.length, vm.length_of_array_like(source)?);
        self.length = check_length(vm, start + count)?;
        if let (Some(from), Some(to)) =
            (as_readable(vm, source, count), as_dense(vm, self.target, start))
        {
            to.resize(vm, self.length as usize)?;
            to.elements().copy_from(vm, start as usize, from, 0..count as usize);
            return Ok(());
        }
        copy_elements(vm, source, 0..count, self.target, start)
    }

    /// FlattenIntoArray.
    fn append_elements(
        &mut self,
        vm: &mut Vm,
        source: Object,
        length: u64,
        depth: u64,
    ) -> JsResult<()> {
        vm.check_stack()?;
        let mut cursor = Cursor::forward(0..length);
        while let Some((_, value)) = cursor.next_element(vm, source)? {
            self.append_flattened(vm, value, depth)?;
        }
        Ok(())
    }

    #[inline]
    fn append_flattened(&mut self, vm: &mut Vm, value: Item, depth: u64) -> JsResult<()> {
        match value.as_object() {
            Some(inner) if depth > 0 && vm.is_array(value)? => {
                let length = vm.length_of_array_like(inner)?;
                self.append_elements(vm, inner, length, depth - 1)
            }
            _ => self.append(vm, value),
        }
    }
}

pub fn slice(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (source, length) = Object::from_this(vm, args)?;
    let start = vm.to_relative_index(args[0], length, 0)?;
    let end = vm.to_relative_index(args[1], length, length)?;
    copy_of_range(vm, source, length, start..end.max(start))
}

/// A new array, of the source's species, with the elements and the holes of this range.
#[inline]
pub fn copy_of_range(
    vm: &mut Vm,
    source: Object,
    length: u64,
    range: Range<u64>,
) -> JsResult<Item> {
    let count = range.end - range.start;
    if vm.has_plain_species(source)
        && let Some(elements) = as_readable(vm, source, length)
    {
        let elements = vm.sliced_buffer(elements, range.start as usize..range.end as usize);
        return Ok(vm.new_array_from_buffer(elements, count as u32).into());
    }
    let result = species_create(vm, source, count)?;
    copy_elements(vm, source, range, result, 0)?;
    set_length(vm, result, count)?;
    Ok(result.into())
}

fn copy_elements(
    vm: &mut Vm,
    source: Object,
    range: Range<u64>,
    target: Object,
    start: u64,
) -> JsResult<()> {
    let mut cursor = Cursor::forward(range.clone());
    while let Some((index, value)) = cursor.next_element(vm, source)? {
        define_element(vm, target, start + (index - range.start), value)?;
    }
    Ok(())
}

pub fn to_reversed(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (source, length) = Object::from_this(vm, args)?;
    let result = empty_array_with_room(vm, length)?;
    push_values(vm, result, source, Cursor::new(0..length, Direction::Backward))?;
    Ok(result.into())
}

pub fn to_spliced(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (source, length) = Object::from_this(vm, args)?;
    let range = spliced_range(vm, args, length)?;
    copy_with_replacement(vm, source, length, range, args.rest(2))
}

pub fn with(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (source, length) = Object::from_this(vm, args)?;
    let relative = vm.to_integer_or_infinity(args[0])?;
    let Some(index) = index_within(relative, length) else {
        let shown = vm.describe(relative.into());
        return vm.throw_range_error(format!("Invalid index : {shown}"));
    };
    copy_with_replacement(vm, source, length, index..index + 1, &[args[1]])
}

fn copy_with_replacement(
    vm: &mut Vm,
    source: Object,
    length: u64,
    range: Range<u64>,
    values: &[Item],
) -> JsResult<Item> {
    let new_length = check_length(vm, length - (range.end - range.start) + values.len() as u64)?;
    let result = empty_array_with_room(vm, new_length)?;
    push_values(vm, result, source, Cursor::forward(0..range.start))?;
    values.iter().try_for_each(|&value| result.push(vm, value))?;
    push_values(vm, result, source, Cursor::forward(range.end..length))?;
    Ok(result.into())
}

/// For a plain array that is to have no holes.
pub fn empty_array_with_room(vm: &mut Vm, room: u64) -> JsResult<Array> {
    let array = vm.new_array(&[]);
    vm.reserve_elements(array.object(), room as usize)?;
    Ok(array)
}

#[inline]
fn push_values(vm: &mut Vm, target: Array, source: Object, indices: Cursor) -> JsResult<()> {
    for index in indices {
        let value = source.value_at(vm, index)?;
        target.push(vm, value)?;
    }
    Ok(())
}
