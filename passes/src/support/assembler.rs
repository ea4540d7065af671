//! Shorthand for machine operations and for small pieces of control flow, in any IR of words.

use nanojs_ir::graph::machine::{Binary, Condition, Machine, Routine, Symbol, Unary, Width, Word};
use nanojs_ir::graph::{BlockId, Builder, Edge, Language, Value};
use nanojs_ir::operation::Constant;

pub trait Assembler: Sized {
    type Language: Language<Op: From<Machine>, Constant = Word, Note = Width>;

    fn builder(&mut self) -> &mut Builder<Self::Language>;

    fn machine(&mut self, op: Machine, operands: &[Value], width: Width) -> Value {
        self.builder().emit(op, operands, width)
    }

    fn width(&mut self, value: Value) -> Width {
        *self.builder().note(value)
    }

    fn number(&mut self, width: Width, number: impl Operand) -> Value {
        number.value(self, width)
    }

    fn item(&mut self, constant: Constant) -> Value {
        self.builder().constant(constant, Width::I64)
    }

    fn address(&mut self, symbol: Symbol) -> Value {
        self.machine(Machine::Address(symbol), &[], Width::I64)
    }

    fn vm(&mut self) -> Value {
        self.machine(Machine::Vm, &[], Width::I64)
    }

    fn binary(&mut self, op: Binary, a: Value, b: impl Operand) -> Value {
        let width = self.width(a);
        let b = b.value(self, width);
        self.machine(Machine::Binary(op), &[a, b], width)
    }

    fn unary(&mut self, op: Unary, width: Width, value: Value) -> Value {
        self.machine(Machine::Unary(op), &[value], width)
    }

    fn compare(&mut self, a: Value, condition: Condition, b: impl Operand) -> Value {
        let width = self.width(a);
        let b = b.value(self, width);
        self.machine(Machine::Compare(condition), &[a, b], Width::I8)
    }

    fn select(&mut self, condition: Value, a: Value, b: impl Operand) -> Value {
        let width = self.width(a);
        let b = b.value(self, width);
        self.machine(Machine::Select, &[condition, a, b], width)
    }

    /// What a native version returned beside its raw result.
    fn status(&mut self, call: Value) -> Value {
        self.machine(Machine::Second, &[call], Width::I64)
    }

    fn load(&mut self, width: Width, base: Value, offset: i32) -> Value {
        self.machine(Machine::Load(offset), &[base], width)
    }

    /// The word at this offset in the VM.
    fn load_from_vm(&mut self, offset: i32) -> Value {
        let vm = self.vm();
        self.load(Width::I64, vm, offset)
    }

    fn store(&mut self, base: Value, offset: i32, value: Value) {
        self.machine(Machine::Store(offset), &[base, value], Width::Void);
    }

    /// Stores words in a row.
    fn fill(&mut self, base: Value, first: i32, words: &[Value]) {
        for (&word, offset) in words.iter().zip((first..).step_by(8)) {
            self.store(base, offset, word);
        }
    }

    /// `base + index * size`, for an index that is not negative.
    fn indexed(&mut self, base: Value, index: Value, size: u32) -> Value {
        let index = self.unary(Unary::ZeroExtend, Width::I64, index);
        let bytes = if size == 1 { index } else { self.binary(Binary::Shl, index, size.ilog2()) };
        self.binary(Binary::Add, base, bytes)
    }

    fn call_rarely(&mut self, routine: Routine, arguments: &[Value]) -> Value {
        self.machine(Machine::CallRarely(routine), arguments, Width::I64)
    }

    fn call_routine(&mut self, routine: Routine, arguments: &[Value]) -> Value {
        let arguments = [&[self.vm()], arguments].concat();
        self.machine(Machine::CallRuntime(Symbol::Routine(routine)), &arguments, Width::I64)
    }

    /// Goes on only if the condition has this truth.
    fn leave_unless(&mut self, condition: Value, truth: bool, elsewhere: impl Into<Edge>) {
        let out = self.builder();
        let next = out.block("next");
        match truth {
            true => out.branch(condition, next, elsewhere),
            false => out.branch(condition, elsewhere, next),
        }
        out.begin(next, &[]);
    }

    fn if_else(
        &mut self,
        condition: Value,
        then: impl FnOnce(&mut Self) -> Value,
        otherwise: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let no = self.builder().block("else");
        diamond(self, condition, then, no, otherwise)
    }

    /// The same, where `rare` is placed out of the way.
    fn usually(
        &mut self,
        condition: Value,
        usual: impl FnOnce(&mut Self) -> Value,
        rare: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let no = self.builder().cold_block("rare");
        diamond(self, condition, usual, no, rare)
    }

    fn rarely(&mut self, condition: Value, rare: impl FnOnce(&mut Self)) {
        let (cold, next) = (self.builder().cold_block("rare"), self.builder().block("next"));
        self.builder().branch(condition, cold, next);
        self.builder().begin(cold, &[]);
        rare(self);
        self.builder().jump(next);
        self.builder().begin(next, &[]);
    }
}

fn diamond<A: Assembler>(
    out: &mut A,
    condition: Value,
    then: impl FnOnce(&mut A) -> Value,
    no: BlockId,
    otherwise: impl FnOnce(&mut A) -> Value,
) -> Value {
    let (yes, join) = (out.builder().block("then"), out.builder().block("join"));
    out.builder().branch(condition, yes, no);
    out.builder().begin(yes, &[]);
    let first = then(out);
    out.builder().jump(Edge::new(join, [first]));
    out.builder().begin(no, &[]);
    let second = otherwise(out);
    out.builder().jump(Edge::new(join, [second]));
    let width = out.width(first);
    let result = out.builder().value(width);
    out.builder().begin(join, &[result]);
    result
}

impl<L: Language<Op: From<Machine>, Constant = Word, Note = Width>> Assembler for Builder<L> {
    type Language = L;

    fn builder(&mut self) -> &mut Self {
        self
    }
}

/// The second operand of an operation: a value, or a number as wide as the first.
pub trait Operand {
    fn value(self, out: &mut impl Assembler, width: Width) -> Value;
}

impl Operand for Value {
    fn value(self, _: &mut impl Assembler, _: Width) -> Value {
        self
    }
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Operand for $number {
            fn value(self, out: &mut impl Assembler, width: Width) -> Value {
                out.builder().constant(Word::Int(self as i64), width)
            }
        }
    )*};
}
numbers!(u8, i32, u32, i64, u64, usize);

impl Operand for f64 {
    fn value(self, out: &mut impl Assembler, width: Width) -> Value {
        out.builder().constant(Word::Float(self.to_bits()), width)
    }
}
