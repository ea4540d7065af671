//! `RegExp.$1` and its kin, which describe the last match. Few programs ask, so it is made again if one does.

use std::ops::Range;

use nanojs_regexp::Match;

use super::pattern::Pattern;
use crate::{Args, FlatString, Item, JsResult, JsString, Member, Payload, Vm, trace_fields};

/// All the members of `RegExp`. Only the first two are not legacy.
pub const CONSTRUCTOR_MEMBERS: &[Member] = &[
    Member::species(),
    Member::method("escape", 1, super::escape::escape),
    Member::accessor("input", input, set_input),
    Member::accessor("$_", input, set_input),
    Member::getter("lastMatch", group::<0>),
    Member::getter("$&", group::<0>),
    Member::getter("lastParen", last_group),
    Member::getter("$+", last_group),
    Member::getter("leftContext", left_context),
    Member::getter("$`", left_context),
    Member::getter("rightContext", right_context),
    Member::getter("$'", right_context),
    Member::getter("$1", group::<1>),
    Member::getter("$2", group::<2>),
    Member::getter("$3", group::<3>),
    Member::getter("$4", group::<4>),
    Member::getter("$5", group::<5>),
    Member::getter("$6", group::<6>),
    Member::getter("$7", group::<7>),
    Member::getter("$8", group::<8>),
    Member::getter("$9", group::<9>),
];

#[derive(Clone, Copy)]
pub struct LastMatch {
    pattern: Payload<Pattern>,
    subject: JsString,
    start: usize,
    /// The subject, unless the program has assigned something else to `RegExp.input`.
    input: JsString,
}

trace_fields!(LastMatch: pattern, subject, input);

impl LastMatch {
    #[inline]
    pub fn new(pattern: Payload<Pattern>, subject: FlatString, start: usize) -> LastMatch {
        LastMatch { pattern, subject: *subject, start, input: *subject }
    }
}

fn input(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    Ok(vm.regexps.last_match.map_or(vm.empty_string(), |last| last.input).into())
}

fn set_input(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let input = vm.to_string(args[0])?;
    vm.regexps.last_match.iter_mut().for_each(|last| last.input = input);
    Ok(Item::UNDEFINED)
}

fn group<const NUMBER: usize>(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    part_of_subject(vm, |found, _| found.group(NUMBER))
}

fn last_group(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    part_of_subject(vm, |found, _| found.groups().skip(1).last()?)
}

fn left_context(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    part_of_subject(vm, |found, _| Some(0..found.range().start))
}

fn right_context(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    part_of_subject(vm, |found, length| Some(found.range().end..length))
}

fn part_of_subject(vm: &mut Vm, part: fn(&Match, usize) -> Option<Range<usize>>) -> JsResult<Item> {
    let Some(last) = vm.regexps.last_match else { return Ok(vm.empty_string().into()) };
    let subject = last.subject.flatten(vm);
    let found = &mut Match::default();
    let is_found = last.pattern.find(vm, subject, last.start, found)?;
    let range = is_found.then(|| part(found, subject.len())).flatten();
    Ok(vm.substring(*subject, range.unwrap_or(0..0)).into())
}
