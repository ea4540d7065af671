//! `for-of` and spread over what needs no iterator, and the loops that `unfold` has made.

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Allocation, Arithmetic, Fast, Memory};
use nanojs_ir::graph::world::{Fact, Indexed, Receiver};
use nanojs_ir::graph::{Parameter, Value};
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::{Constant, PropertyAccess};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::Input;

use super::{Source, Specializer};

impl Specializer<'_> {
    pub fn iteration(&mut self, primitive: Primitive, source: &Source) -> Option<Value> {
        let is_plain = || self.world.accesses(source.site).is_always_within(CellKind::Array);
        match primitive {
            Primitive::Iterate if is_plain() => self.plain_array(source.operands[0]),
            Primitive::Spread if self.is_new_array(source.operands[0]) => {
                self.assume(Fact::NoInheritedElements)?;
                self.plain_array(source.operands[0])
            }
            Primitive::Step | Primitive::Close => self.step_or_close(primitive, source),
            Primitive::Element if is_plain() => self.element(PropertyAccess::Get, source),
            Primitive::IsArrayMethod => self.is_array_method(source),
            _ => None,
        }
    }

    fn plain_array(&mut self, value: Value) -> Option<Value> {
        let shape = self.world.array_shape()?;
        self.assume(Fact::PlainArrayIteration)?;
        Some(self.guard_receiver(value, &Receiver::Shape(shape)))
    }

    fn is_new_array(&self, value: Value) -> bool {
        let made = self.out.definition(value).map(|it| &it.op);
        let is_rest =
            |(it, input): (&Parameter, _)| input == value && matches!(it.input, Input::Rest(_));
        matches!(made, Some(Fast::Allocate(Allocation::Array(_))))
            || self.input.inputs().any(is_rest)
    }

    fn step_or_close(&mut self, primitive: Primitive, source: &Source) -> Option<Value> {
        let cases = self.indexed(source, |this, it| {
            it.kind.element_size().is_none() || this.world.holds(Fact::NoDetachedBuffers)
        })?;
        let act = |this: &mut Self, cell, _: &Receiver, it: &Indexed| match (primitive, it.kind) {
            (Primitive::Close, _) => this.constant(Constant::Undefined),
            (_, CellKind::Array) => {
                this.emit_guessing(Memory::NextElement, &[cell, source.operands[1]], source.guess)
            }
            (_, kind) => {
                let length = this.length(cell, kind);
                let load = |this: &mut Self, index| this.load_within(cell, index, kind, source);
                let end = |this: &mut Self| this.constant(Constant::Hole);
                this.if_within(source.operands[1], length, source.guess | Type::INTERNAL, load, end)
            }
        };
        Some(self.dispatch(source.operands[0], &cases, source.guess | Type::INTERNAL, act))
    }

    fn is_array_method(&mut self, source: &Source) -> Option<Value> {
        let &[callee, name, array, callback] = source.operands else { return None };
        let (callee, Constant::String(name)) = (self.known(callee)?, self.out.as_constant(name)?)
        else {
            return None;
        };
        let is_built_in = self.world.as_callee(&callee).is_some_and(|it| it.function().is_none());
        if !is_built_in || *callee.label != format!("Array.prototype.{name}") {
            return Some(self.constant(Constant::Bool(false)));
        }
        let shape = self.world.array_shape()?;
        if self.world.arms_taken(source.site) != [true, false]
            || !self.world.holds(Fact::PlainArraySpecies)
        {
            return None;
        }
        self.assume(Fact::NoInheritedElements)?;
        self.guard_callable(callback);
        let array = self.guard_receiver(array, &Receiver::Shape(shape));
        let [length, elements] =
            [Memory::ArrayLength, Memory::Elements].map(|it| self.emit(it, &[array]));
        let capacity = self.emit(Memory::Capacity, &[elements]);
        let is_dense = self.emit(Arithmetic::IntLe, &[length, capacity]);
        self.insist(is_dense);
        Some(self.constant(Constant::Bool(true)))
    }
}
