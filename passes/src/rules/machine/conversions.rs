//! Boxing, unboxing and truth.

use nanojs_ir::graph::fast::Conversion;
use nanojs_ir::graph::machine::{Binary, Condition, Routine, Unary, Width};
use nanojs_ir::graph::{Representation, Value};
use nanojs_ir::layout::{CellKind, item};

use super::checks::has_kind;
use super::items::{boxed, is_cell, is_int, unboxed, unboxed_double};
use crate::support::assembler::Assembler;
use crate::support::machine_code::MachineCode;

pub fn convert(out: &mut MachineCode, conversion: Conversion, value: Value) -> Value {
    use Representation::{Bool, Float, Int};
    match conversion {
        Conversion::BoxInt => boxed(out, Int, value),
        Conversion::BoxFloat => boxed(out, Float, value),
        Conversion::BoxBool => boxed(out, Bool, value),
        Conversion::UnboxInt => unboxed(out, Int, value, MachineCode::deoptimize_unless),
        Conversion::UnboxNumber => unboxed(out, Float, value, MachineCode::deoptimize_unless),
        Conversion::UnboxBool => unboxed(out, Bool, value, MachineCode::deoptimize_unless),
        Conversion::UnboxDouble => unboxed_double(out, value, MachineCode::deoptimize_unless),
        Conversion::IntToFloat => out.unary(Unary::Convert, Width::F64, value),
        Conversion::FloatToInt => {
            let (int, is_exact) = whole_part(out, Width::I32, value);
            out.deoptimize_unless(is_exact);
            int
        }
        Conversion::Truncate => truncate(out, value),
        Conversion::ItemIsTruthy => is_truthy(out, value),
        Conversion::IntIsTruthy => out.compare(value, Condition::Ne, 0),
        Conversion::FloatIsTruthy => {
            let zero = out.number(Width::F64, 0.0);
            let size = out.unary(Unary::Abs, Width::F64, value);
            out.compare(zero, Condition::Lt, size)
        }
    }
}

/// A float as an int, and whether that is the same number. Comparing bits tells zero from negative zero.
pub fn whole_part(out: &mut MachineCode, width: Width, float: Value) -> (Value, Value) {
    let whole = out.unary(Unary::Convert, width, float);
    let back = out.unary(Unary::Convert, Width::F64, whole);
    let [before, after] = [float, back].map(|it| out.unary(Unary::Bitcast, Width::I64, it));
    (whole, out.compare(before, Condition::Eq, after))
}

fn truncate(out: &mut MachineCode, float: Value) -> Value {
    let wide = out.unary(Unary::Convert, Width::I64, float);
    // The two values that it saturates to are neighbours, when ints wrap around.
    let from_largest = out.binary(Binary::Sub, wide, i64::MAX);
    let is_in_range = out.compare(from_largest, Condition::AtLeast, 2);
    let huge = |out: &mut MachineCode| {
        let bits = out.unary(Unary::Bitcast, Width::I64, float);
        out.call_rarely(Routine::Truncate, &[bits])
    };
    let wide = out.usually(is_in_range, |_| wide, huge);
    out.unary(Unary::Narrow, Width::I32, wide)
}

fn is_truthy(out: &mut MachineCode, value: Value) -> Value {
    let ask_runtime = |out: &mut MachineCode| {
        let truth = out.call_rarely(Routine::IsTruthy, &[value]);
        out.unary(Unary::Narrow, Width::I8, truth)
    };
    let of_cell = |out: &mut MachineCode| {
        let is_object = has_kind(out, value, CellKind::Object);
        out.usually(is_object, |_| is_object, ask_runtime)
    };
    let of_number = |out: &mut MachineCode| {
        let is_int = is_int(out, value);
        out.usually(is_int, |out| out.compare(value, Condition::Ne, item::INT_TAG), ask_runtime)
    };
    let of_other = |out: &mut MachineCode| {
        let is_special = out.compare(value, Condition::Below, item::DOUBLE_OFFSET);
        out.if_else(is_special, |out| out.compare(value, Condition::Eq, item::TRUE), of_number)
    };
    let is_cell = is_cell(out, value);
    out.if_else(is_cell, of_cell, of_other)
}
