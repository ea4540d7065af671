//! `Math`.
//!
//! But for `pow`, the functions come from the `libm` crate and not from the C library, so that every host gives the same last digit.

use std::f64::consts;
use std::hash::{BuildHasher, RandomState};

use nanojs_ir::graph::fast::MathFunction::{self, *};
use nanojs_platform::routine;
use xsum::{Xsum, XsumSmall};

use super::binary::float16;
use crate::{Args, Intrinsic, Item, JsResult, Member, Vm, number, trace_fields};

pub static MATH: Intrinsic = Intrinsic::object("Math").with(&[
    Member::method("abs", 1, |vm, args| unary(vm, args, f64::abs)),
    Member::method("acos", 1, |vm, args| shared(vm, args, Acos)),
    Member::method("acosh", 1, |vm, args| unary(vm, args, libm::acosh)),
    Member::method("asin", 1, |vm, args| shared(vm, args, Asin)),
    Member::method("asinh", 1, |vm, args| unary(vm, args, libm::asinh)),
    Member::method("atan", 1, |vm, args| shared(vm, args, Atan)),
    Member::method("atanh", 1, |vm, args| unary(vm, args, libm::atanh)),
    Member::method("atan2", 2, |vm, args| binary(vm, args, libm::atan2)),
    Member::method("ceil", 1, |vm, args| unary(vm, args, f64::ceil)),
    Member::method("cbrt", 1, |vm, args| shared(vm, args, Cbrt)),
    Member::method("expm1", 1, |vm, args| unary(vm, args, libm::expm1)),
    Member::method("clz32", 1, |vm, args| Ok(vm.to_uint32(args[0])?.leading_zeros().into())),
    Member::method("cos", 1, |vm, args| shared(vm, args, Cos)),
    Member::method("cosh", 1, |vm, args| unary(vm, args, libm::cosh)),
    Member::method("exp", 1, |vm, args| shared(vm, args, Exp)),
    Member::method("f16round", 1, |vm, args| {
        unary(vm, args, |x| float16::to_double(float16::from_double(x)))
    }),
    Member::method("floor", 1, |vm, args| unary(vm, args, f64::floor)),
    Member::method("fround", 1, |vm, args| unary(vm, args, |x| f64::from(x as f32))),
    Member::method("hypot", 2, hypot),
    Member::method("imul", 2, imul),
    Member::method("log", 1, |vm, args| shared(vm, args, Log)),
    Member::method("log1p", 1, |vm, args| unary(vm, args, libm::log1p)),
    Member::method("log2", 1, |vm, args| shared(vm, args, Log2)),
    Member::method("log10", 1, |vm, args| shared(vm, args, Log10)),
    Member::method("max", 2, |vm, args| fold(vm, args, i32::max, f64::NEG_INFINITY, max)),
    Member::method("min", 2, |vm, args| fold(vm, args, i32::min, f64::INFINITY, min)),
    Member::method("pow", 2, |vm, args| binary(vm, args, |x, y| number::power(x, y))),
    Member::method("random", 0, |vm, _| Ok(Item::double(vm.random()))),
    Member::method("round", 1, |vm, args| unary(vm, args, round)),
    Member::method("sign", 1, |vm, args| shared(vm, args, Sign)),
    Member::method("sin", 1, |vm, args| shared(vm, args, Sin)),
    Member::method("sinh", 1, |vm, args| unary(vm, args, libm::sinh)),
    Member::method("sqrt", 1, |vm, args| unary(vm, args, f64::sqrt)),
    Member::method("sumPrecise", 1, sum_precise),
    Member::method("tan", 1, |vm, args| shared(vm, args, Tan)),
    Member::method("tanh", 1, |vm, args| shared(vm, args, Tanh)),
    Member::method("trunc", 1, |vm, args| unary(vm, args, f64::trunc)),
    Member::constant("E", consts::E),
    Member::constant("LN10", consts::LN_10),
    Member::constant("LN2", consts::LN_2),
    Member::constant("LOG10E", consts::LOG10_E),
    Member::constant("LOG2E", consts::LOG2_E),
    Member::constant("PI", consts::PI),
    Member::constant("SQRT1_2", consts::FRAC_1_SQRT_2),
    Member::constant("SQRT2", consts::SQRT_2),
    Member::tag("Math"),
]);

/// Compiled code calls these directly, so every engine rounds alike.
#[inline]
pub fn library(function: MathFunction) -> routine!(fn(f64) -> f64) {
    macro_rules! wrap {
        ($function:path) => {{
            routine! { fn wrapper(number: f64) -> f64 { $function(number) } }
            wrapper
        }};
    }
    match function {
        Sin => wrap!(libm::sin),
        Cos => wrap!(libm::cos),
        Tan => wrap!(libm::tan),
        Asin => wrap!(libm::asin),
        Acos => wrap!(libm::acos),
        Atan => wrap!(libm::atan),
        Tanh => wrap!(tanh),
        Exp => wrap!(libm::exp),
        Log => wrap!(libm::log),
        Log2 => wrap!(libm::log2),
        Log10 => wrap!(log10),
        Cbrt => wrap!(libm::cbrt),
        Sign => wrap!(sign),
    }
}

