//! `BigInt`.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, One, Signed};

use super::intl::number_format;
use super::number::to_radix;
use crate::{Args, Hint, Intrinsic, Item, JsBigInt, JsResult, Member, Vm};

pub static CONSTRUCTOR: Intrinsic = Intrinsic::constructor("BigInt", 1, construct, &PROTOTYPE)
    .with(&[Member::method("asUintN", 2, as_uint_n), Member::method("asIntN", 2, as_int_n)]);

pub static PROTOTYPE: Intrinsic = Intrinsic::object("BigInt.prototype").with(&[
    Member::object("constructor", &CONSTRUCTOR),
    Member::method("toLocaleString", 0, to_locale_string),
    Member::method("toString", 0, to_string),
    Member::method("valueOf", 0, |vm, args| Ok(this_bigint(vm, args)?.into())),
    Member::tag("BigInt"),
]);

fn construct(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if args.is_construct() {
        return vm.throw_type_error("BigInt is not a constructor");
    }
    let primitive = vm.to_primitive(args[0], Hint::Number)?;
    let Some(number) = primitive.as_number() else { return Ok(vm.to_bigint(primitive)?.into()) };
    match BigInt::from_f64(number).filter(|_| number.fract() == 0.0) {
        Some(value) => Ok(vm.new_bigint(value).into()),
        None => {
            let shown = vm.describe(primitive);
            vm.throw_range_error(format!(
                "The number {shown} cannot be converted to a BigInt because it is not an integer"
            ))
        }
    }
}

fn as_uint_n(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (bits, bigint) = (vm.to_index(args[0], "number of bits")?, vm.to_bigint(args[1])?);
    if !bigint.value().is_negative() && bigint.value().bits() <= bits {
        return Ok(bigint.into());
    }
    vm.check_bigint_size(bits)?;
    Ok(vm.new_bigint(low_bits(bigint.value(), bits)).into())
}

fn as_int_n(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (bits, bigint) = (vm.to_index(args[0], "number of bits")?, vm.to_bigint(args[1])?);
    if bigint.value().bits() < bits {
        return Ok(bigint.into());
    }
    let low = low_bits(bigint.value(), bits);
    let is_negative = bits > 0 && low.bit(bits - 1);
    Ok(vm.new_bigint(if is_negative { low - (BigInt::one() << bits) } else { low }).into())
}

fn low_bits(value: &BigInt, bits: u64) -> BigInt {
    ((BigInt::one() << bits) - 1) & value
}

fn this_bigint(vm: &mut Vm, args: &Args) -> JsResult<JsBigInt> {
    vm.this_primitive(args, Item::as_bigint)
}

fn to_string(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (bigint, radix) = (this_bigint(vm, args)?, to_radix(vm, args[0])?);
    vm.check_string_length((bigint.value().bits() / u64::from(radix.ilog2())) as usize + 2)?;
    Ok(vm.new_string(&bigint.value().to_str_radix(radix)).into())
}

fn to_locale_string(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let bigint = this_bigint(vm, args)?;
    number_format::to_locale_string(vm, bigint.into(), args)
}
