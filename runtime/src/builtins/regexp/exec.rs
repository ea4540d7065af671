//! One match: `exec`, `test`, what they do to `lastIndex`, and the array that describes a match.

use std::ops::Range;

use nanojs_regexp::{Flags, Match};

use super::legacy::LastMatch;
use super::pattern::Pattern;
use super::{Pristine, RegExp, flags, pristine};
use crate::{
    Args, Attributes, ElementKind, FlatString, Instance, Item, JsResult, Object, Payload, Vm,
};

pub fn exec(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let regexp = vm.this_instance(args)?;
    let subject = vm.to_flat_string(args[0])?;
    Ok(builtin_exec(vm, regexp, subject)?.map_or(Item::NULL, Item::from))
}

pub fn test(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (regexp, subject) = regexp_and_subject(vm, args)?;
    Ok(match pristine(vm, regexp) {
        Some(regexp) => regexp.next_match(vm, subject, &mut Match::default())?,
        None => regexp_exec(vm, regexp, subject)?.is_some(),
    }
    .into())
}

/// The first steps of the methods that work on any object.
#[inline]
pub fn regexp_and_subject(vm: &mut Vm, args: &Args) -> JsResult<(Object, FlatString)> {
    let Some(regexp) = args.this.as_object() else { return vm.throw_incompatible_receiver(args) };
    Ok((regexp, vm.to_flat_string(args[0])?))
}

/// RegExpExec: calls the object's `exec`, whatever that is.
pub fn regexp_exec(vm: &mut Vm, regexp: Object, subject: FlatString) -> JsResult<Option<Object>> {
    if pristine(vm, regexp).is_none()
        && let Some(exec) = vm.get(regexp, vm.names.exec)?.as_function()
    {
        let result = vm.call(exec, regexp.into(), &[subject.into()])?;
        return if result.is_null() { Ok(None) } else { vm.require_object(result).map(Some) };
    }
    match regexp.downcast() {
        Some(regexp) => builtin_exec(vm, regexp, subject),
        None => vm.throw_not_a(regexp.into(), "a RegExp"),
    }
}

/// RegExpBuiltinExec.
fn builtin_exec(
    vm: &mut Vm,
    regexp: Instance<RegExp>,
    subject: FlatString,
) -> JsResult<Option<Object>> {
    let found = &mut Match::default();
    if let Some(regexp) = pristine(vm, *regexp) {
        let is_found = regexp.next_match(vm, subject, found)?;
        return Ok(is_found.then(|| new_result(vm, regexp.pattern, found, subject)));
    }
    let last_index = get_last_index(vm, *regexp)?;
    let pattern = regexp.data(vm).pattern;
    let flags = pattern.data(vm).flags;
    let is_found =
        find(vm, pattern, subject, if uses_last_index(flags) { last_index } else { 0 }, found)?;
    if uses_last_index(flags) {
        let end = if is_found { found.range().end } else { 0 };
        vm.set(*regexp, vm.names.last_index, end.into())?;
    }
    Ok(is_found.then(|| new_result(vm, pattern, found, subject)))
}

impl Pristine {
    /// RegExpBuiltinExec, without the array.
    #[inline]
    pub(super) fn next_match(
        self,
        vm: &mut Vm,
        subject: FlatString,
        found: &mut Match,
    ) -> JsResult<bool> {
        if !uses_last_index(self.flags) {
            return find(vm, self.pattern, subject, 0, found);
        }
        let is_found = find(vm, self.pattern, subject, self.last_index, found)?;
        self.set_last_index(vm, if is_found { found.range().end } else { 0 });
        Ok(is_found)
    }

    /// Gives `visit` each match of a global regexp.
    pub(super) fn for_each_match(
        self,
        vm: &mut Vm,
        subject: FlatString,
        mut visit: impl FnMut(&mut Vm, &Match) -> JsResult<()>,
    ) -> JsResult<()> {
        self.set_last_index(vm, 0);
        let (mut from, found) = (0, &mut Match::default());
        while find(vm, self.pattern, subject, from, found)? {
            visit(vm, found)?;
            let Range { start, end } = found.range();
            from = if start == end { advance(subject, end, self.flags) } else { end };
        }
        Ok(())
    }

    #[inline]
    fn set_last_index(self, vm: &mut Vm, index: usize) {
        self.regexp.overflow().set(vm, 0, index.into());
    }
}

/// Every match is made here, so that `RegExp.$1` can tell of the last.
#[inline]
pub fn find(
    vm: &mut Vm,
    pattern: Payload<Pattern>,
    subject: FlatString,
    from: usize,
    found: &mut Match,
) -> JsResult<bool> {
    let is_found = pattern.find(vm, subject, from, found)?;
    if is_found {
        vm.regexps.last_match = Some(LastMatch::new(pattern, subject, found.range().start));
    }
    Ok(is_found)
}

