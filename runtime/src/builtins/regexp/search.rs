//! `RegExp.prototype[Symbol.match]` and `[Symbol.search]`.

use nanojs_regexp::Match;

use super::exec::{captured, find, get_flags, regexp_and_subject, regexp_exec, step_past};
use super::pristine;
use crate::{Args, Item, JsResult, Vm};

pub fn match_(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (regexp, subject) = regexp_and_subject(vm, args)?;
    let pristine = pristine(vm, regexp);
    let flags = match pristine {
        Some(regexp) => regexp.flags,
        None => get_flags(vm, regexp)?.1,
    };
    if !flags.has('g') {
        return Ok(regexp_exec(vm, regexp, subject)?.map_or(Item::NULL, Item::from));
    }
    let matches = vm.new_array(&[]);
    if let Some(regexp) = pristine {
        regexp.for_each_match(vm, subject, |vm, found| {
            let matched = captured(vm, subject, found.group(0));
            matches.push(vm, matched)
        })?;
    } else {
        vm.set(regexp, vm.names.last_index, Item::int(0))?;
        while let Some(result) = regexp_exec(vm, regexp, subject)? {
            let matched = step_past(vm, regexp, subject, flags, result)?;
            matches.push(vm, matched)?;
        }
    }
    Ok(if matches.length() == 0 { Item::NULL } else { matches.into() })
}

pub fn search(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (regexp, subject) = regexp_and_subject(vm, args)?;
    if let Some(regexp) = pristine(vm, regexp) {
        let found = &mut Match::default();
        let is_found = find(vm, regexp.pattern, subject, 0, found)?;
        return Ok(if is_found { found.range().start.into() } else { Item::int(-1) });
    }
    let last_index = vm.names.last_index;
    let before = vm.get(regexp, last_index)?;
    if !vm.same_value(before, Item::int(0)) {
        vm.set(regexp, last_index, Item::int(0))?;
    }
    let result = regexp_exec(vm, regexp, subject)?;
    let after = vm.get(regexp, last_index)?;
    if !vm.same_value(before, after) {
        vm.set(regexp, last_index, before)?;
    }
    result.map_or(Ok(Item::int(-1)), |result| vm.get(result, vm.names.index))
}
