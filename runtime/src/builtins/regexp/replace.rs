//! `RegExp.prototype[Symbol.replace]`.

use nanojs_regexp::Match;

use super::exec::{
    captured, get_flags, named_captures, regexp_and_subject, regexp_exec, step_past,
};
use super::pattern::Pattern;
use super::pristine;
use crate::builtins::string::substitution::{Found, Replacement, push_result_of};
use crate::{Args, FlatString, Item, ItemList, JsResult, List, Object, Payload, StringBuilder, Vm};

pub fn replace(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (regexp, subject) = regexp_and_subject(vm, args)?;
    let mut replacer = Replacer {
        subject,
        replacement: Replacement::new(vm, args[1])?,
        output: StringBuilder::new(),
        copied: 0,
        arguments: ItemList::new(),
    };
    match pristine(vm, regexp) {
        Some(regexp) if regexp.flags.has('g') => {
            regexp.for_each_match(vm, subject, |vm, found| {
                replacer.replace_match(vm, regexp.pattern, found)
            })?;
        }
        Some(regexp) => {
            let found = &mut Match::default();
            if regexp.next_match(vm, subject, found)? {
                replacer.replace_match(vm, regexp.pattern, found)?;
            }
        }
        None => {
            for result in collect_results(vm, regexp, subject)? {
                replacer.replace_result(vm, result)?;
            }
        }
    }
    replacer.finish(vm)
}

fn collect_results(vm: &mut Vm, regexp: Object, subject: FlatString) -> JsResult<List<Object>> {
    let (_, flags) = get_flags(vm, regexp)?;
    if flags.has('g') {
        vm.set(regexp, vm.names.last_index, Item::int(0))?;
    }
    let mut results = List::new();
    while let Some(result) = regexp_exec(vm, regexp, subject)? {
        results.push(vm, result);
        if !flags.has('g') {
            break;
        }
        step_past(vm, regexp, subject, flags, result)?;
    }
    Ok(results)
}

struct Replacer {
    subject: FlatString,
    replacement: Replacement,
    output: StringBuilder,
    /// How much of the subject is dealt with.
    copied: usize,
    /// The matched text and the captures, with which the arguments of a replacement function start.
    arguments: ItemList,
}

impl Replacer {
    /// For a match of a pristine regexp. It makes no string that the replacement does not ask for.
    fn replace_match(
        &mut self,
        vm: &mut Vm,
        pattern: Payload<Pattern>,
        found: &Match,
    ) -> JsResult<()> {
        let string = self.subject;
        let (subject, position) = (string.units(), found.range().start);
        self.output.push_units(subject.slice(self.copied.min(position)..position));
        self.copied = found.range().end;
        match self.replacement {
            Replacement::Plain(text) => self.output.push_units(text.units()),
            Replacement::Template(template) => Found {
                subject,
                position,
                matched: subject.slice(found.range()),
                capture_count: found.groups().len() - 1,
                push_capture: &|output, number| {
                    output.push_units(subject.slice(found.group(number).unwrap_or(0..0)));
                },
                groups: named_captures(vm, pattern, found, string),
            }
            .substitute(vm, &mut self.output, template.units())?,
            Replacement::Function(function) => {
                self.arguments.truncate(0);
                for range in found.groups() {
                    let capture = captured(vm, string, range);
                    self.arguments.push(vm, capture);
                }
                let groups = named_captures(vm, pattern, found, string);
                self.complete_arguments(vm, position, groups);
                push_result_of(vm, &mut self.output, function, &self.arguments)?;
            }
        }
        Ok(())
    }

    /// For whatever an `exec` returned.
    fn replace_result(&mut self, vm: &mut Vm, result: Object) -> JsResult<()> {
        let (matched, position) = self.read_result(vm, result)?;
        let groups = vm.get(result, vm.names.groups)?;
        let mut text = StringBuilder::new();
        match self.replacement {
            Replacement::Function(function) => {
                self.complete_arguments(vm, position, groups);
                push_result_of(vm, &mut text, function, &self.arguments)?;
            }
            Replacement::Plain(template) | Replacement::Template(template) => Found {
                subject: self.subject.units(),
                position,
                matched: matched.units(),
                capture_count: self.arguments.len() - 1,
                push_capture: &|output, number| {
                    self.arguments[number]
                        .as_string()
                        .into_iter()
                        .for_each(|capture| output.push_string(capture));
                },
                groups: if groups.is_undefined() { groups } else { vm.to_object(groups)?.into() },
            }
            .substitute(vm, &mut text, template.units())?,
        }
        // Only an `exec` of the program's own can go backwards.
        if position >= self.copied {
            self.output.push_units(self.subject.units().slice(self.copied..position));
            self.output.push_string(text.finish(vm)?);
            self.copied = position + matched.len();
        }
        Ok(())
    }

    /// Gives the matched text and its position, and puts the captures in `arguments`.
    fn read_result(&mut self, vm: &mut Vm, result: Object) -> JsResult<(FlatString, usize)> {
        let length = vm.length_of_array_like(result)?;
        let matched = vm.get(result, 0u32)?;
        let matched = vm.to_flat_string(matched)?;
        let position = vm.get(result, vm.names.index)?;
        let position = (vm.to_integer_or_infinity(position)? as usize).min(self.subject.len());
        self.arguments = ItemList::from_slice(vm, &[matched.into()]);
        for number in 1..length {
            vm.check_argument_count(number)?;
            let capture = vm.get(result, number)?;
            let capture =
                if capture.is_undefined() { capture } else { vm.to_string(capture)?.into() };
            self.arguments.push(vm, capture);
        }
        Ok((matched, position))
    }

    fn complete_arguments(&mut self, vm: &mut Vm, position: usize, groups: Item) {
        self.arguments.extend_from_slice(vm, &[position.into(), self.subject.into()]);
        if !groups.is_undefined() {
            self.arguments.push(vm, groups);
        }
    }

    fn finish(mut self, vm: &mut Vm) -> JsResult<Item> {
        let rest = self.copied.min(self.subject.len())..self.subject.len();
        if self.output.is_empty() && !self.output.is_too_long() {
            return Ok(vm.substring(*self.subject, rest).into());
        }
        self.output.push_units(self.subject.units().slice(rest));
        Ok(self.output.finish(vm)?.into())
    }
}
