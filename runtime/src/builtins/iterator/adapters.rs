//! The methods of `Iterator.prototype` that give another iterator.

use super::helper::{self, Helper, Step};
use super::{begin, flattenable};
use crate::number::MAX_SAFE_INTEGER;
use crate::{Args, Instance, Item, Iteration, JsResult, Thrown, Vm};

pub fn map(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    with_callback(vm, args, |vm, helper| Ok(visit_next(vm, helper)?.map(|(_, mapped)| mapped)))
}

pub fn filter(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    with_callback(vm, args, |vm, helper| {
        while let Some((value, is_kept)) = visit_next(vm, helper)? {
            if is_kept.is_truthy() {
                return Ok(Some(value));
            }
        }
        Ok(None)
    })
}

pub fn flat_map(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    with_callback(vm, args, |vm, helper| {
        let outer = source(vm, helper).iterator;
        loop {
            if let Some(inner) = helper.data(vm).inner {
                let next = vm.step_iterator(inner);
                if let Some(value) = next.or_else(|Thrown| vm.close_iterator_on_unwind(outer))? {
                    return Ok(Some(value));
                }
            }
            let Some((_, mapped)) = visit_next(vm, helper)? else { return Ok(None) };
            // A string is iterable, but is more likely a mistake here.
            let inner = vm.require_object(mapped).and_then(|_| flattenable(vm, mapped));
            let inner = inner.or_else(|Thrown| vm.close_iterator_on_unwind(outer))?;
            helper.data_mut(vm).inner = Some(inner);
        }
    })
}

pub fn take(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    with_limit(vm, args, |vm, helper| {
        let source = source(vm, helper);
        match count_down(vm, helper) {
            true => vm.step_iterator(source),
            false => vm.close_iterator(source.iterator).map(|()| None),
        }
    })
}

pub fn drop(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    with_limit(vm, args, |vm, helper| {
        let source = source(vm, helper);
        while count_down(vm, helper) {
            // The value is not read.
            let result = vm.call(source.next, source.iterator.into(), &[])?;
            let result = vm.require_iterator_result(result)?;
            if vm.get(result, vm.names.done)?.is_truthy() {
                return Ok(None);
            }
        }
        vm.step_iterator(source)
    })
}

fn with_callback(vm: &mut Vm, args: &Args, step: Step) -> JsResult<Item> {
    let (source, callback) = begin(vm, args, Vm::require_function)?;
    Ok(helper::create(vm, step, Some(source), callback.into(), 0.0))
}

fn with_limit(vm: &mut Vm, args: &Args, step: Step) -> JsResult<Item> {
    let (source, limit) = begin(vm, args, |vm, limit| match vm.to_number(limit)?.trunc() {
        number @ (0.0..=MAX_SAFE_INTEGER | f64::INFINITY) => Ok(number),
        _ => vm.throw_range_error(
            "The limit must be a safe integer that is not negative, or Infinity",
        ),
    })?;
    Ok(helper::create(vm, step, Some(source), Item::UNDEFINED, limit))
}

fn source(vm: &Vm, helper: Instance<Helper>) -> Iteration {
    helper.data(vm).source.expect("a method's helper has its receiver")
}

/// The source's next value, and what the callback makes of it.
fn visit_next(vm: &mut Vm, helper: Instance<Helper>) -> JsResult<Option<(Item, Item)>> {
    let source = source(vm, helper);
    let Some(value) = vm.step_iterator(source)? else { return Ok(None) };
    let Helper { argument: callback, count, .. } = *helper.data(vm);
    helper.data_mut(vm).count += 1.0;
    let result = vm.call(callback, Item::UNDEFINED, &[value, Item::number(count)]);
    Ok(Some((value, result.or_else(|Thrown| vm.close_iterator_on_unwind(source.iterator))?)))
}

/// Whether any of the limit was left.
fn count_down(vm: &mut Vm, helper: Instance<Helper>) -> bool {
    let count = &mut helper.data_mut(vm).count;
    std::mem::replace(count, (*count - 1.0).max(0.0)) > 0.0
}
