//! `String`: the constructor, and the table of its prototype's methods.

mod extract;
pub mod iterator;
mod pad;
mod pattern;
mod search;
pub(super) mod substitution;
mod unicode;

use super::intl::warn_of_casing;
use super::symbol::descriptive_string;
use crate::{Args, FlatString, Intrinsic, Item, JsResult, Member, Object, StringBuilder, Vm};

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor("String", 1, construct, &PROTOTYPE)
    .with(&[
        Member::method("fromCharCode", 1, from_char_code),
        Member::method("fromCodePoint", 1, from_code_point),
        Member::method("raw", 1, raw),
    ]);

pub static PROTOTYPE: Intrinsic = Intrinsic::custom("String.prototype", make_prototype).with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::method("at", 1, extract::at),
    Member::method("charAt", 1, extract::char_at),
    Member::method("charCodeAt", 1, extract::char_code_at),
    Member::method("codePointAt", 1, extract::code_point_at),
    Member::method("concat", 1, pad::concat),
    Member::method("endsWith", 1, search::ends_with),
    Member::method("includes", 1, search::includes),
    Member::method("indexOf", 1, search::index_of),
    Member::method("isWellFormed", 0, unicode::is_well_formed),
    Member::method("lastIndexOf", 1, search::last_index_of),
    Member::method("localeCompare", 1, super::intl::collator::locale_compare),
    Member::method("match", 1, pattern::match_),
    Member::method("matchAll", 1, pattern::match_all),
    Member::method("normalize", 0, unicode::normalize),
    Member::method("padEnd", 1, pad::pad_end),
    Member::method("padStart", 1, pad::pad_start),
    Member::method("repeat", 1, pad::repeat),
    Member::method("replace", 2, pattern::replace),
    Member::method("replaceAll", 2, pattern::replace_all),
    Member::method("search", 1, pattern::search),
    Member::method("slice", 2, extract::slice),
    Member::method("split", 2, pattern::split),
    Member::method("startsWith", 1, search::starts_with),
    Member::method("substr", 2, extract::substr),
    Member::method("substring", 2, extract::substring),
    Member::method("toLocaleLowerCase", 0, |vm, args| {
        warn_of_casing(vm, args[0]).and_then(|()| unicode::to_lower_case(vm, args))
    }),
    Member::method("toLocaleUpperCase", 0, |vm, args| {
        warn_of_casing(vm, args[0]).and_then(|()| unicode::to_upper_case(vm, args))
    }),
    Member::method("toLowerCase", 0, unicode::to_lower_case),
    Member::method("toString", 0, value_of),
    Member::method("toUpperCase", 0, unicode::to_upper_case),
    Member::method("toWellFormed", 0, unicode::to_well_formed),
    Member::method("trim", 0, extract::trim),
    Member::method("trimEnd", 0, extract::trim_end),
    Member::method("trimStart", 0, extract::trim_start),
    Member::alias("trimLeft", "trimStart"),
    Member::alias("trimRight", "trimEnd"),
    Member::method("valueOf", 0, value_of),
    Member::object("@@iterator", &iterator::CREATE),
]);

/// `String.prototype` is itself a String object.
fn make_prototype(vm: &mut Vm, parent: Option<Object>) -> Object {
    vm.new_wrapper(parent.expect("it inherits from Object.prototype"), vm.empty_string().into())
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let string = match args[0].as_symbol() {
        _ if args.is_empty() => vm.empty_string(),
        Some(symbol) if !args.is_construct() => descriptive_string(vm, symbol)?,
        _ => vm.to_string(args[0])?,
    };
    if !args.is_construct() {
        return Ok(string.into());
    }
    let prototype = vm.prototype_from_constructor(args.new_target, &PROTOTYPE)?;
    Ok(vm.new_wrapper(prototype, string.into()).into())
}

fn from_char_code(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if args.len() == 1 {
        let unit = vm.to_uint32(args[0])? as u16;
        return Ok(vm.unit_string(unit).into());
    }
    let mut text = StringBuilder::new();
    for &code in args.values {
        text.push_unit(vm.to_uint32(code)? as u16);
    }
    Ok(text.finish(vm)?.into())
}

fn from_code_point(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let mut text = StringBuilder::new();
    for &code in args.values {
        let number = Item::number(vm.to_number(code)?);
        let Some(code_point) = number.as_index().filter(|&code| code <= char::MAX.into()) else {
            let shown = vm.describe(number);
            return vm.throw_range_error(format!("Invalid code point {shown}"));
        };
        text.push_code_point(code_point);
    }
    Ok(text.finish(vm)?.into())
}

fn raw(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let template = vm.to_object(args[0])?;
    let literals = vm.get(template, "raw")?;
    let literals = vm.to_object(literals)?;
    let mut text = StringBuilder::new();
    for index in 0..vm.length_of_array_like(literals)? as usize {
        if (1..args.len()).contains(&index) {
            text.push_string(vm.to_string(args[index])?);
        }
        let literal = vm.get(literals, index)?;
        text.push_string(vm.to_string(literal)?);
        if text.is_too_long() {
            break;
        }
    }
    Ok(text.finish(vm)?.into())
}

fn value_of(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(vm.this_primitive(args, Item::as_string)?.into())
}

/// The first steps of nearly every method: RequireObjectCoercible, then ToString.
#[inline]
pub(super) fn this_string(vm: &mut Vm, args: &Args) -> JsResult<FlatString> {
    let this = coercible_this(vm, args)?;
    vm.to_flat_string(this)
}

#[inline]
fn coercible_this(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if args.this.is_nullish() { throw_nullish_this(vm, args) } else { Ok(args.this) }
}

#[cold]
fn throw_nullish_this(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    vm.require_coercible(args.this, &format!("String.prototype.{}", args.callee.code().name))
}

/// A position as `substring` reads one: brought into `0..=length`.
#[inline]
fn to_position(vm: &mut Vm, position: Item, length: usize, if_undefined: usize) -> JsResult<usize> {
    if position.is_undefined() {
        return Ok(if_undefined);
    }
    Ok((vm.to_integer_or_infinity(position)? as usize).min(length))
}
