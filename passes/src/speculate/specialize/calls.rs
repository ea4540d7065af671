//! Calls to native versions, the guesses that `tco` and `inline` left, and the steps of calling and `new`.

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Allocation, Arithmetic, Fast, Guard, Test};
use nanojs_ir::graph::world::{Callee, Fact};
use nanojs_ir::graph::{Basic, Instruction, Representation, Signature, Speculation, Value};
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::{CallKind, Constant};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionName, Input};

use super::{Source, Specializer};
use crate::speculate::infer;
use crate::support::call_site::CallOperands;

impl Specializer<'_> {
    // ANCHOR: call_native
    pub fn call_native(&mut self, kind: CallKind, source: &Source) -> Option<Value> {
        let (function, signature, inputs) = self.prepare_native(kind, source, |_| true)?;
        let held = signature.result;
        let outcome =
            self.emit_guessing(Fast::CallNative(function, signature), &inputs, source.guess);
        if held == Representation::Item {
            return Some(outcome);
        }
        // If the callee exited, its result may be of another type. The interpreter then goes on after the call.
        self.out.replace(source.result, outcome);
        self.place.1 += 1;
        let result = self.emit(Guard::NativeResult(held), &[outcome]);
        self.flow.has_checkpoint = false;
        Some(result)
    }
    // ANCHOR_END: call_native

    pub fn tail_call(&mut self, call: &Instruction<Basic>) {
        let operands = self.out.resolve_all(&call.operands);
        let source = self.source(call, &operands);
        let own = self
            .input
            .header
            .native
            .as_ref()
            .map_or(Representation::Item, |signature| signature.result);
        if let Some(kind) = call.op.call().map(|call| call.kind).filter(|_| self.liveness.is_some())
        {
            // A built-in that writes leaves no checkpoint for the return, which needs one only to unbox.
            if own == Representation::Item
                && let Some(result) = self.built_in(kind, &source)
            {
                return self.out.end(nanojs_ir::graph::Terminator::Return(result));
            }
            if let Some((function, signature, inputs)) =
                self.prepare_native(kind, &source, |it| it.result == own)
            {
                self.checkpoint();
                return self.out.tail_call(
                    Fast::CallNative(function, signature),
                    &inputs,
                    Type::ANY,
                );
            }
            if own != Representation::Item {
                self.emit(Guard::Never, &[]);
            }
        }
        self.out.tail_call(Fast::Generic(call.op.clone()), &operands, Type::ANY);
    }

    /// Guards the callee and gives its inputs, if it has a native version that the arguments fit.
    fn prepare_native(
        &mut self,
        kind: CallKind,
        source: &Source,
        suits: impl Fn(&Signature) -> bool,
    ) -> Option<(FunctionName, Signature, Vec<Value>)> {
        let callee = self.only_callee(source).filter(|_| kind != CallKind::Construct)?;
        let function = callee.function()?.clone();
        let own = self.input.header.native.clone().filter(|_| function == self.input.name);
        let is_own = own.is_some();
        let signature = own.or_else(|| self.world.native_version(function.id)).filter(suits)?;
        let call = CallOperands::new(kind, source.operands);
        let input = |&(input, held): &(Input, Representation)| {
            let value = call.given(input).unwrap_or_else(|constant| self.constant(constant));
            let guess = *self.out.note(value);
            (guess.is(held.value_type()) || guess == Type::ANY).then_some(value)
        };
        let inputs = signature.parameters.iter().map(input).collect::<Option<Vec<_>>>()?;
        if !is_own {
            // A recompilation of the callee may change its signature.
            self.emit(Guard::Assumptions, &[]);
        }
        if let Callee::Function(function) = &callee {
            self.closure_of(call.callee, function);
        } else {
            let is_expected = self.is_callee(call.callee, &callee);
            self.insist(is_expected);
        }
        Some((function, signature, inputs))
    }

    pub fn only_callee(&self, source: &Source) -> Option<Callee> {
        if let Some(known) = self.known(source.operands[0]) {
            return self.world.as_callee(&known);
        }
        let (block, index) = (&self.input.blocks[self.place.0], self.place.1);
        let call = block
            .instructions
            .get(index)
            .or(block.terminator.tail_call())
            .filter(|it| !it.site.is_settled)?;
        let mut callees = infer::callees(call, &self.input.notes[call.operands[0]], self.world);
        callees.pop().filter(|_| callees.is_empty())
    }

    pub fn is_callee(&mut self, value: Value, callee: &Callee) -> Value {
        if let Some(known) = callee.known() {
            let expected = self.constant(Constant::Heap(known.clone()));
            return self.same(value, expected);
        }
        let function = callee.function().expect("a built-in is known");
        let certain = match self.out.definition(value).map(|definition| &definition.op) {
            Some(Fast::Allocate(Allocation::Closure(made, _))) => Some(made.clone()),
            _ => self
                .known(value)
                .and_then(|known| self.world.as_callee(&known)?.function().cloned()),
        };
        match certain {
            Some(certain) => self.constant(Constant::Bool(certain == *function)),
            None => self.emit(Test::IsClosureOf(function.clone()), &[value]),
        }
    }

    pub fn guard_callable(&mut self, value: Value) {
        let made = self.out.definition(value).map(|it| &it.op);
        let is_certain = matches!(made, Some(Fast::Allocate(Allocation::Closure(..))))
            || self.known(value).is_some_and(|it| self.world.as_callee(&it).is_some());
        if !is_certain {
            self.of_kind(value, CellKind::Function);
        }
    }

    pub fn guess(&mut self, guess: &Speculation, source: &Source) -> Option<Value> {
        match guess {
            Speculation::IsCallee(callee) => Some(self.is_callee(source.operands[0], callee)),
            Speculation::HasGetter(name, getter) => self.has_getter(name, getter, source),
            Speculation::SpreadsPlainly => {
                self.assume(Fact::PlainArrayIteration)?;
                self.guard_callable(source.operands[0]);
                Some(self.constant(Constant::Bool(true)))
            }
            Speculation::Unexpected { version } if self.world.version(source.site) == *version => {
                Some(self.emit(Guard::Never, &[]))
            }
            Speculation::Unexpected { .. } => Some(self.constant(Constant::Undefined)),
        }
    }

    /// The primitives that calling, `new` and `catch` are made of.
    pub fn protocol(&mut self, primitive: Primitive, source: &Source) -> Option<Value> {
        match primitive {
            Primitive::ToThis | Primitive::ToObject
                if self.operand(source, 0) == Type::OBJECT
                    || self.fact(source.operands[0]) == Type::OBJECT =>
            {
                Some(self.of_type(source.operands[0], Type::OBJECT))
            }
            Primitive::GetPrototype => {
                let prototype = self.world.prototype_of(&self.known(source.operands[0])?)?;
                Some(self.assumed(prototype))
            }
            Primitive::BoundPart => {
                let int = |position: usize| match self.out.as_constant(source.operands[position])? {
                    Constant::Int(int) => Some(*int),
                    _ => None,
                };
                let part =
                    self.world.bound_part(&self.known(source.operands[0])?, int(1)?, int(2)?)?;
                Some(self.constant(Constant::from_known(part)))
            }
            // A negative int names no element, so `Object.prototype` may have a getter for it all the same.
            Primitive::MayMeetGetter
                if self.operand(source, 1) == Type::INT && self.can_trust_holes() =>
            {
                self.emit(Guard::Assumptions, &[]);
                let (key, zero) = (self.unboxed((source.operands[1], Type::INT)), self.int(0));
                Some(self.emit(Arithmetic::IntLt, &[key, zero]))
            }
            Primitive::CreateThis => {
                let blueprint = self.world.instance(&self.known(source.operands[0])?)?;
                self.emit(Guard::Assumptions, &[]);
                self.allocate(blueprint, Vec::new(), &[])
            }
            // A handler that has never run is left to the interpreter.
            Primitive::Caught | Primitive::CaughtAnything
                if self.world.is_complete(source.site)
                    && self.world.seen(source.site).result.is_never() =>
            {
                Some(self.emit(Guard::Never, &[]))
            }
            _ => None,
        }
    }
}
