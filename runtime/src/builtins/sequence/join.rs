//! The methods that make one string of all the elements.

use super::{Cursor, Sequence};
use crate::{Args, FlatString, Item, JsResult, Object, StringBuilder, Vm, number, trace_fields};

/// The objects that are being joined, outermost first.
#[derive(Default)]
struct Joining(Vec<Object>);
trace_fields!(Joining: 0);

pub fn join<S: Sequence>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (source, length) = S::from_this(vm, args)?;
    let separator = if args[0].is_undefined() { comma(vm) } else { vm.to_flat_string(args[0])? };
    unless_cyclic(vm, source.as_object(), |vm| {
        join_with(vm, source, length, separator, |_, element| Ok(element))
    })
}

pub fn to_locale_string<S: Sequence>(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (source, length) = S::from_this(vm, args)?;
    let (separator, method) = (comma(vm), vm.key("toLocaleString"));
    unless_cyclic(vm, source.as_object(), |vm| {
        join_with(vm, source, length, separator, |vm, element| {
            vm.invoke(element, method, &[args[0], args[1]])
        })
    })
}

fn comma(vm: &mut Vm) -> FlatString {
    vm.unit_string(b','.into()).flatten(vm)
}

/// By the standard an array that contains itself overflows the stack. Every engine leaves it out instead.
fn unless_cyclic(
    vm: &mut Vm,
    object: Object,
    join: impl FnOnce(&mut Vm) -> JsResult<Item>,
) -> JsResult<Item> {
    let Joining(open) = vm.state();
    if open.contains(&object) {
        return Ok(vm.empty_string().into());
    }
    open.push(object);
    let result = join(vm);
    vm.state::<Joining>().0.pop();
    result
}

fn join_with(
    vm: &mut Vm,
    source: impl Sequence,
    length: u64,
    separator: FlatString,
    convert: impl Fn(&mut Vm, Item) -> JsResult<Item>,
) -> JsResult<Item> {
    vm.check_string_length(separator.len().saturating_mul(length.saturating_sub(1) as usize))?;
    let mut text = StringBuilder::new();
    let mut cursor = Cursor::forward(0..length);
    while let Some(index) = cursor.next().filter(|_| !text.is_too_long()) {
        if index > 0 {
            text.push_units(separator.units());
        }
        let element = source.value_at(vm, index)?;
        if !element.is_nullish() {
            let shown = convert(vm, element)?;
            match shown.as_number() {
                Some(value) => number::with_text(value, |digits| text.push_str(digits)),
                None => text.push_string(vm.to_string(shown)?),
            }
        } else if separator.is_empty() {
            cursor.skip_gap(vm, source.as_object());
        }
    }
    Ok(text.finish(vm)?.into())
}
