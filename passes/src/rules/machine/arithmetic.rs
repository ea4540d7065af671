//! Arithmetic, with the checks that tell an int's answer from JavaScript's.

use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::Arithmetic;
use nanojs_ir::graph::machine::{Binary, Condition, Machine, Routine, Symbol, Unary, Width, Word};

use super::conversions::whole_part;
use crate::support::assembler::Assembler;
use crate::support::machine_code::MachineCode;

pub fn compute(out: &mut MachineCode, op: Arithmetic, operands: &[Value]) -> Value {
    use Arithmetic::*;
    let (a, b) = (operands[0], operands[operands.len() - 1]);
    match op {
        IntAdd => checked(out, Binary::Add, a, b),
        IntSub => checked(out, Binary::Sub, a, b),
        IntMul => multiply(out, a, b),
        IntDiv => divide(out, a, b),
        IntRem => remainder(out, a, b),
        IntAbs => {
            let size = out.unary(Unary::Abs, Width::I32, a);
            non_negative(out, size)
        }
        UnsignedToInt => non_negative(out, a),
        UnsignedToFloat => {
            let wide = out.unary(Unary::ZeroExtend, Width::I64, a);
            out.unary(Unary::Convert, Width::F64, wide)
        }
        WrappingAdd | FloatAdd => out.binary(Binary::Add, a, b),
        WrappingSub | FloatSub => out.binary(Binary::Sub, a, b),
        WrappingMul | FloatMul => out.binary(Binary::Mul, a, b),
        FloatDiv => out.binary(Binary::Div, a, b),
        IntMin | FloatMin => out.binary(Binary::Min, a, b),
        IntMax | FloatMax => out.binary(Binary::Max, a, b),
        IntLt | FloatLt => out.compare(a, Condition::Lt, b),
        IntLe | FloatLe => out.compare(a, Condition::Le, b),
        IntEq | FloatEq => out.compare(a, Condition::Eq, b),
        And => out.binary(Binary::And, a, b),
        Or => out.binary(Binary::Or, a, b),
        Xor => out.binary(Binary::Xor, a, b),
        ShiftLeft => out.binary(Binary::Shl, a, b),
        ShiftRight => out.binary(Binary::Shr, a, b),
        ShiftRightZero => out.binary(Binary::ShrUnsigned, a, b),
        LeadingZeros => out.unary(Unary::Clz, Width::I32, a),
        FloatRem => float_remainder(out, a, b),
        FloatPow => call_on_floats(out, Symbol::Routine(Routine::Power), operands),
        Library(function) => call_on_floats(out, Symbol::Math(function), operands),
        FloatAbs => out.unary(Unary::Abs, Width::F64, a),
        Sqrt => out.unary(Unary::Sqrt, Width::F64, a),
        Floor => out.unary(Unary::Floor, Width::F64, a),
        Ceil => out.unary(Unary::Ceil, Width::F64, a),
        Trunc => out.unary(Unary::Trunc, Width::F64, a),
        Round => round(out, a),
        Fround => {
            let single = out.unary(Unary::Convert, Width::F32, a);
            out.unary(Unary::Convert, Width::F64, single)
        }
        BoolToInt => out.unary(Unary::ZeroExtend, Width::I32, a),
        Not => out.compare(a, Condition::Eq, 0),
    }
}

fn checked(out: &mut MachineCode, op: Binary, a: Value, b: Value) -> Value {
    let result = out.machine(Machine::Overflowing(op), &[a, b], Width::I32);
    let overflowed = out.machine(Machine::Second, &[result], Width::I8);
    out.deoptimize_if(overflowed);
    result
}

fn multiply(out: &mut MachineCode, a: Value, b: Value) -> Value {
    let product = checked(out, Binary::Mul, a, b);
    if a != b && !is_positive(out, a) && !is_positive(out, b) {
        let either = out.binary(Binary::Or, a, b);
        deoptimize_on_negative_zero(out, product, either);
    }
    product
}

fn divide(out: &mut MachineCode, a: Value, b: Value) -> Value {
    deoptimize_if_divisor_traps(out, b);
    let quotient = quotient(out, a, b);
    let back = out.binary(Binary::Mul, quotient, b);
    let is_exact = out.compare(back, Condition::Eq, a);
    out.deoptimize_unless(is_exact);
    if !is_positive(out, b) {
        deoptimize_on_negative_zero(out, a, b);
    }
    quotient
}

