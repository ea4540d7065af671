//! The methods that take a pattern. An object, such as a RegExp, does the work itself through a symbol.

use super::substitution::{Found, Replacement, push_result_of};
use super::{coercible_this, this_string};
use crate::builtins::regexp;
use crate::{Args, FlatString, Item, JsResult, Key, StringBuilder, Vm};

pub fn match_(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    delegate_to_regexp(vm, args, vm.symbols.match_, Item::UNDEFINED)
}

pub fn match_all(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    coercible_this(vm, args)?;
    require_global(vm, args)?;
    let flags = vm.new_string("g");
    delegate_to_regexp(vm, args, vm.symbols.match_all, flags.into())
}

pub fn search(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    delegate_to_regexp(vm, args, vm.symbols.search, Item::UNDEFINED)
}

pub fn replace(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let this = coercible_this(vm, args)?;
    delegate(vm, args[0], vm.symbols.replace, &[this, args[1]])?
        .map_or_else(|| replace_text(vm, args, 1), Ok)
}

pub fn replace_all(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let this = coercible_this(vm, args)?;
    require_global(vm, args)?;
    delegate(vm, args[0], vm.symbols.replace, &[this, args[1]])?
        .map_or_else(|| replace_text(vm, args, usize::MAX), Ok)
}

pub fn split(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let this = coercible_this(vm, args)?;
    if let Some(result) = delegate(vm, args[0], vm.symbols.split, &[this, args[1]])? {
        return Ok(result);
    }
    let string = this_string(vm, args)?;
    let limit = if args[1].is_undefined() { u32::MAX } else { vm.to_uint32(args[1])? };
    let separator = vm.to_flat_string(args[0])?;
    if args[0].is_undefined() && limit > 0 {
        return Ok(vm.new_array(&[string.into()]).into());
    }
    if separator.is_empty() {
        return split_into_units(vm, string, string.len().min(limit as usize));
    }
    let (parts, mut start) = (vm.new_array(&[]), 0);
    while start <= string.len() && parts.length() < limit {
        let end = string.units().find(separator.units(), start).unwrap_or(string.len());
        let part = vm.substring(*string, start..end);
        parts.push(vm, part.into())?;
        start = end + separator.len();
    }
    Ok(parts.into())
}

/// Calls the pattern's own method, if it has one.
fn delegate(vm: &mut Vm, pattern: Item, method: Key, arguments: &[Item]) -> JsResult<Option<Item>> {
    if !pattern.is_object() {
        return Ok(None);
    }
    vm.get_method(pattern, method)?.map(|method| vm.call(method, pattern, arguments)).transpose()
}

/// A pattern without the method is taken for the source of a RegExp.
fn delegate_to_regexp(vm: &mut Vm, args: &Args, method: Key, flags: Item) -> JsResult<Item> {
    let this = coercible_this(vm, args)?;
    if let Some(result) = delegate(vm, args[0], method, &[this])? {
        return Ok(result);
    }
    let string = vm.to_string(this)?;
    let regexp = regexp::create(vm, args[0], flags)?;
    vm.invoke(regexp.into(), method, &[string.into()])
}

fn require_global(vm: &mut Vm, args: &Args) -> JsResult<()> {
    if !regexp::is_regexp(vm, args[0])? {
        return Ok(());
    }
    let flags = vm.get_value(args[0], vm.names.flags)?;
    if flags.is_nullish() || vm.to_flat_string(flags)?.units().find("g".into(), 0).is_none() {
        let method = args.callee.code().name;
        return vm.throw_type_error(format!(
            "String.prototype.{method} called with a non-global RegExp argument"
        ));
    }
    Ok(())
}

/// Replaces the first `limit` occurrences of a string.
fn replace_text(vm: &mut Vm, args: &Args, limit: usize) -> JsResult<Item> {
    let (string, needle) = (this_string(vm, args)?, vm.to_flat_string(args[0])?);
    let replacement = Replacement::new(vm, args[1])?;
    let (subject, matched) = (string.units(), needle.units());
    let Some(mut position) = subject.find(matched, 0) else { return Ok(string.into()) };
    let (mut output, mut copied) = (StringBuilder::new(), 0);
    for count in 1.. {
        output.push_units(subject.slice(copied..position));
        match replacement {
            Replacement::Plain(text) => output.push_units(text.units()),
            Replacement::Function(function) => {
                let arguments = [needle.into(), position.into(), string.into()];
                push_result_of(vm, &mut output, function, &arguments)?;
            }
            Replacement::Template(template) => {
                let (push_capture, groups) = (&|_: &mut _, _| {}, Item::UNDEFINED);
                let found =
                    Found { subject, position, matched, capture_count: 0, push_capture, groups };
                found.substitute(vm, &mut output, template.units())?;
            }
        }
        copied = position + matched.len();
        match (count < limit).then(|| subject.find(matched, copied.max(position + 1))).flatten() {
            Some(next) => position = next,
            None => break,
        }
    }
    output.push_units(subject.skip(copied));
    Ok(output.finish(vm)?.into())
}

fn split_into_units(vm: &mut Vm, string: FlatString, count: usize) -> JsResult<Item> {
    let parts = vm.new_array(&[]);
    vm.reserve_elements(parts.object(), count)?;
    for unit in string.units().iter().take(count) {
        let part = vm.unit_string(unit);
        parts.push(vm, part.into())?;
    }
    Ok(parts.into())
}
