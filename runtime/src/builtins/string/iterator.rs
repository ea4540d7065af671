//! The iterator over a string's code points.

use super::this_string;
use crate::builtins::iterator;
use crate::{
    Args, Class, Instance, Intrinsic, Item, Iteration, JsResult, JsString, Member, Object, Vm,
    trace_fields,
};

pub static PROTOTYPE: Intrinsic = Intrinsic::object("String Iterator")
    .inheriting(&iterator::PROTOTYPE)
    .with(&[Member::object("next", &NEXT), Member::tag("String Iterator")]);

pub static NEXT: Intrinsic = Intrinsic::function("next", 0, next);

/// `String.prototype[Symbol.iterator]`.
pub static CREATE: Intrinsic = Intrinsic::function("@@iterator", 0, create);

#[derive(Clone, Copy)]
struct StringIterator {
    string: JsString,
    index: usize,
}

trace_fields!(StringIterator: string);

impl Class for StringIterator {
    const NAME: &str = "String Iterator";
    const NEXT_VALUE: Option<fn(&mut Vm, Iteration) -> Option<JsResult<Item>>> =
        Some(|vm, iteration| {
            let iterator = iteration.iterator.downcast()?;
            (iteration.next == vm.intrinsic(&NEXT).into()).then(|| Ok(next_value(vm, iterator)))
        });
}

fn create(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let string = *this_string(vm, args)?;
    Ok(starting_at(vm, string, 0).into())
}

/// `index` counts code units, and is at most the length.
pub fn starting_at(vm: &mut Vm, string: JsString, index: usize) -> Object {
    let prototype = vm.intrinsic(&PROTOTYPE);
    vm.new_instance(prototype, StringIterator { string, index }).object()
}

fn next(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let iterator = vm.this_instance(args)?;
    let value = next_value(vm, iterator).present();
    Ok(vm.new_iterator_result(value.unwrap_or_default(), value.is_none()))
}

/// A hole at the end.
fn next_value(vm: &mut Vm, iterator: Instance<StringIterator>) -> Item {
    let StringIterator { string, index } = *iterator.data(vm);
    if index == string.len() {
        return Item::HOLE;
    }
    let string = string.flatten(vm);
    let end = index + string.units().code_point_at(index).1;
    iterator.data_mut(vm).index = end;
    vm.new_string_from_units(string.units().slice(index..end)).into()
}