fn remainder(out: &mut MachineCode, a: Value, b: Value) -> Value {
    deoptimize_if_divisor_traps(out, b);
    let quotient = quotient(out, a, b);
    let multiple = out.binary(Binary::Mul, quotient, b);
    let rest = out.binary(Binary::Sub, a, multiple);
    let is_negative = out.compare(a, Condition::Lt, 0);
    out.rarely(is_negative, |out| out.deoptimize_unless(rest));
    rest
}

/// Rounded towards zero. Dividing by a constant is multiplying by its reciprocal, scaled up and rounded up.
fn quotient(out: &mut MachineCode, a: Value, b: Value) -> Value {
    let Some(&Word::Int(divisor @ 1..)) = out.as_constant(b) else {
        return out.binary(Binary::Div, a, b);
    };
    let scale = 31 + (divisor as u64).next_power_of_two().ilog2();
    let wide = out.unary(Unary::SignExtend, Width::I64, a);
    let scaled = out.binary(Binary::Mul, wide, (1 << scale) / divisor + 1);
    let floor = out.binary(Binary::Shr, scaled, scale);
    let (floor, minus_one_if_negative) =
        (out.unary(Unary::Narrow, Width::I32, floor), out.binary(Binary::Shr, a, 31));
    out.binary(Binary::Sub, floor, minus_one_if_negative)
}

/// The processor traps on 0, and for one dividend on -1.
fn deoptimize_if_divisor_traps(out: &mut MachineCode, divisor: Value) {
    if !is_positive(out, divisor) {
        let above = out.binary(Binary::Add, divisor, 1);
        let traps = out.compare(above, Condition::Below, 2);
        out.deoptimize_if(traps);
    }
}

fn deoptimize_on_negative_zero(out: &mut MachineCode, result: Value, sign: Value) {
    let is_zero = out.compare(result, Condition::Eq, 0);
    out.rarely(is_zero, |out| _ = non_negative(out, sign));
}

fn non_negative(out: &mut MachineCode, int: Value) -> Value {
    let is_negative = out.compare(int, Condition::Lt, 0);
    out.deoptimize_if(is_negative);
    int
}

fn is_positive(out: &MachineCode, value: Value) -> bool {
    matches!(out.as_constant(value), Some(Word::Int(1..)))
}

/// Hashes and random numbers take remainders of whole numbers too large for an int.
fn float_remainder(out: &mut MachineCode, a: Value, b: Value) -> Value {
    let (mut whole, mut is_plain) = ([a, b], out.number(Width::I8, 1));
    for (number, least) in whole.iter_mut().zip([0, 1]) {
        let (int, is_exact) = whole_part(out, Width::I64, *number);
        let above_least = out.binary(Binary::Sub, int, least);
        let is_in_range = out.compare(above_least, Condition::Below, 1i64 << 62);
        let both = out.binary(Binary::And, is_exact, is_in_range);
        (*number, is_plain) = (int, out.binary(Binary::And, is_plain, both));
    }
    let on_ints = |out: &mut MachineCode| {
        let rest = out.binary(Binary::Rem, whole[0], whole[1]);
        out.unary(Unary::Convert, Width::F64, rest)
    };
    out.usually(is_plain, on_ints, |out| {
        call_on_floats(out, Symbol::Routine(Routine::Remainder), &[a, b])
    })
}

/// Halves go up. Adding a half and taking the floor would be wrong just below one half.
fn round(out: &mut MachineCode, float: Value) -> Value {
    let above = out.unary(Unary::Ceil, Width::F64, float);
    let (middle, below) =
        (out.binary(Binary::Sub, above, 0.5), out.binary(Binary::Sub, above, 1.0));
    let is_nearer_below = out.compare(float, Condition::Lt, middle);
    out.select(is_nearer_below, below, above)
}

fn call_on_floats(out: &mut MachineCode, function: Symbol, operands: &[Value]) -> Value {
    out.machine(Machine::CallRuntime(function), operands, Width::F64)
}
