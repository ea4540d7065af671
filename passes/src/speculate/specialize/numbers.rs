//! Arithmetic: on ints where ints go in and come out, else on floats, else as it was.

use nanojs_ir::Type;
use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::Arithmetic;
use nanojs_ir::operation::Constant;
use nanojs_ir::primitive::Primitive;

use super::{Source, Specializer};

/// A value, and the numeric type that it is guessed to have where it is used.
pub type Number = (Value, Type);

impl Specializer<'_> {
    pub fn arithmetic(&mut self, primitive: Primitive, source: &Source) -> Option<Value> {
        use Arithmetic::*;
        let mut numbers: Vec<Number> = (0..source.operands.len())
            .map(|it| (source.operands[it], self.operand(source, it)))
            .collect();
        let is_number =
            |it: &Number| it.1.is(Type::NUMBER) || (it.1 == Type::BOOL && counts_bools(primitive));
        if numbers.is_empty() || !numbers.iter().all(is_number) {
            return self.on_strings(primitive, source);
        }
        for number in numbers.iter_mut().filter(|it| it.1 == Type::BOOL) {
            let checked = self.of_type(number.0, Type::BOOL);
            let truth = self.emit(AsBool, &[checked]);
            *number = (self.emit(BoolToInt, &[truth]), Type::INT);
        }
        let b = numbers.get(1).copied();
        let (a, guess) = (numbers[0], source.guess);
        Some(match (primitive, b) {
            (Primitive::Add, Some(b)) => self.either(IntAdd, FloatAdd, &[a, b], guess),
            (Primitive::Sub, Some(b)) => self.either(IntSub, FloatSub, &[a, b], guess),
            (Primitive::Mul, Some(b)) => self.either(IntMul, FloatMul, &[a, b], guess),
            (Primitive::Div, Some(b)) => self.either(IntDiv, FloatDiv, &[a, b], guess),
            (Primitive::Rem, Some(b)) => self.either(IntRem, FloatRem, &[a, b], guess),
            (Primitive::Pow, Some(b)) => self.power(a, b, guess),
            (Primitive::Increment | Primitive::Decrement, _) => {
                let step = self.int(if primitive == Primitive::Increment { 1 } else { -1 });
                self.either(IntAdd, FloatAdd, &[a, (step, Type::INT)], guess)
            }
            (Primitive::Neg, _) => {
                let minus_one = self.int(-1);
                self.either(IntMul, FloatMul, &[a, (minus_one, Type::INT)], guess)
            }
            (Primitive::ToNumber | Primitive::ToNumeric, _) => self.unboxed(a),
            (Primitive::ToPropertyKey, _) if a.1 == Type::INT => self.unboxed(a),
            (Primitive::Lt, Some(b)) => self.either(IntLt, FloatLt, &[a, b], Type::BOOL),
            (Primitive::Le, Some(b)) => self.either(IntLe, FloatLe, &[a, b], Type::BOOL),
            (Primitive::Gt, Some(b)) => self.either(IntLt, FloatLt, &[b, a], Type::BOOL),
            (Primitive::Ge, Some(b)) => self.either(IntLe, FloatLe, &[b, a], Type::BOOL),
            (Primitive::StrictEq | Primitive::LooseEq, Some(b)) => {
                self.either(IntEq, FloatEq, &[a, b], Type::BOOL)
            }
            (Primitive::BitAnd, Some(b)) => self.on_bits(And, &[a, b]),
            (Primitive::BitOr, Some(b)) => self.on_bits(Or, &[a, b]),
            (Primitive::BitXor, Some(b)) => self.on_bits(Xor, &[a, b]),
            (Primitive::ShiftLeft, Some(b)) => self.on_bits(ShiftLeft, &[a, b]),
            (Primitive::ShiftRight, Some(b)) => self.on_bits(ShiftRight, &[a, b]),
            (Primitive::BitNot, _) => {
                let ones = self.int(-1);
                self.on_bits(Xor, &[a, (ones, Type::INT)])
            }
            (Primitive::ShiftRightUnsigned, Some(b)) => {
                let bits = self.on_bits(ShiftRightZero, &[a, b]);
                let clears_top = matches!(self.out.as_constant(b.0), Some(Constant::Int(1..32)));
                if clears_top { bits } else { self.unsigned(bits, guess) }
            }
            _ => return None,
        })
    }

    /// The int operation if every operand and the result are guessed to be ints; else the float one.
    pub fn either(
        &mut self,
        on_ints: Arithmetic,
        on_floats: Arithmetic,
        operands: &[Number],
        guess: Type,
    ) -> Value {
        if operands.iter().all(|operand| operand.1 == Type::INT) && !guess.may_be(Type::FLOAT) {
            let operands: Vec<_> = operands.iter().map(|operand| operand.0).collect();
            return self.emit(on_ints, &operands);
        }
        self.on_floats(on_floats, operands, guess)
    }

    /// A result that has always been whole goes on as an int.
    pub fn on_floats(&mut self, op: Arithmetic, operands: &[Number], guess: Type) -> Value {
        let operands: Vec<_> = operands.iter().map(|&operand| self.unboxed(operand)).collect();
        let result = self.emit(op, &operands);
        let may_be_whole =
            !matches!(op, Arithmetic::FloatAdd | Arithmetic::FloatSub | Arithmetic::FloatMul);
        if guess == Type::INT && may_be_whole {
            self.emit(Arithmetic::AsInt, &[result])
        } else {
            result
        }
    }

    pub fn on_bits(&mut self, op: Arithmetic, operands: &[Number]) -> Value {
        let operands: Vec<_> = operands.iter().map(|&operand| self.unboxed(operand)).collect();
        self.emit(op, &operands)
    }

    pub fn power(&mut self, base: Number, exponent: Number, guess: Type) -> Value {
        match self.out.as_constant(exponent.0) {
            Some(Constant::Int(2)) => {
                self.either(Arithmetic::IntMul, Arithmetic::FloatMul, &[base, base], guess)
            }
            _ => self.on_floats(Arithmetic::FloatPow, &[base, exponent], guess),
        }
    }

    /// For a `Uint8ClampedArray`, which takes an int as it is. The sum is too large to keep a fraction, and so
    /// rounds halves to even, as the array must.
    pub fn clamped(&mut self, float: Value) -> Value {
        use Arithmetic::*;
        let huge = Constant::Float(2f64.powi(52).to_bits());
        let steps = [
            (FloatMax, Constant::Int(0)),
            (FloatMin, Constant::Int(255)),
            (FloatAdd, huge.clone()),
            (FloatSub, huge),
            (Or, Constant::Int(0)),
        ];
        steps.into_iter().fold(float, |value, (op, constant)| {
            let constant = self.constant(constant);
            self.emit(op, &[value, constant])
        })
    }

    pub fn unsigned(&mut self, bits: Value, guess: Type) -> Value {
        self.emit(
            if guess == Type::INT {
                Arithmetic::UnsignedToInt
            } else {
                Arithmetic::UnsignedToFloat
            },
            &[bits],
        )
    }

    /// Tells `box` how to unbox the value, which the type of the value alone may not.
    pub fn unboxed(&mut self, (value, guess): Number) -> Value {
        match guess {
            _ if self.out.as_constant(value).is_some_and(|it| it.value_type().is(Type::NUMBER)) => {
                value
            }
            Type::INT => self.emit(Arithmetic::AsInt, &[value]),
            _ => self.emit_guessing(Arithmetic::AsFloat, &[value], guess),
        }
    }
}

/// As in `count += a < b`.
fn counts_bools(primitive: Primitive) -> bool {
    use Primitive::*;
    matches!(primitive, Add | Sub | Mul | BitAnd | BitOr | BitXor | ShiftLeft | ToNumber)
}
