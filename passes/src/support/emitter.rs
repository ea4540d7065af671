//! Writes fast operations, and the guards that they need. A guard is left out where it is certain to hold.

use la_arena::ArenaMap;
use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Fast, Guard, Guarded, Hint, Picked, Picking, Test};
use nanojs_ir::graph::world::{Fact, Receiver, World};
use nanojs_ir::graph::{Builder, Instruction, Op, Position, Terminator, Value};
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::{Constant, Known};
use nanojs_ir::script::FunctionName;

use crate::analysis::known_shapes::KnownShapes;

pub struct Emitter<'a> {
    pub world: &'a dyn World,
    pub builder: Builder<Picked>,
    pub shapes: KnownShapes,
    /// What the next instructions are part of, in the `Inlined` function.
    pub position: Position,
    /// The same, for each instruction so far.
    pub positions: ArenaMap<Value, Position>,
}

/// Instructions and constants.
impl<'a> Emitter<'a> {
    pub fn new(builder: Builder<Picked>, start: Position, world: &'a dyn World) -> Self {
        let (shapes, positions) = Default::default();
        Emitter { world, builder, shapes, position: start, positions }
    }

    pub fn emit(&mut self, op: impl Into<Picking>, operands: &[Value]) -> Value {
        let op = op.into();
        let mut expected = op.result();
        if op.passes_on() && self.builder.note(operands[0]).may_be(expected) {
            expected = expected & *self.builder.note(operands[0]);
        }
        self.emit_expecting(op, operands, expected)
    }

    /// For an operation whose result is speculated to be of a narrower type than is certain.
    pub fn emit_expecting(
        &mut self,
        op: impl Into<Picking>,
        operands: &[Value],
        expected: Type,
    ) -> Value {
        let result = self.builder.value(expected);
        self.define(result, op.into(), operands);
        result
    }

    /// Emits an instruction whose result already has an id and a type.
    pub fn define(&mut self, result: Value, op: Picking, operands: &[Value]) {
        if let Some(op) = op.fast() {
            self.shapes.step(op, result, || unguarded(&self.builder, operands[0]));
        }
        self.positions.insert(result, self.position);
        self.builder.define(result, op, operands);
    }

    /// Makes the terminator, and leaves it to the caller to end the block with.
    pub fn tail_call(&mut self, op: impl Into<Picking>, operands: &[Value]) -> Terminator<Picking> {
        let (result, site) = (self.builder.value(Type::ANY), self.builder.site.clone());
        Terminator::TailCall(Instruction { result, op: op.into(), operands: operands.into(), site })
    }

    pub fn constant(&mut self, constant: Constant) -> Value {
        let value_type = constant.value_type();
        self.builder.constant(constant, value_type)
    }

    pub fn int(&mut self, value: i32) -> Value {
        self.constant(Constant::Int(value))
    }

    pub fn bool(&mut self, truth: bool) -> Value {
        self.constant(Constant::Bool(truth))
    }

    pub fn undefined(&mut self) -> Value {
        self.constant(Constant::Undefined)
    }

    /// Tells `box` how to unbox a number, which the type of the value alone may not.
    pub fn unboxed(&mut self, (value, expected): (Value, Type)) -> Value {
        let constant = self.builder.as_constant(value);
        match expected {
            _ if constant.is_some_and(|it| it.value_type().is(Type::NUMBER)) => value,
            Type::INT => self.emit(Hint::AsInt, &[value]),
            _ => self.emit_expecting(Hint::AsFloat, &[value], expected),
        }
    }
}

/// What is certain of a value.
impl Emitter<'_> {
    pub fn certain_type(&self, value: Value) -> Type {
        match (self.builder.as_constant(value), self.builder.definition(value)) {
            (Some(constant), _) => constant.value_type(),
            (_, Some(definition)) => definition.op.result(),
            (None, None) => Type::ANY,
        }
    }

    /// The operation that gives the value, and its operands.
    pub fn made_by(&self, value: Value) -> Option<(&Fast, &[Value])> {
        let definition = self.builder.definition(value)?;
        Some((definition.op.fast()?, &definition.operands))
    }

    /// The value before any guard passed it on.
    pub fn unguarded(&self, value: Value) -> Value {
        unguarded(&self.builder, value)
    }

    /// What the value is, if it is a constant in the heap.
    pub fn known(&self, value: Value) -> Option<Known> {
        match self.builder.as_constant(self.unguarded(value))? {
            Constant::Heap(known) => Some(known.clone()),
            _ => None,
        }
    }
}

/// Guards. Those on a value give it back, checked.
impl Emitter<'_> {
    pub fn check_watchpoints(&mut self) {
        self.emit(Guard::Watchpoints, &[]);
    }

    /// Whether a fact holds; if so, the code from here on checks that it still does.
    pub fn watch(&mut self, fact: Fact) -> Option<()> {
        self.world.holds(fact).then(|| self.check_watchpoints())
    }

    /// A constant that holds only until a watchpoint fires.
    pub fn watched(&mut self, known: Known) -> Value {
        self.check_watchpoints();
        self.constant(Constant::from_known(known))
    }

    /// Deoptimizes unless the condition holds.
    pub fn require(&mut self, condition: Value) {
        if let Some((Fast::Test(Test::IsClosureOf(function)), &[value])) = self.made_by(condition) {
            self.closure_of(value, &function.clone());
        } else if self.builder.as_constant(condition) != Some(&Constant::Bool(true)) {
            self.emit(Guard::Truth(true), &[condition]);
        }
    }

    pub fn closure_of(&mut self, value: Value, function: &FunctionName) -> Value {
        let callable = self.of_kind(value, CellKind::Function);
        self.emit(Guard::Code(function.clone()), &[callable])
    }

    pub fn cell(&mut self, value: Value) -> Value {
        let is_certain = self.certain_type(value).is(Type::CELL);
        if is_certain { value } else { self.emit(Guard::Cell, &[value]) }
    }

    pub fn of_kind(&mut self, value: Value, kind: CellKind) -> Value {
        let is_certain = match kind {
            CellKind::Object => self.certain_type(value).is(Type::OBJECT),
            CellKind::String => self.certain_type(value).is(Type::STRING),
            _ => false,
        };
        if is_certain {
            return value;
        }
        let cell = self.cell(value);
        self.emit(Guard::Kind(kind), &[cell])
    }

    pub fn of_type(&mut self, value: Value, expected: Type) -> Value {
        match expected {
            _ if self.certain_type(value).is(expected) => value,
            Type::OBJECT => self.of_kind(value, CellKind::Object),
            Type::STRING => self.of_kind(value, CellKind::String),
            _ => self.emit(Guard::Type(expected), &[value]),
        }
    }

    pub fn receiver(&mut self, value: Value, receiver: &Receiver) -> Value {
        match receiver {
            Receiver::Kind(kind) => self.of_kind(value, *kind),
            Receiver::Shape(shape) => {
                let cell = self.cell(value);
                self.emit(Guard::Shape(shape.clone()), &[cell])
            }
        }
    }

    pub fn not_hole(&mut self, value: Value) -> Value {
        let may_be_hole = self.certain_type(value).may_be(Type::INTERNAL);
        if may_be_hole { self.emit(Guard::NotHole, &[value]) } else { value }
    }
}

fn unguarded(builder: &Builder<Picked>, value: Value) -> Value {
    match builder.definition(value) {
        Some(guard) if guard.op.passes_on() => unguarded(builder, guard.operands[0]),
        _ => value,
    }
}
