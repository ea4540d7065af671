//! The start of a function: taking its inputs from a calling convention, and checking the stack.

use nanojs_ir::graph::fast::Conversion;
use nanojs_ir::graph::machine::{
    Binary, Condition, Low, Machine, Routine, Symbol, Unary, Width, convention,
};
use nanojs_ir::graph::{
    Edge, Function, Op, Parameter, Representation, Signature, Terminator, Value, Values,
};
use nanojs_ir::layout::vm;
use nanojs_ir::operation::Constant;
use nanojs_ir::script::Input;

use super::Lowerer;

/// The callee, `this`, the count and the first arguments.
type Registers = [Value; 3 + convention::REGISTER_ARGUMENTS];

impl Lowerer<'_> {
    pub fn enter(&mut self) {
        let input = self.input;
        let arguments: Values = if self.results.is_native {
            let parameter = |(parameter, value): (&Parameter, Value)| {
                let name = input.names.values[value].0.clone().unwrap_or_default();
                self.parameter(parameter.input, &name.to_string(), Width::of(input.notes[value]))
            };
            input.inputs().map(parameter).collect()
        } else {
            let registers = self.dynamic_parameters();
            self.inputs(&registers)
        };
        // A function that calls nothing cannot recurse, and the limit leaves room for its one frame.
        if input.instructions().any(|instruction| instruction.op.can_throw()) {
            self.check_stack();
        }
        self.out.rename_block(input.entry(), "body");
        self.out.jump(Edge { target: input.entry(), arguments });
    }

    // ANCHOR: wrapper
    /// The boxed version of a function that has a native one.
    pub fn wrapper(mut self, signature: &Signature) -> Function<Low> {
        let registers = self.dynamic_parameters();
        let reject = self.out.cold_block("reject");
        self.exits.instead = Some(reject);
        let inputs = self.inputs(&registers);
        let unbox = |(boxed, &(_, held)): (Value, &(Input, Representation))| match held {
            Representation::Item => boxed,
            Representation::Int => self.convert(Conversion::UnboxInt, boxed),
            Representation::Float => self.convert(Conversion::UnboxNumber, boxed),
            Representation::Bool => self.convert(Conversion::UnboxBool, boxed),
        };
        let arguments: Values =
            inputs.into_iter().zip(signature.parameters.iter()).map(unbox).collect();
        if signature.result == Representation::Item {
            self.out.tail_call(Machine::CallOwnNative, &arguments, Width::I64);
        } else {
            let outcome =
                self.out.emit(Machine::CallOwnNative, &arguments, Width::of(signature.result));
            let status = self.out.emit(Machine::Second, &[outcome], Width::I64);
            let (is_raw, boxed) = (
                self.compare(status, Condition::Eq, convention::RAW),
                self.boxed(outcome, signature.result),
            );
            let result = self.select(is_raw, boxed, status);
            self.out.end(Terminator::Return(result));
        }
        self.out.begin(reject, &[]);
        let call: Values = [self.address(Symbol::Reject)].into_iter().chain(registers).collect();
        self.out.tail_call(Machine::CallCode, &call, Width::I64);
        self.finish()
    }
    // ANCHOR_END: wrapper

    fn dynamic_parameters(&mut self) -> Registers {
        let inputs = [
            Input::Callee,
            Input::This,
            Input::Count,
            Input::Argument(0),
            Input::Argument(1),
            Input::Argument(2),
        ];
        let mut names = ["callee", "this", "count", "a0", "a1", "a2"].into_iter();
        inputs.map(|input| self.parameter(input, names.next().unwrap_or_default(), Width::I64))
    }

    fn parameter(&mut self, input: Input, name: &str, width: Width) -> Value {
        let value = self.out.value(width);
        if !name.is_empty() {
            self.out.name(value, &name.into());
        }
        self.out.add_parameter(
            Parameter { input, annotation: None, site: self.input.site.clone() },
            value,
        );
        value
    }

    /// Making an array may collect, and the extra arguments are no roots. So everything else is read first, and
    /// the longest array is made next: it holds all that a shorter one will need.
    fn inputs(&mut self, registers: &Registers) -> Values {
        let parameters = &self.input.parameters;
        let mut inputs: Values = parameters
            .iter()
            .map(|parameter| self.read_input(parameter.input, registers))
            .collect();
        let mut arrays: Vec<_> = (parameters.iter().zip(&mut inputs))
            .filter_map(|(parameter, input)| match parameter.input {
                Input::Rest(first) => Some((first, input)),
                _ => None,
            })
            .collect();
        arrays.sort_by_key(|&(first, _)| first);
        for (_, input) in arrays {
            let arguments = [&[*input], &registers[2..]].concat();
            *input = self.call_runtime(Symbol::Routine(Routine::Rest), &arguments);
        }
        inputs
    }

    fn read_input(&mut self, input: Input, registers: &Registers) -> Value {
        let [callee, this, flagged_count, arguments @ ..] = *registers;
        match input {
            Input::Callee => callee,
            Input::This => this,
            Input::Rest(first) => self.number(Width::I64, first),
            Input::Count => {
                let count = self.unary(Unary::Narrow, Width::I32, flagged_count);
                self.convert(Conversion::BoxInt, count)
            }
            Input::Argument(index) if (index as usize) < arguments.len() => {
                arguments[index as usize]
            }
            Input::Argument(index) => {
                let count = self.unary(Unary::Narrow, Width::I32, flagged_count);
                let (is_given, extra) =
                    (self.compare(count, Condition::AtLeast, index + 1), self.extra_arguments());
                let argument =
                    self.load(Width::I64, extra, 8 * (index as usize - arguments.len()) as i32);
                self.or_undefined(is_given, argument)
            }
            Input::NewTarget => {
                let (constructs, vm) =
                    (self.binary(Binary::And, flagged_count, convention::CONSTRUCTS), self.vm());
                let new_target = self.load(Width::I64, vm, vm::NEW_TARGET);
                self.or_undefined(constructs, new_target)
            }
        }
    }

    fn or_undefined(&mut self, condition: Value, value: Value) -> Value {
        let undefined = self.item(Constant::Undefined);
        self.select(condition, value, undefined)
    }

    pub fn extra_arguments(&mut self) -> Value {
        let vm = self.vm();
        self.load(Width::I64, vm, vm::EXTRA_ARGUMENTS)
    }

    fn check_stack(&mut self) {
        let (pointer, vm) = (self.out.emit(Machine::StackPointer, &[], Width::I64), self.vm());
        let limit = self.load(Width::I64, vm, vm::STACK_LIMIT);
        let overflows = self.compare(pointer, Condition::Below, limit);
        self.rarely(overflows, |this| {
            let thrown = this.call_runtime(Symbol::Routine(Routine::StackOverflow), &[]);
            this.return_outcome(thrown);
        });
    }
}