/// This and the next use the formulas that node does, where `libm` has others.
fn tanh(number: f64) -> f64 {
    let size = number.abs();
    let result = if size < 1.0 {
        let less_one = libm::expm1(-2.0 * size);
        -less_one / (less_one + 2.0)
    } else {
        1.0 - 2.0 / (libm::expm1(2.0 * size) + 2.0)
    };
    result.copysign(number)
}

fn log10(number: f64) -> f64 {
    /// The logarithm of 2. The first part is short, so that its product with an exponent is exact.
    const OF_TWO: [f64; 2] = [0.30102999566361177, 3.694239077158931e-13];
    // The rest lies between 1 and the number, so the two logarithms have one sign.
    let (fraction, exponent) = libm::frexp(number);
    let (rest, twos) =
        if number < 1.0 { (fraction, exponent) } else { (2.0 * fraction, exponent - 1) };
    let twos = f64::from(twos);
    twos * OF_TWO[1] + consts::LOG10_E * libm::log(rest) + twos * OF_TWO[0]
}

#[inline]
fn shared(vm: &mut Vm, args: &Args, function: MathFunction) -> JsResult<Item> {
    unary(vm, args, |number| library(function)(number))
}

#[inline]
fn unary(vm: &mut Vm, args: &Args, operation: impl Fn(f64) -> f64) -> JsResult<Item> {
    Ok(operation(vm.to_number(args[0])?).into())
}

#[inline]
fn binary(vm: &mut Vm, args: &Args, operation: impl Fn(f64, f64) -> f64) -> JsResult<Item> {
    Ok(operation(vm.to_number(args[0])?, vm.to_number(args[1])?).into())
}

#[inline]
fn fold(
    vm: &mut Vm,
    args: &Args,
    on_ints: impl Fn(i32, i32) -> i32,
    start: f64,
    combine: impl Fn(f64, f64) -> f64,
) -> JsResult<Item> {
    if let Some(ints) =
        args.values.iter().map(|it| it.as_int()).reduce(|a, b| Some(on_ints(a?, b?))).flatten()
    {
        return Ok(Item::int(ints));
    }
    let mut result = start;
    for &argument in args.values {
        result = combine(result, vm.to_number(argument)?);
    }
    Ok(result.into())
}

/// Unlike Rust's, it keeps a NaN, and puts 0 above -0.
#[inline]
pub fn max(x: f64, y: f64) -> f64 {
    if x > y || x.is_nan() || (x == y && y.is_sign_negative()) { x } else { y }
}

#[inline]
pub fn min(x: f64, y: f64) -> f64 {
    -max(-x, -y)
}

/// A half rounds up. Adding 0.5 first would be wrong, since that sum can itself round.
#[inline]
pub fn round(x: f64) -> f64 {
    let above = x.ceil();
    if above - 0.5 > x { above - 1.0 } else { above }
}

fn sign(x: f64) -> f64 {
    if x == 0.0 { x } else { x.signum() }
}

fn imul(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(vm.to_int32(args[0])?.wrapping_mul(vm.to_int32(args[1])?).into())
}

fn sum_precise(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let mut sum = XsumSmall::new();
    vm.for_each_in(args[0], |vm, value| match value.as_number() {
        Some(number) => {
            sum.add(number);
            Ok(())
        }
        None => vm.throw_not_a(value, "a number"),
    })?;
    Ok(sum.sum().into())
}

fn hypot(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let sides = args.values.iter().map(|&side| Ok(vm.to_number(side)?.abs()));
    let sides: smallvec::SmallVec<[f64; 4]> = sides.collect::<JsResult<_>>()?;
    if sides.contains(&f64::INFINITY) {
        return Ok(f64::INFINITY.into());
    }
    let longest = sides.iter().copied().fold(0.0, max);
    if longest == 0.0 {
        return Ok(Item::int(0));
    }
    // Scaling keeps the squares in range, and Kahan's summation keeps their low bits.
    let (mut sum, mut excess) = (0.0, 0.0);
    for side in sides {
        let term = (side / longest) * (side / longest) - excess;
        let next = sum + term;
        (sum, excess) = (next, (next - sum) - term);
    }
    Ok((f64::sqrt(sum) * longest).into())
}

/// The state of a SplitMix64 generator.
struct Random(u64);
trace_fields!(Random);

impl Default for Random {
    fn default() -> Random {
        Random(RandomState::new().hash_one(()))
    }
}

impl Vm {
    /// Makes `Math.random` give the same numbers in every run.
    pub fn seed_random(&mut self, seed: u64) {
        self.state::<Random>().0 = seed;
    }

    /// `Math.random`.
    pub fn random(&mut self) -> f64 {
        let Random(state) = self.state();
        *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (*state ^ (*state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((bits ^ (bits >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }
}
