//! Tests of tags, kinds and shapes, and the guards that are made of them.

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Guard, Test};
use nanojs_ir::graph::machine::{
    Binary, Condition, Machine, Routine, Symbol, Unary, Width, Word, convention,
};
use nanojs_ir::graph::world::Shape;
use nanojs_ir::graph::{Edge, Value};
use nanojs_ir::layout::{CellKind, function, header, item, shape, string};
use nanojs_ir::script::FunctionName;

use super::Lowerer;

impl Lowerer<'_> {
    pub fn test(&mut self, test: &Test, operands: &[Value]) -> Value {
        let value = operands[0];
        match test {
            Test::Same => self.compare(value, Condition::Eq, operands[1]),
            Test::HasType(expected) => self.has_type(value, *expected),
            Test::HasKind(kind) => {
                let cell = self.some_cell(value);
                self.has_kind(cell, *kind)
            }
            Test::HasShape(shape) => self.has_shape(value, shape),
            Test::IsClosureOf(function) => {
                let is_function = self.test(&Test::HasKind(CellKind::Function), operands);
                self.if_else(is_function, |this| this.has_code(value, function), |_| is_function)
            }
            // As unsigned, a negative index is a huge one.
            Test::InBounds => self.compare(value, Condition::Below, operands[1]),
            Test::Inherits => self.inherits(value, operands[1]),
        }
    }

    pub fn guard(&mut self, guard: &Guard, operands: &[Value]) -> Option<Value> {
        let holds = match guard {
            Guard::Cell => self.is_cell(operands[0]),
            Guard::Type(expected) => self.has_type(operands[0], *expected),
            Guard::Kind(kind) => self.has_kind(operands[0], *kind),
            Guard::Shape(shape) => self.has_shape(operands[0], shape),
            Guard::InheritsNoElements => {
                let is_standard = self.shape_flag(operands[0], shape::STANDARD_HEIR);
                let is_unusual = self.compare(is_standard, Condition::Eq, 0);
                self.rarely(is_unusual, |this| {
                    this.ask_runtime(Routine::InheritsNoElements, &operands[..1]);
                });
                return Some(operands[0]);
            }
            Guard::NotHole => self.compare(operands[0], Condition::Ne, item::HOLE),
            Guard::Bounds => self.test(&Test::InBounds, operands),
            Guard::Code(function) => self.has_code(operands[0], function),
            Guard::Truth(true) => operands[0],
            Guard::Truth(false) => {
                self.exit_if(operands[0]);
                return None;
            }
            Guard::NativeResult(_) => {
                let status = self.out.emit(Machine::Second, operands, Width::I64);
                self.compare(status, Condition::Eq, convention::RAW)
            }
            Guard::Watchpoints => {
                let flag = self.address(Symbol::Assumptions);
                self.load(Width::I8, flag, 0)
            }
            Guard::Tested | Guard::TestedIndex => return Some(operands[0]),
            Guard::Never => {
                let exit = self.exit();
                self.out.jump(exit);
                return None;
            }
        };
        self.exit_unless(holds);
        operands.first().copied().filter(|_| !matches!(guard, Guard::Truth(_)))
    }

    pub fn is_int(&mut self, value: Value) -> Value {
        self.compare(value, Condition::AtLeast, item::INT_TAG)
    }

    /// An Item's bits as a double, and whether it is one. Taking the offset away sends every other kind of
    /// Item above the doubles.
    pub fn double_bits(&mut self, value: Value) -> (Value, Value) {
        let bits = self.binary(Binary::Sub, value, item::DOUBLE_OFFSET);
        (bits, self.compare(bits, Condition::Below, item::INT_TAG - item::DOUBLE_OFFSET))
    }

    pub fn is_cell(&mut self, value: Value) -> Value {
        self.compare(value, Condition::Below, item::SPECIAL_TAG)
    }

    pub fn has_kind(&mut self, cell: Value, kind: CellKind) -> Value {
        let actual = self.load(Width::I8, cell, header::KIND);
        self.compare(
            actual,
            if kind == CellKind::Object { Condition::AtLeast } else { Condition::Eq },
            kind as u8,
        )
    }

    fn has_shape(&mut self, cell: Value, shape: &Shape) -> Value {
        let (actual, expected) = (
            self.load(Width::I32, cell, header::SHAPE),
            self.out.constant(Word::ShapeId(shape.clone()), Width::I32),
        );
        self.compare(actual, Condition::Eq, expected)
    }

    fn shape_of(&mut self, object: Value) -> Value {
        let (heap, id) = (
            self.binary(Binary::And, object, -1i64 << 32),
            self.load(Width::I32, object, header::SHAPE),
        );
        self.indexed(heap, id, 1)
    }

    /// Zero unless the object's shape has the flag.
    pub fn shape_flag(&mut self, object: Value, flag: u16) -> Value {
        let its_shape = self.shape_of(object);
        let flags = self.load(Width::I16, its_shape, shape::FLAGS);
        self.binary(Binary::And, flags, u32::from(flag))
    }

    fn has_code(&mut self, closure: Value, function: &FunctionName) -> Value {
        let (actual, expected) = (
            self.load(Width::I64, closure, function::CODE),
            self.address(Symbol::Code(function.clone())),
        );
        self.compare(actual, Condition::Eq, expected)
    }

    /// The value if it is a cell, and otherwise a cell that is no JavaScript value: so no branch is needed.
    fn some_cell(&mut self, value: Value) -> Value {
        let (is_cell, stand_in) = (self.is_cell(value), self.address(Symbol::EmptyBuffer));
        self.select(is_cell, value, stand_in)
    }

    fn has_type(&mut self, value: Value, expected: Type) -> Value {
        if expected.may_be(Type::INTERNAL) {
            let is_other = self.has_type(value, Type::ANY.without(expected));
            return self.compare(is_other, Condition::Eq, 0);
        }
        let (mut tests, mut rest) = (Vec::new(), expected);
        let mut take = |part: Type| part.is(rest).then(|| rest = rest.without(part)).is_some();
        for (part, least) in [(Type::NUMBER, item::DOUBLE_OFFSET), (Type::INT, item::INT_TAG)] {
            tests.extend(take(part).then(|| self.compare(value, Condition::AtLeast, least)));
        }
        for (part, odd_one) in [(Type::NULLISH, item::NULL), (Type::BOOL, item::TRUE)] {
            let either = take(part).then(|| self.binary(Binary::Or, value, 1));
            tests.extend(either.map(|either| self.compare(either, Condition::Eq, odd_one)));
        }
        for (part, only) in [(Type::UNDEFINED, item::UNDEFINED), (Type::NULL, item::NULL)] {
            tests.extend(take(part).then(|| self.compare(value, Condition::Eq, only)));
        }
        let kinds = [
            (Type::OBJECT, CellKind::Object),
            (Type::STRING, CellKind::String),
            (Type::SYMBOL, CellKind::Symbol),
            (Type::BIGINT, CellKind::BigInt),
        ];
        for (part, kind) in kinds {
            tests.extend(take(part).then(|| self.test(&Test::HasKind(kind), &[value])));
        }
        assert!(rest.is_never(), "no test tells a double from an int");
        tests.into_iter().reduce(|a, b| self.binary(Binary::Or, a, b)).expect("a type is not empty")
    }

    fn inherits(&mut self, value: Value, prototype: Value) -> Value {
        let (walk, done) = (self.out.block("chain"), self.out.block("join"));
        let (object, answer) = (self.out.value(Width::I64), self.out.value(Width::I8));
        let [no, yes] = [0, 1].map(|truth| Edge::new(done, [self.number(Width::I8, truth)]));
        let is_object = self.test(&Test::HasKind(CellKind::Object), &[value]);
        self.out.branch(is_object, Edge::new(walk, [value]), no.clone());

        self.out.begin(walk, &[object]);
        let its_shape = self.shape_of(object);
        let next = self.load(Width::I64, its_shape, shape::PROTOTYPE);
        let is_found = self.compare(next, Condition::Eq, prototype);
        self.leave_unless(is_found, false, yes);
        let end = self.out.block("end");
        self.out.branch(next, Edge::new(walk, [next]), end);

        // A proxy's shape has no prototype, so only the end of the chain need be asked.
        self.out.begin(end, &[]);
        let flags = self.load(Width::I16, its_shape, shape::FLAGS);
        let is_proxy = self.binary(Binary::And, flags, u32::from(shape::EXOTIC));
        self.exit_if(is_proxy);
        self.out.jump(no);
        self.out.begin(done, &[answer]);
        answer
    }

    /// `===` on values of any type. Most pairs are told apart by their bits, or as two interned strings.
    pub fn strictly_equal(&mut self, a: Value, b: Value) -> Value {
        let needs_runtime = |this: &mut Self, value: Value| {
            let (_, is_double) = this.double_bits(value);
            let cell = this.some_cell(value);
            let (is_string, is_bigint) =
                (this.has_kind(cell, CellKind::String), this.has_kind(cell, CellKind::BigInt));
            let flags = this.load(Width::I8, cell, header::FLAGS);
            let interned = this.binary(Binary::And, flags, string::INTERNED);
            let is_loose = this.compare(interned, Condition::Eq, 0);
            let is_loose_string = this.binary(Binary::And, is_string, is_loose);
            let is_numeric = this.binary(Binary::Or, is_double, is_bigint);
            this.binary(Binary::Or, is_numeric, is_loose_string)
        };
        let doubtful: Vec<_> =
            [a, b].into_iter().filter(|&it| !self.is_interned_constant(it)).collect();
        let doubts: Vec<_> = doubtful.into_iter().map(|value| needs_runtime(self, value)).collect();
        let same = self.compare(a, Condition::Eq, b);
        let Some(is_doubtful) = doubts.into_iter().reduce(|a, b| self.binary(Binary::Or, a, b))
        else {
            return same;
        };
        let ask_runtime = |this: &mut Self| {
            let answer = this.call_runtime(Symbol::Routine(Routine::StrictlyEqual), &[a, b]);
            this.unary(Unary::Narrow, Width::I8, answer)
        };
        self.if_else(is_doubtful, ask_runtime, |_| same)
    }

    fn is_interned_constant(&self, value: Value) -> bool {
        matches!(
            self.out.as_constant(value),
            Some(Word::Item(nanojs_ir::operation::Constant::String(_)))
        )
    }
}
