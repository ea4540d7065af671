//! `parseInt` and `parseFloat`, which read as much of a text as is a number.

use nanojs_ir::nearest_double;
use num_bigint::BigUint;

use crate::number::{self, is_whitespace};
use crate::{Args, Intrinsic, Item, JsResult, Units, Vm};

pub static PARSE_INT: Intrinsic = Intrinsic::function("parseInt", 2, parse_int);
pub static PARSE_FLOAT: Intrinsic = Intrinsic::function("parseFloat", 1, parse_float);

fn parse_int(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if args[0].is_int() && (args[1].is_undefined() || args[1] == Item::int(10)) {
        return Ok(args[0]);
    }
    let string = vm.to_flat_string(args[0])?;
    let mut radix = vm.to_uint32(args[1])?;
    let mut text = string.units().skip_while(is_whitespace);
    let sign = if text.has_at(0, "-") { -1.0 } else { 1.0 };
    text = text.skip(sign_length(text));
    if matches!(radix, 0 | 16) && (text.has_at(0, "0x") || text.has_at(0, "0X")) {
        (text, radix) = (text.skip(2), 16);
    } else if radix == 0 {
        radix = 10;
    }
    Ok(if (2..=36).contains(&radix) {
        (sign * whole_number(text, radix)).into()
    } else {
        Item::NAN
    })
}

/// The value of the digits that `text` starts with.
fn whole_number(text: Units, radix: u32) -> f64 {
    let digits = text.iter().map_while(|unit| char::from_u32(unit.into())?.to_digit(radix));
    if digits.clone().next().is_none() {
        return f64::NAN;
    }
    let append = |sum: u64, digit: u32| sum.checked_mul(radix.into())?.checked_add(digit.into());
    if let Some(small) = digits.clone().try_fold(0, append) {
        return small as f64;
    }
    // So many digits make infinity in any radix.
    let significant = digits.skip_while(|&digit| digit == 0).take(f64::MAX_EXP as usize + 1);
    let digits: Vec<u8> = significant.map(|digit| digit as u8).collect();
    BigUint::from_radix_be(&digits, radix).map_or(f64::NAN, |large| nearest_double(&large))
}

fn parse_float(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let string = vm.to_flat_string(args[0])?;
    let text = string.units().skip_while(is_whitespace);
    Ok(match decimal_length(text) {
        0 => Item::NAN,
        length => number::parse(text.slice(0..length)).into(),
    })
}

/// How far `text` looks like a StrDecimalLiteral. The digits may yet turn out to be missing.
fn decimal_length(text: Units) -> usize {
    let skip_digits = |start: usize| {
        text.len() - text.skip(start).skip_while(|unit| matches!(unit, 0x30..=0x39)).len()
    };
    let start = sign_length(text);
    if text.has_at(start, "Infinity") {
        return start + "Infinity".len();
    }
    let mut end = skip_digits(start);
    if text.has_at(end, ".") {
        end = skip_digits(end + 1);
    }
    if text.has_at(end, "e") || text.has_at(end, "E") {
        let exponent = end + 1 + sign_length(text.skip(end + 1));
        if skip_digits(exponent) > exponent {
            end = skip_digits(exponent);
        }
    }
    end
}

fn sign_length(text: Units) -> usize {
    usize::from(text.has_at(0, "-") || text.has_at(0, "+"))
}
