//! `RegExp.prototype[Symbol.split]`.

use std::ops::Range;

use nanojs_regexp::{Flags, Match};

use super::exec::{
    advance, captured, find, get_flags, get_last_index, regexp_and_subject, regexp_exec,
};
use super::{CONSTRUCTOR, Pristine, pristine};
use crate::{Args, Array, FlatString, Item, JsResult, Object, Vm};

pub fn split(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (regexp, subject) = regexp_and_subject(vm, args)?;
    let is_quick =
        |regexp: &Pristine| !regexp.flags.has('y') && !args[1].is_object() && !subject.is_empty();
    if let Some(regexp) = pristine(vm, regexp).filter(is_quick) {
        let parts = Parts::new(vm, subject, args[1])?;
        return parts.split_by_searching(vm, regexp);
    }
    let constructor = vm.species_constructor(regexp, &CONSTRUCTOR)?;
    let (mut flags_text, flags) = get_flags(vm, regexp)?;
    if !flags.has('y') {
        let sticky = vm.new_string("y");
        flags_text = vm.add(flags_text, sticky.into())?;
    }
    let splitter = vm.construct(constructor, &[regexp.into(), flags_text])?;
    Parts::new(vm, subject, args[1])?.split_by_trying(vm, splitter, flags)
}

struct Parts {
    subject: FlatString,
    array: Array,
    limit: u32,
    /// Where the next part starts.
    start: usize,
}

impl Parts {
    fn new(vm: &mut Vm, subject: FlatString, limit: Item) -> JsResult<Parts> {
        let limit = if limit.is_undefined() { u32::MAX } else { vm.to_uint32(limit)? };
        Ok(Parts { subject, array: vm.new_array(&[]), limit, start: 0 })
    }

    fn split_by_searching(mut self, vm: &mut Vm, regexp: Pristine) -> JsResult<Item> {
        let (mut from, found) = (0, &mut Match::default());
        while !self.is_full()
            && from < self.subject.len()
            && find(vm, regexp.pattern, self.subject, from, found)?
            && let Range { start, end } = found.range()
            && start < self.subject.len()
        {
            if end == self.start {
                from = advance(self.subject, from, regexp.flags);
                continue;
            }
            self.end_part(vm, start)?;
            (from, self.start) = (end, end);
            for range in found.groups().skip(1) {
                let capture = captured(vm, self.subject, range);
                self.push(vm, capture)?;
            }
        }
        self.finish(vm)
    }

    /// The standard's way: a sticky copy of the regexp is tried at each position.
    fn split_by_trying(mut self, vm: &mut Vm, splitter: Object, flags: Flags) -> JsResult<Item> {
        if self.is_full()
            || (self.subject.is_empty() && regexp_exec(vm, splitter, self.subject)?.is_some())
        {
            return Ok(self.array.into());
        }
        let mut position = 0;
        while !self.is_full() && position < self.subject.len() {
            vm.set(splitter, vm.names.last_index, position.into())?;
            if let Some(result) = regexp_exec(vm, splitter, self.subject)?
                && let end = get_last_index(vm, splitter)?.min(self.subject.len())
                && end != self.start
            {
                self.end_part(vm, position)?;
                (position, self.start) = (end, end);
                self.push_captures(vm, result)?;
            } else {
                position = advance(self.subject, position, flags);
            }
        }
        self.finish(vm)
    }

    fn push_captures(&self, vm: &mut Vm, result: Object) -> JsResult<()> {
        let length = if self.is_full() { 0 } else { vm.length_of_array_like(result)? };
        for number in (1..length).take_while(|_| !self.is_full()) {
            let capture = vm.get(result, number)?;
            self.push(vm, capture)?;
        }
        Ok(())
    }

    fn is_full(&self) -> bool {
        self.array.length() >= self.limit
    }

    fn push(&self, vm: &mut Vm, part: Item) -> JsResult<()> {
        if self.is_full() { Ok(()) } else { self.array.push(vm, part) }
    }

    fn end_part(&self, vm: &mut Vm, end: usize) -> JsResult<()> {
        let part = vm.substring(*self.subject, self.start..end);
        self.push(vm, part.into())
    }

    fn finish(self, vm: &mut Vm) -> JsResult<Item> {
        self.end_part(vm, self.subject.len())?;
        Ok(self.array.into())
    }
}
