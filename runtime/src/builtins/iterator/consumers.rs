//! The methods of `Iterator.prototype` that run the iterator at once.

use super::{begin, direct, this_object};
use crate::{Args, Item, JsResult, Thrown, Vm};

pub fn to_array(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let source = this_object(vm, args).and_then(|this| direct(vm, this))?;
    let array = vm.new_array(&[]);
    while let Some(value) = vm.step_iterator(source)? {
        array.push(vm, value)?;
    }
    Ok(array.into())
}

pub fn reduce(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (source, reducer) = begin(vm, args, Vm::require_function)?;
    let has_start = args.len() > 1;
    let Some(mut total) = (if has_start { Some(args[1]) } else { vm.step_iterator(source)? })
    else {
        return vm.throw_type_error("Reduce of a done iterator with no initial value");
    };
    let mut index = u64::from(!has_start);
    while let Some(value) = vm.step_iterator(source)? {
        let result = vm.call(reducer, Item::UNDEFINED, &[total, value, index.into()]);
        total = result.or_else(|Thrown| vm.close_iterator_on_unwind(source.iterator))?;
        index += 1;
    }
    Ok(total)
}

pub fn for_each(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    search(vm, args, |_| false).map(|_| Item::UNDEFINED)
}

pub fn some(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(search(vm, args, Item::is_truthy)?.is_some().into())
}

pub fn every(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(search(vm, args, |answer| !answer.is_truthy())?.is_none().into())
}

pub fn find(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(search(vm, args, Item::is_truthy)?.unwrap_or_default())
}

/// The first value for which the callback's answer `ends` the search.
fn search(vm: &mut Vm, args: &Args, ends: fn(Item) -> bool) -> JsResult<Option<Item>> {
    let (source, callback) = begin(vm, args, Vm::require_function)?;
    let mut index = 0u64;
    while let Some(value) = vm.step_iterator(source)? {
        let answer = vm.call(callback, Item::UNDEFINED, &[value, index.into()]);
        if ends(answer.or_else(|Thrown| vm.close_iterator_on_unwind(source.iterator))?) {
            vm.close_iterator(source.iterator)?;
            return Ok(Some(value));
        }
        index += 1;
    }
    Ok(None)
}
