//! Operations on raw numbers, and the conversions between representations.

use nanojs_ir::graph::fast::{Arithmetic, Conversion};
use nanojs_runtime::builtins::math;
use nanojs_runtime::{Item, number};

use super::{exact_int, float, int};

pub fn compute(op: Arithmetic, operands: &[Item]) -> Option<Item> {
    use Arithmetic::*;
    let (first, last) = (operands[0], operands[operands.len() - 1]);
    // A double holds any int, and a result that it has to round is no int either way.
    let exactly = |work: fn(f64, f64) -> f64| exact_int(work(float(first), float(last)));
    let on_ints = |work: fn(i32, i32) -> i32| Some(Item::int(work(int(first), int(last))));
    let on_floats = |work: fn(f64, f64) -> f64| Some(Item::double(work(float(first), float(last))));
    let on_float = |work: fn(f64) -> f64| Some(Item::double(work(float(first))));
    match op {
        IntAdd => exactly(|a, b| a + b),
        IntSub => exactly(|a, b| a - b),
        IntMul => exactly(|a, b| a * b),
        IntDiv => exactly(|a, b| a / b),
        IntRem => exactly(|a, b| number::remainder(a, b)),
        IntAbs => int(first).checked_abs().map(Item::int),
        IntMin => on_ints(i32::min),
        IntMax => on_ints(i32::max),
        IntLt | FloatLt => Some(Item::bool(float(first) < float(last))),
        IntLe | FloatLe => Some(Item::bool(float(first) <= float(last))),
        IntEq | FloatEq => Some(Item::bool(float(first) == float(last))),

        And => on_ints(|a, b| a & b),
        Or => on_ints(|a, b| a | b),
        Xor => on_ints(|a, b| a ^ b),
        ShiftLeft => on_ints(|a, b| a.wrapping_shl(b as u32)),
        ShiftRight => on_ints(|a, b| a.wrapping_shr(b as u32)),
        ShiftRightZero => on_ints(|a, b| (a as u32).wrapping_shr(b as u32) as i32),
        UnsignedToInt => (int(first) >= 0).then_some(first),
        UnsignedToFloat => Some(Item::double((int(first) as u32).into())),
        WrappingAdd => on_ints(i32::wrapping_add),
        WrappingSub => on_ints(i32::wrapping_sub),
        WrappingMul => on_ints(i32::wrapping_mul),
        LeadingZeros => Some(Item::int(int(first).leading_zeros() as i32)),

        FloatAdd => on_floats(|a, b| a + b),
        FloatSub => on_floats(|a, b| a - b),
        FloatMul => on_floats(|a, b| a * b),
        FloatDiv => on_floats(|a, b| a / b),
        FloatRem => on_floats(|a, b| number::remainder(a, b)),
        FloatPow => on_floats(|a, b| number::power(a, b)),
        FloatMin => on_floats(math::min),
        FloatMax => on_floats(math::max),
        FloatAbs => on_float(f64::abs),
        Sqrt => on_float(f64::sqrt),
        Floor => on_float(f64::floor),
        Ceil => on_float(f64::ceil),
        Trunc => on_float(f64::trunc),
        Round => on_float(math::round),
        Fround => on_float(|it| (it as f32).into()),
        Library(function) => Some(Item::number(math::library(function)(first.as_number()?))),

        BoolToInt => Some(Item::int((first == Item::TRUE).into())),
        Not => Some(Item::bool(first == Item::FALSE)),
    }
}

// ANCHOR: convert
pub fn convert(conversion: Conversion, value: Item) -> Option<Item> {
    use Conversion::*;
    match conversion {
        BoxInt | BoxFloat | BoxBool => Some(value),
        UnboxInt => value.is_int().then_some(value),
        UnboxNumber | IntToFloat => value.as_number().map(Item::double),
        UnboxDouble => (value.is_number() && !value.is_int()).then_some(value),
        UnboxBool => value.as_bool().map(Item::bool),
        FloatToInt => exact_int(float(value)),
        Truncate => Some(Item::int(number::to_int32(float(value)))),
        ItemIsTruthy | IntIsTruthy | FloatIsTruthy => Some(Item::bool(value.is_truthy())),
    }
}
// ANCHOR_END: convert
