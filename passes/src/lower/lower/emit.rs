//! Shorthand for machine operations and for small pieces of control flow.

use nanojs_ir::graph::machine::{Binary, Condition, Machine, Routine, Symbol, Unary, Width, Word};
use nanojs_ir::graph::{Edge, Value};
use nanojs_ir::operation::Constant;

use super::Lowerer;

/// The second operand of an operation: a value, or a number as wide as the first.
pub trait Operand {
    fn value(self, lowerer: &mut Lowerer, width: Width) -> Value;
}

impl Operand for Value {
    fn value(self, _: &mut Lowerer, _: Width) -> Value {
        self
    }
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Operand for $number {
            fn value(self, lowerer: &mut Lowerer, width: Width) -> Value {
                lowerer.out.constant(Word::Int(self as i64), width)
            }
        }
    )*};
}
numbers!(u8, i32, u32, i64, u64, usize);

impl Operand for f64 {
    fn value(self, lowerer: &mut Lowerer, width: Width) -> Value {
        lowerer.out.constant(Word::Float(self.to_bits()), width)
    }
}

impl Lowerer<'_> {
    pub fn number(&mut self, width: Width, number: impl Operand) -> Value {
        number.value(self, width)
    }

    pub fn item(&mut self, constant: Constant) -> Value {
        self.out.constant(constant, Width::I64)
    }

    pub fn address(&mut self, symbol: Symbol) -> Value {
        self.out.emit(Machine::Address(symbol), &[], Width::I64)
    }

    pub fn vm(&mut self) -> Value {
        self.out.emit(Machine::Vm, &[], Width::I64)
    }

    pub fn binary(&mut self, op: Binary, a: Value, b: impl Operand) -> Value {
        let width = *self.out.note(a);
        let b = b.value(self, width);
        self.out.emit(Machine::Binary(op), &[a, b], width)
    }

    pub fn unary(&mut self, op: Unary, width: Width, value: Value) -> Value {
        self.out.emit(Machine::Unary(op), &[value], width)
    }

    pub fn compare(&mut self, a: Value, condition: Condition, b: impl Operand) -> Value {
        let b = b.value(self, *self.out.note(a));
        self.out.emit(Machine::Compare(condition), &[a, b], Width::I8)
    }

    pub fn select(&mut self, condition: Value, a: Value, b: impl Operand) -> Value {
        let width = *self.out.note(a);
        let b = b.value(self, width);
        self.out.emit(Machine::Select, &[condition, a, b], width)
    }

    pub fn load(&mut self, width: Width, base: Value, offset: i32) -> Value {
        self.out.emit(Machine::Load(offset), &[base], width)
    }

    pub fn store(&mut self, base: Value, offset: i32, value: Value) {
        self.out.emit(Machine::Store(offset), &[base, value], Width::Void);
    }

    /// `base + index * size`, for an index that is not negative.
    pub fn indexed(&mut self, base: Value, index: Value, size: u32) -> Value {
        let index = self.unary(Unary::ZeroExtend, Width::I64, index);
        let bytes = if size == 1 { index } else { self.binary(Binary::Shl, index, size.ilog2()) };
        self.binary(Binary::Add, base, bytes)
    }

    pub fn call_rarely(&mut self, routine: Routine, arguments: &[Value]) -> Value {
        self.newest = None;
        self.out.emit(Machine::CallRarely(routine), arguments, Width::I64)
    }

    pub fn call_runtime(&mut self, symbol: Symbol, arguments: &[Value]) -> Value {
        self.newest = None;
        let all: Vec<_> = [self.vm()].into_iter().chain(arguments.iter().copied()).collect();
        self.out.emit(Machine::CallRuntime(symbol), &all, Width::I64)
    }

    /// Goes on only if the condition has this truth.
    pub fn leave_unless(&mut self, condition: Value, truth: bool, elsewhere: impl Into<Edge>) {
        let next = self.out.block("next");
        match truth {
            true => self.out.branch(condition, next, elsewhere),
            false => self.out.branch(condition, elsewhere, next),
        }
        self.out.begin(next, &[]);
    }

    pub fn if_else(
        &mut self,
        condition: Value,
        then: impl FnOnce(&mut Self) -> Value,
        otherwise: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        self.diamond(condition, false, then, otherwise)
    }

    /// The same, where `rare` is placed out of the way.
    pub fn usually(
        &mut self,
        condition: Value,
        usual: impl FnOnce(&mut Self) -> Value,
        rare: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        self.diamond(condition, true, usual, rare)
    }

    pub fn rarely(&mut self, condition: Value, rare: impl FnOnce(&mut Self)) {
        let (cold, next) = (self.out.cold_block("rare"), self.out.block("next"));
        self.out.branch(condition, cold, next);
        self.out.begin(cold, &[]);
        rare(self);
        self.out.jump(next);
        self.out.begin(next, &[]);
    }

    fn diamond(
        &mut self,
        condition: Value,
        is_lopsided: bool,
        then: impl FnOnce(&mut Self) -> Value,
        otherwise: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let (yes, join) = (self.out.block("then"), self.out.block("join"));
        let no = if is_lopsided { self.out.cold_block("rare") } else { self.out.block("else") };
        self.out.branch(condition, yes, no);
        self.out.begin(yes, &[]);
        let first = then(self);
        self.out.jump(Edge::new(join, [first]));
        self.out.begin(no, &[]);
        let second = otherwise(self);
        self.out.jump(Edge::new(join, [second]));
        let result = self.out.value(*self.out.note(first));
        self.out.begin(join, &[result]);
        result
    }
}
