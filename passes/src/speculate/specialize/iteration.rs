//! `for-of` and spread over what needs no iterator, and the loops that `unfold` has made.

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Allocation, Arithmetic, Fast, Guard, Memory, Reach};
use nanojs_ir::graph::world::{Accesses, Fact, Indexed, Receiver};
use nanojs_ir::graph::{Parameter, Value};
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::{Constant, PropertyAccess};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::Input;

use super::elements::to_read;
use super::{Source, Specializer};

impl Specializer<'_> {
    pub fn iteration(&mut self, primitive: Primitive, source: &Source) -> Option<Value> {
        let is_plain = || self.world.accesses(source.site).is_always_within(CellKind::Array);
        match primitive {
            Primitive::Iterate => {
                let shapes = self.array_shapes(source)?;
                self.assume(Fact::PlainArrayIteration)?;
                Some(
                    self.dispatch(source.operands[0], &shapes, Type::OBJECT, |_, array, _, ()| {
                        array
                    }),
                )
            }
            Primitive::Spread if self.is_new_array(source.operands[0]) => {
                let shape = self.world.array_shape().filter(|_| self.can_trust_holes())?;
                self.assume(Fact::PlainArrayIteration)?;
                Some(self.guard_receiver(source.operands[0], &Receiver::Shape(shape)))
            }
            Primitive::Step => self.step(source),
            Primitive::Close => self.close(source),
            Primitive::Element if is_plain() => self.element(PropertyAccess::Get, source),
            Primitive::IsArrayMethod => self.is_array_method(source),
            _ => None,
        }
    }

    /// The shapes that the site has met, if all were of arrays that override nothing which it relies on.
    fn array_shapes(&self, source: &Source) -> Option<Vec<(Receiver, ())>> {
        let Accesses::Named { receivers, .. } = self.world.accesses(source.site) else {
            return None;
        };
        Some(receivers.into_iter().map(|it| (it, ())).collect())
    }

    fn is_new_array(&self, value: Value) -> bool {
        let made = self.out.definition(value).map(|it| &it.op);
        let is_rest =
            |(it, input): (&Parameter, _)| input == value && matches!(it.input, Input::Rest(_));
        matches!(made, Some(Fast::Allocate(Allocation::Array(_))))
            || self.input.inputs().any(is_rest)
    }

    /// There is nothing to do for as long as the iterator that was never made would have no `return`.
    fn close(&mut self, source: &Source) -> Option<Value> {
        let cases = self.indexed(source, |this, it| {
            let is_string = it.kind == CellKind::String;
            this.world.holds(if is_string {
                Fact::PlainStringIteration
            } else {
                Fact::PlainArrayIteration
            })
        })?;
        self.emit(Guard::Assumptions, &[]);
        let nothing =
            |this: &mut Self, _, _: &Receiver, _: &Indexed| this.constant(Constant::Undefined);
        Some(self.dispatch(source.operands[0], &cases, Type::UNDEFINED, nothing))
    }

    fn step(&mut self, source: &Source) -> Option<Value> {
        let cases = self.indexed(source, |_, _| true)?;
        let act = |this: &mut Self, cell, _: &Receiver, it: &Indexed| match it.kind {
            CellKind::Array => this.emit_guessing(
                Memory::NextElement(to_read(*it)),
                &[cell, source.operands[1]],
                source.guess,
            ),
            kind => {
                let length = this.length(cell, kind);
                let load = |this: &mut Self, index| this.load_within(cell, index, kind, source);
                let end = |this: &mut Self| {
                    // A typed array that is detached looks empty, but must throw.
                    if kind != CellKind::String && !this.world.holds(Fact::NoDetachedBuffers) {
                        let zero = this.int(0);
                        let is_attached = this.emit(Arithmetic::IntLt, &[zero, length]);
                        this.insist(is_attached);
                    }
                    this.constant(Constant::Hole)
                };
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
        let shapes = self.array_shapes(source)?;
        if self.world.arms_taken(source.site) != [true, false] || !self.can_trust_holes() {
            return None;
        }
        self.assume(Fact::PlainArraySpecies)?;
        self.guard_callable(callback);
        let plain = self.world.array_shape().map(Receiver::Shape);
        self.dispatch(array, &shapes, Type::BOOL, |this, array, shape, ()| {
            let reach = if Some(shape) == plain.as_ref() { Reach::Dense } else { Reach::Readable };
            let [length, elements] =
                [Memory::ArrayLength, Memory::Elements(reach)].map(|it| this.emit(it, &[array]));
            let capacity = this.emit(Memory::Capacity, &[elements]);
            let is_dense = this.emit(Arithmetic::IntLe, &[length, capacity]);
            this.insist(is_dense);
            is_dense
        });
        Some(self.constant(Constant::Bool(true)))
    }
}
