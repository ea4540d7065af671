//! The iterators of arrays, of typed arrays, and of anything else with a length.

use super::binary::typed_array::TypedArray;
use super::iterator;
use super::sequence::Sequence;
use crate::{
    Args, Class, Instance, Intrinsic, Item, Iteration, JsResult, Member, Object, Vm, trace_fields,
};

pub static PROTOTYPE: Intrinsic = Intrinsic::object("Array Iterator")
    .inheriting(&iterator::PROTOTYPE)
    .with(&[Member::object("next", &NEXT), Member::tag("Array Iterator")]);

pub static NEXT: Intrinsic = Intrinsic::function("next", 0, next);

/// `Array.prototype.values`, which `arguments` objects have too.
pub static VALUES: Intrinsic =
    Intrinsic::function("values", 0, |vm, args| iterate_this(vm, args, Yield::Values));

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Yield {
    Keys,
    Values,
    Entries,
}

#[derive(Clone, Copy)]
struct ArrayIterator {
    /// `None` once it is done.
    source: Option<Object>,
    index: u64,
    yields: Yield,
}

trace_fields!(ArrayIterator: source);

impl Class for ArrayIterator {
    const NAME: &str = "Array Iterator";
    const NEXT_VALUE: Option<fn(&mut Vm, Iteration) -> Option<JsResult<Item>>> =
        Some(|vm, iteration| {
            let iterator = iteration.iterator.downcast()?;
            (iteration.next == vm.intrinsic(&NEXT).into()).then(|| next_value(vm, iterator))
        });
}

/// CreateArrayIterator.
pub fn create(vm: &mut Vm, source: Object, yields: Yield) -> Item {
    let prototype = vm.intrinsic(&PROTOTYPE);
    vm.new_instance(prototype, ArrayIterator { source: Some(source), index: 0, yields }).into()
}

/// The iterator of a loop that has so far done without one.
pub fn values_from(vm: &mut Vm, source: Object, index: u64) -> Object {
    let prototype = vm.intrinsic(&PROTOTYPE);
    let state = ArrayIterator { source: Some(source), index, yields: Yield::Values };
    vm.new_instance(prototype, state).object()
}

pub fn keys(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    iterate_this(vm, args, Yield::Keys)
}

pub fn entries(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    iterate_this(vm, args, Yield::Entries)
}

fn iterate_this(vm: &mut Vm, args: &Args, yields: Yield) -> JsResult<Item> {
    let source = vm.to_object(args.this)?;
    Ok(create(vm, source, yields))
}

fn next(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let iterator = vm.this_instance(args)?;
    let value = next_value(vm, iterator)?.present();
    Ok(vm.new_iterator_result(value.unwrap_or_default(), value.is_none()))
}

/// A hole at the end.
#[inline(always)]
fn next_value(vm: &mut Vm, iterator: Instance<ArrayIterator>) -> JsResult<Item> {
    let ArrayIterator { source, index, yields } = *iterator.data(vm);
    let Some(source) = source else { return Ok(Item::HOLE) };
    let view = source.downcast::<TypedArray>();
    let length = match view {
        Some(view) => view.validate(vm)?,
        None => vm.length_of_array_like(source)?,
    };
    if index >= length {
        iterator.data_mut(vm).source = None;
        return Ok(Item::HOLE);
    }
    iterator.data_mut(vm).index += 1;
    if yields == Yield::Keys {
        return Ok(index.into());
    }
    let value = match view {
        Some(view) => view.value_at(vm, index)?,
        None => source.value_at(vm, index)?,
    };
    Ok(if yields == Yield::Values { value } else { vm.new_array(&[index.into(), value]).into() })
}
