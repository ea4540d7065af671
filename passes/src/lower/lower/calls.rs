//! Calls: of functions, of native versions, and of the runtime for what has no fast form.

use nanojs_ir::graph::fast::{Conversion, Fast, Sinking};
use nanojs_ir::graph::machine::{Machine, Routine, Symbol, Width, convention};
use nanojs_ir::graph::{Basic, CallPart, Instruction, Op, Representation, Signature, Value};
use nanojs_ir::layout::{CellKind, code, function, vm};
use nanojs_ir::operation::{Call, CallKind, Constant, Operation};
use nanojs_ir::primitive::{AnyPrimitive, FastPrimitive, Primitive};
use nanojs_ir::script::FunctionName;

use super::Lowerer;

impl Lowerer<'_> {
    pub fn generic(
        &mut self,
        op: &Basic,
        operands: &[Value],
        source: &Instruction<Sinking>,
    ) -> Value {
        let result = match op {
            Basic::Operation(Operation::Call(Call {
                kind: CallKind::Plain | CallKind::Proper,
                ..
            }))
            | Basic::CallPart(CallPart::ConstructorBody) => {
                let call = self.dynamic_call(op, operands, source);
                self.newest = None;
                self.out.emit(Machine::CallCode, &call, Width::I64)
            }
            Basic::Operation(Operation::Primitive(Primitive::StrictEq)) => {
                let is_equal = self.strictly_equal(operands[0], operands[1]);
                self.convert(Conversion::BoxBool, is_equal)
            }
            Basic::Operation(Operation::Primitive(primitive)) => {
                self.call_runtime(Symbol::Primitive((*primitive).into()), operands)
            }
            Basic::ArrayPrimitive(primitive) => {
                self.call_runtime(Symbol::Primitive(AnyPrimitive::Array(*primitive)), operands)
            }
            Basic::CallPart(CallPart::BoundPart) => {
                self.call_runtime(Symbol::Primitive(AnyPrimitive::BoundPart), operands)
            }
            _ => self.step(op, operands),
        };
        if op.can_throw() && !op.result().is_never() {
            self.unwind_if_thrown(result);
        }
        result
    }

    pub fn fast_primitive(&mut self, primitive: FastPrimitive, operands: &[Value]) -> Value {
        let result = self.call_runtime(Symbol::Primitive(AnyPrimitive::Fast(primitive)), operands);
        if primitive.describe().effect.can_throw() {
            self.unwind_if_thrown(result);
        }
        result
    }

    pub fn call_native(
        &mut self,
        function: &FunctionName,
        signature: &Signature,
        inputs: &[Value],
    ) -> Value {
        let (op, operands) = self.native_call(function, inputs);
        let result = self.out.emit(op, &operands, Width::of(signature.result));
        let outcome = match signature.result {
            Representation::Item => result,
            _ => self.out.emit(Machine::Second, &[result], Width::I64),
        };
        self.unwind_if_thrown(outcome);
        result
    }

    pub fn tail_call(&mut self, call: &Instruction<Sinking>) {
        self.out.site = call.site.clone();
        let operands = self.out.resolve_all(&call.operands);
        let (op, operands) = match &call.op {
            Sinking::Fast(Fast::CallNative(function, _)) => self.native_call(function, &operands),
            Sinking::Fast(Fast::Generic(op @ Basic::Operation(Operation::Call(_)))) => {
                // If the callee is no function, this frame is still there for the stack trace.
                self.out.site.is_tail_call = false;
                (Machine::CallCode, self.dynamic_call(op, &operands, call))
            }
            Sinking::Fast(Fast::Generic(op)) => {
                let (stub, step) = (
                    self.address(Symbol::TailCallWithArray),
                    self.address(Symbol::Step(op.clone().into(), call.site.clone())),
                );
                (Machine::CallCode, [&[stub, step], &operands[..]].concat())
            }
            Sinking::Fast(_)
            | Sinking::Convert(_)
            | Sinking::Checkpoint(_)
            | Sinking::Virtual(_) => {
                unreachable!("only a call is a tail call")
            }
        };
        self.out.tail_call(op, &operands, self.results.first);
    }

    fn native_call(&mut self, function: &FunctionName, inputs: &[Value]) -> (Machine, Vec<Value>) {
        self.newest = None;
        if self.results.is_native && *function == self.input.name {
            return (Machine::CallOwnNative, inputs.to_vec());
        }
        let place = self.address(Symbol::NativeEntry(function.clone()));
        (Machine::CallCode, [&[self.load(Width::I64, place, 0)], inputs].concat())
    }

    // ANCHOR: dynamic
    /// Checks the callee, and gives its entry followed by the registers of the dynamic convention.
    fn dynamic_call(
        &mut self,
        op: &Basic,
        operands: &[Value],
        source: &Instruction<Sinking>,
    ) -> Vec<Value> {
        let constructs = *op == Basic::CallPart(CallPart::ConstructorBody);
        let (callee, arguments) =
            (operands[0], &operands[Call::FIRST_ARGUMENT + usize::from(constructs)..]);
        let refuse = self.out.cold_block("not_callable");
        if !self.stored(source, 0).1.is(nanojs_ir::Type::CELL) {
            let is_cell = self.is_cell(callee);
            self.leave_unless(is_cell, true, refuse);
        }
        let (is_function, callable) =
            (self.has_kind(callee, CellKind::Function), self.out.block("callable"));
        self.out.branch(is_function, callable, refuse);
        self.out.begin(refuse, &[]);
        // The interpreter's step words the error, and never gets to the arguments.
        self.step(op, &operands[..1]);
        self.unwind();

        self.out.begin(callable, &[]);
        let mut count = arguments.len() as i64;
        if constructs {
            let vm = self.vm();
            self.store(vm, vm::NEW_TARGET, operands[2]);
            count += convention::CONSTRUCTS;
        }
        let its_code = self.load(Width::I64, callee, function::CODE);
        let start = [
            self.load(Width::I64, its_code, code::ENTRY),
            callee,
            operands[1],
            self.number(Width::I64, count),
        ];
        [&start[..], &self.pass(arguments)].concat()
    }
    // ANCHOR_END: dynamic

    /// Runs the operation as the interpreter would, with the same cache.
    fn step(&mut self, op: &Basic, operands: &[Value]) -> Value {
        let start = [
            self.address(Symbol::Step(op.clone().into(), self.out.site.clone())),
            self.number(Width::I64, operands.len()),
        ];
        let arguments = [&start[..], &self.pass(operands)].concat();
        self.call_runtime(Symbol::Routine(Routine::Step), &arguments)
    }

    /// Stores the extra values, and gives those that go in registers.
    fn pass(&mut self, values: &[Value]) -> [Value; convention::REGISTER_ARGUMENTS] {
        if let Some(extra) =
            values.get(convention::REGISTER_ARGUMENTS..).filter(|extra| !extra.is_empty())
        {
            let place = self.extra_arguments();
            extra
                .iter()
                .zip((0..).step_by(8))
                .for_each(|(&value, offset)| self.store(place, offset, value));
        }
        std::array::from_fn(|index| {
            values.get(index).copied().unwrap_or_else(|| self.item(Constant::Undefined))
        })
    }
}
