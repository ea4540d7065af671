//! Boxing, unboxing and truth.

use nanojs_ir::graph::fast::Conversion;
use nanojs_ir::graph::machine::{Binary, Condition, Routine, Unary, Width};
use nanojs_ir::graph::{Representation, Value};
use nanojs_ir::layout::{CellKind, item};

use super::Lowerer;

/// The bits of the NaN that hardware makes. Those above it are NaNs too, and would look like ints once boxed.
const HIGHEST_DOUBLE: u64 = 0xfff8 << 48;

impl Lowerer<'_> {
    pub fn convert(&mut self, conversion: Conversion, value: Value) -> Value {
        match conversion {
            // ANCHOR: ints
            Conversion::BoxInt => {
                let wide = self.unary(Unary::ZeroExtend, Width::I64, value);
                self.binary(Binary::Or, wide, item::INT_TAG)
            }
            Conversion::UnboxInt => {
                let is_int = self.is_int(value);
                self.exit_unless(is_int);
                self.unary(Unary::Narrow, Width::I32, value)
            }
            // ANCHOR_END: ints
            Conversion::BoxFloat => {
                let bits = self.unary(Unary::Bitcast, Width::I64, value);
                let bits = self.binary(Binary::MinUnsigned, bits, HIGHEST_DOUBLE);
                self.binary(Binary::Add, bits, item::DOUBLE_OFFSET)
            }
            Conversion::BoxBool => {
                let wide = self.unary(Unary::ZeroExtend, Width::I64, value);
                self.binary(Binary::Or, wide, item::FALSE)
            }
            Conversion::UnboxNumber => {
                let is_int = self.is_int(value);
                let from_int = |this: &mut Self| {
                    let int = this.unary(Unary::Narrow, Width::I32, value);
                    this.convert(Conversion::IntToFloat, int)
                };
                self.if_else(is_int, from_int, |this| this.convert(Conversion::UnboxDouble, value))
            }
            Conversion::UnboxDouble => {
                let (bits, is_double) = self.double_bits(value);
                self.exit_unless(is_double);
                self.unary(Unary::Bitcast, Width::F64, bits)
            }
            Conversion::UnboxBool => {
                let truth = self.binary(Binary::Xor, value, item::FALSE);
                let is_bool = self.compare(truth, Condition::Below, 2);
                self.exit_unless(is_bool);
                self.unary(Unary::Narrow, Width::I8, truth)
            }
            Conversion::IntToFloat => self.unary(Unary::Convert, Width::F64, value),
            Conversion::FloatToInt => {
                let (int, is_exact) = self.whole_part(Width::I32, value);
                self.exit_unless(is_exact);
                int
            }
            Conversion::Truncate => self.truncate(value),
            Conversion::ItemIsTruthy => self.is_truthy(value),
            Conversion::IntIsTruthy => self.compare(value, Condition::Ne, 0),
            Conversion::FloatIsTruthy => {
                let (zero, size) =
                    (self.number(Width::F64, 0.0), self.unary(Unary::Abs, Width::F64, value));
                self.compare(zero, Condition::Lt, size)
            }
        }
    }

    pub fn boxed(&mut self, value: Value, held: Representation) -> Value {
        match held {
            Representation::Item => value,
            Representation::Int => self.convert(Conversion::BoxInt, value),
            Representation::Float => self.convert(Conversion::BoxFloat, value),
            Representation::Bool => self.convert(Conversion::BoxBool, value),
        }
    }

    /// A float as an int, and whether that is the same number. Comparing bits tells zero from negative zero.
    pub fn whole_part(&mut self, width: Width, float: Value) -> (Value, Value) {
        let whole = self.unary(Unary::Convert, width, float);
        let back = self.unary(Unary::Convert, Width::F64, whole);
        let [before, after] = [float, back].map(|it| self.unary(Unary::Bitcast, Width::I64, it));
        (whole, self.compare(before, Condition::Eq, after))
    }

    fn truncate(&mut self, float: Value) -> Value {
        let wide = self.unary(Unary::Convert, Width::I64, float);
        // The two values that it saturates to are neighbours, when ints wrap around.
        let from_largest = self.binary(Binary::Sub, wide, i64::MAX);
        let is_in_range = self.compare(from_largest, Condition::AtLeast, 2);
        let huge = |this: &mut Self| {
            let bits = this.unary(Unary::Bitcast, Width::I64, float);
            this.call_rarely(Routine::Truncate, &[bits])
        };
        let wide = self.usually(is_in_range, |_| wide, huge);
        self.unary(Unary::Narrow, Width::I32, wide)
    }

    fn is_truthy(&mut self, value: Value) -> Value {
        let ask_runtime = |this: &mut Self| {
            let truth = this.call_rarely(Routine::IsTruthy, &[value]);
            this.unary(Unary::Narrow, Width::I8, truth)
        };
        let of_cell = |this: &mut Self| {
            let is_object = this.has_kind(value, CellKind::Object);
            this.usually(is_object, |_| is_object, ask_runtime)
        };
        let of_number = |this: &mut Self| {
            let is_int = this.is_int(value);
            this.usually(
                is_int,
                |this| this.compare(value, Condition::Ne, item::INT_TAG),
                ask_runtime,
            )
        };
        let of_other = |this: &mut Self| {
            let is_special = this.compare(value, Condition::Below, item::DOUBLE_OFFSET);
            this.if_else(
                is_special,
                |this| this.compare(value, Condition::Eq, item::TRUE),
                of_number,
            )
        };
        let is_cell = self.is_cell(value);
        self.if_else(is_cell, of_cell, of_other)
    }
}
