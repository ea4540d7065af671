//! Calls of the built-ins that are no more than an instruction or two.

use nanojs_ir::Type;
use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::{Arithmetic, MathFunction, Memory};
use nanojs_ir::graph::world::Callee;
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::{CallKind, Literal};
use nanojs_ir::primitive::Primitive;

use super::numbers::Number;
use super::{Source, Specializer};

/// How to compute a function of `Math`.
#[derive(Clone, Copy)]
enum Math {
    Either(Arithmetic, Arithmetic),
    /// It leaves an int as it is.
    Rounding(Arithmetic),
    /// It gives an int, unless feedback has seen otherwise.
    Whole(Arithmetic),
    OnFloats(Arithmetic),
    OnBits(Arithmetic),
    Power,
}

impl Specializer<'_> {
    pub fn built_in(&mut self, kind: CallKind, source: &Source) -> Option<Value> {
        let callee = self.only_callee(source)?;
        let Callee::BuiltIn(known) = &callee else { return None };
        // For a call of a built-in, the feedback's operands are its arguments.
        let (this, seen) = (source.operands[1], self.world.seen(source.site));
        let arguments: Vec<Number> = (2..source.operands.len())
            .map(|it| (source.operands[it], self.operand(source, it)))
            .collect();
        let all_numbers = arguments.iter().all(|argument| argument.1.is(Type::NUMBER));
        let is_plain = |kind| self.world.accesses(source.site).is_always_within(kind);
        let guard_callee = |this: &mut Self| {
            let is_expected = this.is_callee(source.operands[0], &callee);
            this.insist(is_expected);
        };
        Some(match (&*known.label, &arguments[..]) {
            ("globalThis.Array", [])
                if kind != CallKind::Construct || this == source.operands[0] =>
            {
                self.world.array_shape()?;
                guard_callee(self);
                self.literal(&Literal::Array, &Source { operands: &[], ..*source })?
            }
            ("globalThis.Array", &[length @ (_, Type::INT)])
                if kind != CallKind::Construct || this == source.operands[0] =>
            {
                guard_callee(self);
                let operands = [self.int(0), self.unboxed(length)];
                let is_valid = self.emit(Arithmetic::IntLe, &operands);
                self.insist(is_valid);
                self.emit(Primitive::NewArray, &operands[1..])
            }
            _ if !matches!(kind, CallKind::Plain | CallKind::Proper) => return None,
            ("String.prototype.charCodeAt" | "String.prototype.charAt", &[(index, guess)])
                if all_numbers && is_plain(CellKind::String) =>
            {
                guard_callee(self);
                let index = self.index(index, guess);
                let code = self.char_code(this, index);
                if known.label.ends_with("charAt") {
                    self.emit(Memory::CharString, &[code])
                } else {
                    code
                }
            }
            ("globalThis.parseInt", &[number @ (_, Type::INT)]) => {
                guard_callee(self);
                self.unboxed(number)
            }
            ("globalThis.isNaN" | "Number.isNaN", &[number]) if all_numbers => {
                guard_callee(self);
                let is_itself = self.on_floats(Arithmetic::FloatEq, &[number, number], Type::BOOL);
                self.emit(Arithmetic::Not, &[is_itself])
            }
            ("globalThis.isFinite" | "Number.isFinite", &[number]) if all_numbers => {
                guard_callee(self);
                self.differ_by_zero(number, number)
            }
            ("Number.isInteger", &[number]) if all_numbers => {
                guard_callee(self);
                let whole = self.on_floats(Arithmetic::Trunc, &[number], Type::NUMBER);
                self.differ_by_zero(number, (whole, Type::NUMBER))
            }
            ("Array.isArray", &[(value, _)]) => {
                guard_callee(self);
                self.emit(Primitive::IsArray, &[value])
            }
            ("Math.random", []) => {
                guard_callee(self);
                self.emit(Primitive::Random, &[])
            }
            ("String.fromCharCode", &[code]) if all_numbers => {
                guard_callee(self);
                let code = self.unboxed(code);
                self.emit(Memory::CharString, &[code])
            }
            ("Array.prototype.push", &[(value, _)])
                if is_plain(CellKind::Array) && self.can_trust_holes() =>
            {
                guard_callee(self);
                self.push(this, value)
            }
            ("Array.prototype.pop", []) if is_plain(CellKind::Array) => {
                guard_callee(self);
                let array = self.of_kind(this, CellKind::Array);
                self.emit_guessing(Memory::Pop, &[array], source.guess)
            }
            (name, _) => {
                let math =
                    math(name.strip_prefix("Math.")?, arguments.len()).filter(|_| all_numbers)?;
                guard_callee(self);
                self.math(math, &arguments, seen.result)
            }
        })
    }

    /// Unlike `a === b`, this is false for infinities.
    fn differ_by_zero(&mut self, a: Number, b: Number) -> Value {
        let difference = self.on_floats(Arithmetic::FloatSub, &[a, b], Type::NUMBER);
        let zero = self.int(0);
        self.emit(Arithmetic::FloatEq, &[difference, zero])
    }

    fn push(&mut self, array: Value, value: Value) -> Value {
        let array = self.of_kind(array, CellKind::Array);
        let array = self.trusting_holes(array);
        let (length, one) = (self.emit(Memory::ArrayLength, &[array]), self.int(1));
        let longer = self.emit(Arithmetic::IntAdd, &[length, one]);
        self.emit(Memory::PutElement(CellKind::Array), &[array, length, value]);
        longer
    }

    fn math(&mut self, math: Math, arguments: &[Number], guess: Type) -> Value {
        match math {
            Math::Either(..) if arguments.len() > 2 => {
                let first = self.math(math, &arguments[..2], arguments[0].1 | arguments[1].1);
                self.math(
                    math,
                    &[&[(first, *self.out.note(first))], &arguments[2..]].concat(),
                    guess,
                )
            }
            Math::Either(on_ints, on_floats) => self.either(on_ints, on_floats, arguments, guess),
            Math::Rounding(_) if arguments[0].1 == Type::INT => self.unboxed(arguments[0]),
            Math::Rounding(op) | Math::Whole(op) => self.on_floats(op, arguments, guess),
            Math::OnFloats(op) => self.on_floats(op, arguments, Type::NUMBER),
            Math::OnBits(op) => self.on_bits(op, arguments),
            Math::Power => self.power(arguments[0], arguments[1], guess),
        }
    }
}

fn math(name: &str, arguments: usize) -> Option<Math> {
    use Arithmetic::*;
    Some(match (name, arguments) {
        ("abs", 1) => Math::Either(IntAbs, FloatAbs),
        ("min", 2..=8) => Math::Either(IntMin, FloatMin),
        ("max", 2..=8) => Math::Either(IntMax, FloatMax),
        ("floor", 1) => Math::Rounding(Floor),
        ("ceil", 1) => Math::Rounding(Ceil),
        ("trunc", 1) => Math::Rounding(Trunc),
        ("round", 1) => Math::Rounding(Round),
        ("sqrt", 1) => Math::OnFloats(Sqrt),
        ("fround", 1) => Math::OnFloats(Fround),
        ("imul", 2) => Math::OnBits(WrappingMul),
        ("clz32", 1) => Math::OnBits(LeadingZeros),
        ("pow", 2) => Math::Power,
        ("sign", 1) => Math::Whole(Library(MathFunction::Sign)),
        (_, 1) => Math::OnFloats(Library(MathFunction::named(name)?)),
        _ => return None,
    })
}
