//! Arithmetic, with the checks that tell an int's answer from JavaScript's.

use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::Arithmetic;
use nanojs_ir::graph::machine::{Binary, Condition, Machine, Routine, Symbol, Unary, Width, Word};

use super::Lowerer;

impl Lowerer<'_> {
    pub fn arithmetic(&mut self, op: Arithmetic, operands: &[Value]) -> Value {
        use Arithmetic::*;
        let (a, b) = (operands[0], operands[operands.len() - 1]);
        match op {
            IntAdd => self.checked(Binary::Add, a, b),
            IntSub => self.checked(Binary::Sub, a, b),
            IntMul => self.multiply(a, b),
            IntDiv => self.divide(a, b),
            IntRem => self.remainder(a, b),
            IntAbs => {
                let size = self.unary(Unary::Abs, Width::I32, a);
                self.non_negative(size)
            }
            UnsignedToInt => self.non_negative(a),
            UnsignedToFloat => {
                let wide = self.unary(Unary::ZeroExtend, Width::I64, a);
                self.unary(Unary::Convert, Width::F64, wide)
            }
            WrappingAdd | FloatAdd => self.binary(Binary::Add, a, b),
            WrappingSub | FloatSub => self.binary(Binary::Sub, a, b),
            WrappingMul | FloatMul => self.binary(Binary::Mul, a, b),
            FloatDiv => self.binary(Binary::Div, a, b),
            IntMin | FloatMin => self.binary(Binary::Min, a, b),
            IntMax | FloatMax => self.binary(Binary::Max, a, b),
            IntLt | FloatLt => self.compare(a, Condition::Lt, b),
            IntLe | FloatLe => self.compare(a, Condition::Le, b),
            IntEq | FloatEq => self.compare(a, Condition::Eq, b),
            And => self.binary(Binary::And, a, b),
            Or => self.binary(Binary::Or, a, b),
            Xor => self.binary(Binary::Xor, a, b),
            ShiftLeft => self.binary(Binary::Shl, a, b),
            ShiftRight => self.binary(Binary::Shr, a, b),
            ShiftRightZero => self.binary(Binary::ShrUnsigned, a, b),
            LeadingZeros => self.unary(Unary::Clz, Width::I32, a),
            FloatRem => self.float_remainder(a, b),
            FloatPow => self.call_on_floats(Symbol::Routine(Routine::Power), operands),
            Library(function) => self.call_on_floats(Symbol::Math(function), operands),
            FloatAbs => self.unary(Unary::Abs, Width::F64, a),
            Sqrt => self.unary(Unary::Sqrt, Width::F64, a),
            Floor => self.unary(Unary::Floor, Width::F64, a),
            Ceil => self.unary(Unary::Ceil, Width::F64, a),
            Trunc => self.unary(Unary::Trunc, Width::F64, a),
            Round => self.round(a),
            Fround => {
                let single = self.unary(Unary::Convert, Width::F32, a);
                self.unary(Unary::Convert, Width::F64, single)
            }
            BoolToInt => self.unary(Unary::ZeroExtend, Width::I32, a),
            Not => self.compare(a, Condition::Eq, 0),
        }
    }

    fn checked(&mut self, op: Binary, a: Value, b: Value) -> Value {
        let result = self.out.emit(Machine::Overflowing(op), &[a, b], Width::I32);
        let overflowed = self.out.emit(Machine::Second, &[result], Width::I8);
        self.exit_if(overflowed);
        result
    }

    fn multiply(&mut self, a: Value, b: Value) -> Value {
        let product = self.checked(Binary::Mul, a, b);
        if a != b && !self.is_positive(a) && !self.is_positive(b) {
            let either = self.binary(Binary::Or, a, b);
            self.exit_on_negative_zero(product, either);
        }
        product
    }

    fn divide(&mut self, a: Value, b: Value) -> Value {
        self.exit_if_divisor_traps(b);
        let quotient = self.quotient(a, b);
        let back = self.binary(Binary::Mul, quotient, b);
        let is_exact = self.compare(back, Condition::Eq, a);
        self.exit_unless(is_exact);
        if !self.is_positive(b) {
            self.exit_on_negative_zero(a, b);
        }
        quotient
    }

    fn remainder(&mut self, a: Value, b: Value) -> Value {
        self.exit_if_divisor_traps(b);
        let quotient = self.quotient(a, b);
        let multiple = self.binary(Binary::Mul, quotient, b);
        let rest = self.binary(Binary::Sub, a, multiple);
        let is_negative = self.compare(a, Condition::Lt, 0);
        self.rarely(is_negative, |this| this.exit_unless(rest));
        rest
    }

    /// Rounded towards zero. Dividing by a constant is multiplying by its reciprocal, scaled up and rounded up.
    fn quotient(&mut self, a: Value, b: Value) -> Value {
        let Some(&Word::Int(divisor @ 1..)) = self.out.as_constant(b) else {
            return self.binary(Binary::Div, a, b);
        };
        let scale = 31 + (divisor as u64).next_power_of_two().ilog2();
        let wide = self.unary(Unary::SignExtend, Width::I64, a);
        let scaled = self.binary(Binary::Mul, wide, (1 << scale) / divisor + 1);
        let floor = self.binary(Binary::Shr, scaled, scale);
        let (floor, minus_one_if_negative) =
            (self.unary(Unary::Narrow, Width::I32, floor), self.binary(Binary::Shr, a, 31));
        self.binary(Binary::Sub, floor, minus_one_if_negative)
    }

    /// The processor traps on 0, and for one dividend on -1.
    fn exit_if_divisor_traps(&mut self, divisor: Value) {
        if !self.is_positive(divisor) {
            let above = self.binary(Binary::Add, divisor, 1);
            let traps = self.compare(above, Condition::Below, 2);
            self.exit_if(traps);
        }
    }

    fn exit_on_negative_zero(&mut self, result: Value, sign: Value) {
        let is_zero = self.compare(result, Condition::Eq, 0);
        self.rarely(is_zero, |this| _ = this.non_negative(sign));
    }

    fn non_negative(&mut self, int: Value) -> Value {
        let is_negative = self.compare(int, Condition::Lt, 0);
        self.exit_if(is_negative);
        int
    }

    fn is_positive(&self, value: Value) -> bool {
        matches!(self.out.as_constant(value), Some(Word::Int(1..)))
    }

    /// Hashes and random numbers take remainders of whole numbers too large for an int.
    fn float_remainder(&mut self, a: Value, b: Value) -> Value {
        let (mut whole, mut is_plain) = ([a, b], self.number(Width::I8, 1));
        for (number, least) in whole.iter_mut().zip([0, 1]) {
            let (int, is_exact) = self.whole_part(Width::I64, *number);
            let above_least = self.binary(Binary::Sub, int, least);
            let is_in_range = self.compare(above_least, Condition::Below, 1i64 << 62);
            let both = self.binary(Binary::And, is_exact, is_in_range);
            (*number, is_plain) = (int, self.binary(Binary::And, is_plain, both));
        }
        let on_ints = |this: &mut Self| {
            let rest = this.binary(Binary::Rem, whole[0], whole[1]);
            this.unary(Unary::Convert, Width::F64, rest)
        };
        self.usually(is_plain, on_ints, |this| {
            this.call_on_floats(Symbol::Routine(Routine::Remainder), &[a, b])
        })
    }

    /// Halves go up. Adding a half and taking the floor would be wrong just below one half.
    fn round(&mut self, float: Value) -> Value {
        let above = self.unary(Unary::Ceil, Width::F64, float);
        let (middle, below) =
            (self.binary(Binary::Sub, above, 0.5), self.binary(Binary::Sub, above, 1.0));
        let is_nearer_below = self.compare(float, Condition::Lt, middle);
        self.select(is_nearer_below, below, above)
    }

    fn call_on_floats(&mut self, function: Symbol, operands: &[Value]) -> Value {
        self.out.emit(Machine::CallRuntime(function), operands, Width::F64)
    }
}