fn uses_last_index(flags: Flags) -> bool {
    flags.has('g') || flags.has('y')
}

/// AdvanceStringIndex.
#[inline]
pub fn advance(subject: FlatString, index: usize, flags: Flags) -> usize {
    let is_by_code_point = flags.is_unicode() && index < subject.len();
    index + if is_by_code_point { subject.units().code_point_at(index).1 } else { 1 }
}

pub fn get_last_index(vm: &mut Vm, regexp: Object) -> JsResult<usize> {
    let last_index = vm.get(regexp, vm.names.last_index)?;
    Ok(vm.to_length(last_index)? as usize)
}

/// The object's `flags` property, as text.
pub fn get_flags(vm: &mut Vm, regexp: Object) -> JsResult<(Item, Flags)> {
    let text = vm.get(regexp, vm.names.flags)?;
    let text = vm.to_string(text)?;
    Ok((text.into(), flags::mentioned_in(vm, text)))
}

/// What a global search does after each result: it reads the matched text, and steps past an empty one.
pub fn step_past(
    vm: &mut Vm,
    regexp: Object,
    subject: FlatString,
    flags: Flags,
    result: Object,
) -> JsResult<Item> {
    let matched = vm.get(result, 0u32)?;
    let matched = vm.to_string(matched)?;
    if matched.is_empty() {
        let next = advance(subject, get_last_index(vm, regexp)?, flags);
        vm.set(regexp, vm.names.last_index, next.into())?;
    }
    Ok(matched.into())
}

/// The text of a group, or undefined if it took no part in the match.
#[inline]
pub fn captured(vm: &mut Vm, subject: FlatString, range: Option<Range<usize>>) -> Item {
    range.map_or(Item::UNDEFINED, |range| vm.substring(*subject, range).into())
}

/// The `groups` object of a match, or undefined if its pattern names none.
#[inline]
pub fn named_captures(
    vm: &mut Vm,
    pattern: Payload<Pattern>,
    found: &Match,
    subject: FlatString,
) -> Item {
    by_name(vm, pattern, found, |vm, range| captured(vm, subject, range))
}

#[inline]
fn by_name(
    vm: &mut Vm,
    pattern: Payload<Pattern>,
    found: &Match,
    value: impl Fn(&mut Vm, Option<Range<usize>>) -> Item,
) -> Item {
    if pattern.data(vm).regexp.names().is_empty() {
        return Item::UNDEFINED;
    }
    let (regexp, groups) = (pattern.data(vm).regexp.clone(), vm.new_object_with_prototype(None));
    for it in regexp.names() {
        let value = value(vm, it.groups.iter().find_map(|&group| found.group(group as usize)));
        vm.initialize_property(groups, &*it.name, value, Attributes::ALL);
    }
    groups.into()
}

fn by_number(
    vm: &mut Vm,
    found: &Match,
    value: impl Fn(&mut Vm, Option<Range<usize>>) -> Item,
) -> Object {
    let elements = vm.new_buffer(ElementKind::Generic, &[], found.groups().len());
    for (index, range) in found.groups().enumerate() {
        let value = value(vm, range);
        elements.set(vm, index, value);
    }
    vm.new_array_from_buffer(elements, found.groups().len() as u32).object()
}

fn new_result(
    vm: &mut Vm,
    pattern: Payload<Pattern>,
    found: &Match,
    subject: FlatString,
) -> Object {
    let result = by_number(vm, found, |vm, range| captured(vm, subject, range));
    let values =
        [found.range().start.into(), subject.into(), named_captures(vm, pattern, found, subject)];
    if let Some(shape) = vm.regexps.result_shape {
        vm.initialize_properties(result, shape, &values);
    } else {
        for (key, value) in
            [vm.names.index, vm.names.input, vm.names.groups].into_iter().zip(values)
        {
            vm.initialize_property(result, key, value, Attributes::ALL);
        }
        vm.regexps.result_shape = Some(result.shape());
    }
    if pattern.data(vm).flags.has('d') {
        let indices = new_indices(vm, pattern, found);
        vm.initialize_property(result, "indices", indices.into(), Attributes::ALL);
    }
    result
}

/// MakeMatchIndicesIndexPairArray.
fn new_indices(vm: &mut Vm, pattern: Payload<Pattern>, found: &Match) -> Object {
    let pair = |vm: &mut Vm, range: Option<Range<usize>>| {
        range.map_or(Item::UNDEFINED, |range| {
            vm.new_array(&[range.start.into(), range.end.into()]).into()
        })
    };
    let (indices, groups) = (by_number(vm, found, pair), by_name(vm, pattern, found, pair));
    vm.initialize_property(indices, vm.names.groups, groups, Attributes::ALL);
    indices
}
