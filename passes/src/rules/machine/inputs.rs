//! Where a function finds each of its inputs, when it is called by the dynamic convention.

use nanojs_ir::graph::machine::convention::{CONSTRUCTS, REGISTER_ARGUMENTS};
use nanojs_ir::graph::machine::{Binary, Condition, Routine, Unary, Width};
use nanojs_ir::graph::{Representation, Value};
use nanojs_ir::layout::vm;
use nanojs_ir::operation::Constant;
use nanojs_ir::script::Input;

use super::items::boxed;
use crate::support::assembler::Assembler;

/// What comes in each register, and its name in a dump.
pub const REGISTERS: [(Input, &str); 3 + REGISTER_ARGUMENTS] = [
    (Input::Callee, "callee"),
    (Input::This, "this"),
    (Input::Count, "argc"),
    (Input::Argument(0), "a0"),
    (Input::Argument(1), "a1"),
    (Input::Argument(2), "a2"),
];

pub type Registers = [Value; REGISTERS.len()];

pub fn read(out: &mut impl Assembler, input: Input, registers: Registers) -> Value {
    let [callee, this, flagged_count, arguments @ ..] = registers;
    match input {
        Input::Callee => callee,
        Input::This => this,
        Input::Count => {
            let count = out.unary(Unary::Narrow, Width::I32, flagged_count);
            boxed(out, Representation::Int, count)
        }
        Input::Argument(index) if (index as usize) < arguments.len() => arguments[index as usize],
        Input::Argument(index) => {
            let count = out.unary(Unary::Narrow, Width::I32, flagged_count);
            let is_given = out.compare(count, Condition::AtLeast, index + 1);
            let extra = out.load_from_vm(vm::EXTRA_ARGUMENTS);
            let offset = 8 * (index as usize - arguments.len()) as i32;
            let argument = out.load(Width::I64, extra, offset);
            or_undefined(out, is_given, argument)
        }
        Input::Rest(first) => {
            let first = out.number(Width::I64, first);
            out.call_routine(Routine::Rest, &[&[first, flagged_count], &arguments[..]].concat())
        }
        Input::NewTarget => {
            let constructs = out.binary(Binary::And, flagged_count, CONSTRUCTS);
            let new_target = out.load_from_vm(vm::NEW_TARGET);
            or_undefined(out, constructs, new_target)
        }
    }
}

fn or_undefined(out: &mut impl Assembler, condition: Value, value: Value) -> Value {
    let undefined = out.item(Constant::Undefined);
    out.select(condition, value, undefined)
}
