//! What the families share: emitting an operation with the checkpoint that it needs, what is certain of a
//! value, and the common guards.

use std::rc::Rc;

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{AliasClasses, Fast, FrameState, Guard, Guarded, Test};
use nanojs_ir::graph::world::{Fact, Seen, SpeculationLevel};
use nanojs_ir::graph::{Op, Value};
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::{Constant, Known};
use nanojs_ir::script::FunctionName;

use super::{Source, Specializer};
use crate::speculate::infer::operand_type;

impl Specializer<'_> {
    pub fn emit(&mut self, op: impl Into<Fast>, operands: &[Value]) -> Value {
        let op = op.into();
        let guess = match &op {
            Fast::Guard(guard) if guard.passes_on() => {
                narrow(*self.out.note(operands[0]), op.result())
            }
            _ => op.result(),
        };
        self.emit_guessing(op, operands, guess)
    }

    /// For an operation whose result is less certain than `infer`'s guess of it.
    pub fn emit_guessing(&mut self, op: impl Into<Fast>, operands: &[Value], guess: Type) -> Value {
        let result = self.out.value(guess);
        self.define(result, op.into(), operands);
        result
    }

    // ANCHOR: checkpoint
    pub fn define(&mut self, result: Value, op: Fast, operands: &[Value]) {
        if !matches!(op, Fast::Generic(_)) {
            self.checkpoint();
        }
        let writes = op.traits().writes;
        self.out.define(result, op, operands);
        // The interpreter must not do a write twice, so the next guard needs a new checkpoint.
        self.flow.has_checkpoint &= writes == AliasClasses::NONE;
        if writes == AliasClasses::ALL {
            self.flow.shapes.clear();
        }
    }

    /// Makes sure that a checkpoint is in force.
    pub fn checkpoint(&mut self) {
        let (block, index) = self.place;
        if let Some(values) = self.live.get(index).filter(|_| !self.flow.has_checkpoint) {
            let operands = self.out.resolve_all(values);
            let checkpoint = FrameState { block, index, values: values.clone() };
            self.out.emit(Fast::Checkpoint(Rc::new(checkpoint)), &operands, Type::UNDEFINED);
            self.flow.has_checkpoint = true;
        }
    }
    // ANCHOR_END: checkpoint

    pub fn constant(&mut self, constant: Constant) -> Value {
        let value_type = constant.value_type();
        self.out.constant(constant, value_type)
    }

    pub fn int(&mut self, value: i32) -> Value {
        self.constant(Constant::Int(value))
    }

    /// Whether a fact holds; if so, the code from here on checks that it still does.
    pub fn assume(&mut self, fact: Fact) -> Option<()> {
        self.world.holds(fact).then(|| _ = self.emit(Guard::Assumptions, &[]))
    }

    /// A constant that holds only while the heap's watched facts do.
    pub fn assumed(&mut self, known: Known) -> Value {
        self.emit(Guard::Assumptions, &[]);
        self.constant(Constant::from_known(known))
    }

    pub fn known(&self, value: Value) -> Option<Known> {
        match self.out.as_constant(self.origin(value))? {
            Constant::Heap(known) => Some(known.clone()),
            _ => None,
        }
    }

    /// The value before any guard passed it on.
    pub fn origin(&self, value: Value) -> Value {
        match self.out.definition(value) {
            Some(it) if matches!(&it.op, Fast::Guard(guard) if guard.passes_on()) => {
                self.origin(it.operands[0])
            }
            _ => value,
        }
    }

    /// A type that the value is sure to have.
    pub fn fact(&self, value: Value) -> Type {
        match (self.out.as_constant(value), self.out.definition(value)) {
            (Some(constant), _) => constant.value_type(),
            (_, Some(definition)) => definition.op.result(),
            (None, None) => Type::ANY,
        }
    }

    /// The type that an operand is guessed to have at this instruction.
    pub fn operand(&self, source: &Source, index: usize) -> Type {
        self.guess_where(source.operands[index], self.world.seen(source.site))
    }

    pub fn guess_where(&self, value: Value, seen: Seen) -> Type {
        let guess = operand_type(*self.out.note(value), seen);
        // After exits that taught nothing, only what the instruction itself has met is trusted.
        let is_doubtful =
            self.world.speculation_level() < SpeculationLevel::Full && !self.fact(value).is(guess);
        if is_doubtful { guess | seen.operands } else { guess }
    }

    /// Exits unless the condition holds.
    pub fn insist(&mut self, condition: Value) {
        match self.out.definition(condition).map(|it| (it.op.clone(), it.operands.clone())) {
            Some((Fast::Test(Test::IsClosureOf(function)), operands)) => {
                _ = self.closure_of(operands[0], &function)
            }
            _ if self.out.as_constant(condition) == Some(&Constant::Bool(true)) => {}
            _ => _ = self.emit(Guard::Truth(true), &[condition]),
        }
    }

    pub fn closure_of(&mut self, value: Value, function: &FunctionName) -> Value {
        let callable = self.of_kind(value, CellKind::Function);
        self.emit(Guard::Code(function.clone()), &[callable])
    }

    pub fn cell(&mut self, value: Value) -> Value {
        if self.fact(value).is(Type::CELL) { value } else { self.emit(Guard::Cell, &[value]) }
    }

    pub fn of_kind(&mut self, value: Value, kind: CellKind) -> Value {
        let is_certain = match kind {
            CellKind::Object => self.fact(value).is(Type::OBJECT),
            CellKind::String => self.fact(value).is(Type::STRING),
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
            _ if self.fact(value).is(expected) => value,
            Type::OBJECT => self.of_kind(value, CellKind::Object),
            Type::STRING => self.of_kind(value, CellKind::String),
            _ => self.emit(Guard::Type(expected), &[value]),
        }
    }

    pub fn not_hole(&mut self, value: Value) -> Value {
        if self.fact(value).may_be(Type::INTERNAL) {
            self.emit(Guard::NotHole, &[value])
        } else {
            value
        }
    }
}

fn narrow(guess: Type, fact: Type) -> Type {
    if guess.may_be(fact) { guess & fact } else { fact }
}
