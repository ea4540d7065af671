//! `RegExp.prototype[Symbol.matchAll]` and the iterator that it gives.

use nanojs_regexp::Flags;

use super::CONSTRUCTOR;
use super::exec::{get_flags, get_last_index, regexp_and_subject, regexp_exec, step_past};
use crate::builtins::iterator;
use crate::{
    Args, Class, Instance, Intrinsic, Item, JsResult, JsString, Member, Object, Vm, trace_fields,
};

static PROTOTYPE: Intrinsic = Intrinsic::object("RegExp String Iterator")
    .inheriting(&iterator::PROTOTYPE)
    .with(&[Member::method("next", 0, next), Member::tag("RegExp String Iterator")]);

#[derive(Clone, Copy)]
struct MatchIterator {
    /// `None` once it is done.
    regexp: Option<Object>,
    subject: JsString,
    flags: Flags,
}

trace_fields!(MatchIterator: regexp, subject);

impl Class for MatchIterator {
    const NAME: &str = "RegExp String Iterator";
}

pub fn match_all(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (regexp, subject) = regexp_and_subject(vm, args)?;
    let constructor = vm.species_constructor(regexp, &CONSTRUCTOR)?;
    let (flags_text, flags) = get_flags(vm, regexp)?;
    let copy = vm.construct(constructor, &[regexp.into(), flags_text])?;
    let last_index = get_last_index(vm, regexp)?;
    vm.set(copy, vm.names.last_index, last_index.into())?;
    let prototype = vm.intrinsic(&PROTOTYPE);
    Ok(vm
        .new_instance(prototype, MatchIterator { regexp: Some(copy), subject: *subject, flags })
        .into())
}

fn next(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let iterator = vm.this_instance(args)?;
    let result = next_value(vm, iterator)?;
    Ok(vm.new_iterator_result(result.map_or(Item::UNDEFINED, Item::from), result.is_none()))
}

fn next_value(vm: &mut Vm, iterator: Instance<MatchIterator>) -> JsResult<Option<Object>> {
    let MatchIterator { regexp: Some(regexp), subject, flags } = *iterator.data(vm) else {
        return Ok(None);
    };
    let subject = subject.flatten(vm);
    let result = regexp_exec(vm, regexp, subject)?;
    match result {
        Some(result) if flags.has('g') => _ = step_past(vm, regexp, subject, flags, result)?,
        _ => iterator.data_mut(vm).regexp = None,
    }
    Ok(result)
}
