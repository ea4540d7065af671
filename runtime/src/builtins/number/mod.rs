//! `Number`.

pub(super) mod format;
pub mod parse;

use std::ops::RangeInclusive;

use crate::number::MAX_SAFE_INTEGER;
use crate::{Args, Intrinsic, Item, JsResult, Member, Object, Vm};
use format::Decimal;

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor("Number", 1, construct, &PROTOTYPE)
    .with(&[
        Member::method("isFinite", 1, |_, args| is_number_that(args, f64::is_finite)),
        Member::method("isInteger", 1, |_, args| is_number_that(args, is_integer)),
        Member::method("isNaN", 1, |_, args| is_number_that(args, f64::is_nan)),
        Member::method("isSafeInteger", 1, |_, args| is_number_that(args, is_safe_integer)),
        Member::object("parseFloat", &parse::PARSE_FLOAT),
        Member::object("parseInt", &parse::PARSE_INT),
        Member::constant("MAX_VALUE", f64::MAX),
        Member::constant("MIN_VALUE", 5e-324),
        Member::constant("NaN", f64::NAN),
        Member::constant("NEGATIVE_INFINITY", f64::NEG_INFINITY),
        Member::constant("POSITIVE_INFINITY", f64::INFINITY),
        Member::constant("MAX_SAFE_INTEGER", MAX_SAFE_INTEGER),
        Member::constant("MIN_SAFE_INTEGER", -MAX_SAFE_INTEGER),
        Member::constant("EPSILON", f64::EPSILON),
    ]);

pub static PROTOTYPE: Intrinsic = Intrinsic::custom("Number.prototype", make_prototype).with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::method("toExponential", 1, to_exponential),
    Member::method("toFixed", 1, to_fixed),
    Member::method("toPrecision", 1, to_precision),
    Member::method("toString", 1, to_string),
    Member::method("valueOf", 0, |vm, args| Ok(this_number(vm, args)?.into())),
    Member::method("toLocaleString", 0, to_locale_string),
]);

/// The global `isNaN`, which converts its argument, unlike `Number.isNaN`.
pub fn is_nan(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(vm.to_number(args[0])?.is_nan().into())
}

/// The global `isFinite`.
pub fn is_finite(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(vm.to_number(args[0])?.is_finite().into())
}

/// `Number.prototype` is itself a Number object.
fn make_prototype(vm: &mut Vm, parent: Option<Object>) -> Object {
    vm.new_wrapper(parent.expect("it inherits from Object.prototype"), Item::int(0))
}

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let mut value = if args.is_empty() { Item::int(0) } else { vm.to_numeric(args[0])? };
    if let Some(bigint) = value.as_bigint() {
        value = Item::number(bigint.to_number());
    }
    if !args.is_construct() {
        return Ok(value);
    }
    let prototype = vm.prototype_from_constructor(args.new_target, &PROTOTYPE)?;
    Ok(vm.new_wrapper(prototype, value).into())
}

fn is_number_that(args: &Args, holds: impl Fn(f64) -> bool) -> JsResult<Item> {
    Ok(args[0].as_number().is_some_and(holds).into())
}

fn is_integer(number: f64) -> bool {
    number.fract() == 0.0
}

fn is_safe_integer(number: f64) -> bool {
    is_integer(number) && number.abs() <= MAX_SAFE_INTEGER
}

fn this_number(vm: &mut Vm, args: &Args) -> JsResult<f64> {
    vm.this_primitive(args, Item::as_number)
}

fn to_exponential(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let number = this_number(vm, args)?;
    let fraction_digits = vm.to_integer_or_infinity(args[0])?;
    if !number.is_finite() {
        return Ok(vm.number_to_string(number).into());
    }
    let fraction_digits = require_within(vm, fraction_digits, 0..=100, "toExponential() argument")?;
    let decimal = if args[0].is_undefined() {
        Decimal::shortest(number)
    } else {
        Decimal::with_precision(number, usize::from(fraction_digits) + 1)
    };
    Ok(vm.new_string(&decimal.exponential()).into())
}

fn to_fixed(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let number = this_number(vm, args)?;
    let digits = vm.to_integer_or_infinity(args[0])?;
    let digits = require_within(vm, digits, 0..=100, "toFixed() digits argument")?;
    Ok(vm.new_string(ryu_js::Buffer::new().format_to_fixed(number, digits)).into())
}

fn to_precision(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let number = this_number(vm, args)?;
    let precision = vm.to_integer_or_infinity(args[0])?;
    if args[0].is_undefined() || !number.is_finite() {
        return Ok(vm.number_to_string(number).into());
    }
    let precision = require_within(vm, precision, 1..=100, "toPrecision() argument")?;
    let decimal = Decimal::with_precision(number, precision.into());
    let is_positional = (-6..i32::from(precision)).contains(&decimal.exponent);
    let text = if is_positional { decimal.positional() } else { decimal.exponential() };
    Ok(vm.new_string(&text).into())
}

fn to_string(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let number = this_number(vm, args)?;
    let radix = to_radix(vm, args[0])?;
    if radix == 10 || !number.is_finite() {
        return Ok(vm.number_to_string(number).into());
    }
    Ok(vm.new_string_from_units(&format::in_radix(number, radix)[..]).into())
}

fn to_locale_string(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let number = this_number(vm, args)?;
    super::intl::number_format::to_locale_string(vm, Item::double(number), args)
}

/// The argument of `toString`.
pub(super) fn to_radix(vm: &mut Vm, radix: Item) -> JsResult<u32> {
    let radix = if radix.is_undefined() { 10.0 } else { vm.to_integer_or_infinity(radix)? };
    require_within(vm, radix, 2..=36, "toString() radix").map(u32::from)
}

fn require_within(vm: &mut Vm, value: f64, range: RangeInclusive<u8>, what: &str) -> JsResult<u8> {
    let (least, most) = range.into_inner();
    if !(f64::from(least)..=f64::from(most)).contains(&value) {
        return vm.throw_range_error(format!("{what} must be between {least} and {most}"));
    }
    Ok(value as u8)
}
