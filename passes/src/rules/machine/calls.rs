//! Calls: of functions, of native versions, and of the runtime for what has no fast form.

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Fast, Guarded};
use nanojs_ir::graph::machine::convention::{CONSTRUCTS, REGISTER_ARGUMENTS};
use nanojs_ir::graph::machine::{Machine, Routine, Symbol, Throwing, Width};
use nanojs_ir::graph::{Basic, CallPart, Op, Representation, Signature, Value};
use nanojs_ir::layout::{CellKind, code, function, vm};
use nanojs_ir::operation::{Call, CallKind, Constant, Operation};
use nanojs_ir::primitive::{AnyPrimitive, FastPrimitive, Primitive};
use nanojs_ir::script::FunctionName;

use super::Source;
use super::checks::{has_kind, strictly_equal};
use super::items::{boxed, is_cell};
use super::memory::storage;
use crate::support::assembler::Assembler;
use crate::support::machine_code::MachineCode;

/// A call that is ready to be made, with its operands.
type Prepared = (Machine, Vec<Value>);

pub fn generic(out: &mut MachineCode, op: &Basic, source: &Source) -> Value {
    let operands = source.operands;
    let call = match op {
        Basic::Storage(op) if let Some(result) = storage(out, op, source) => return result,
        Basic::Operation(Operation::Primitive(Primitive::StrictEq)) => {
            let is_equal = strictly_equal(out, operands[0], operands[1]);
            return boxed(out, Representation::Bool, is_equal);
        }
        Basic::Operation(Operation::Call(call)) if call.kind != CallKind::Construct => {
            dynamic(out, op, source)
        }
        Basic::CallPart(CallPart::ConstructorBody) => dynamic(out, op, source),
        Basic::Operation(Operation::Primitive(op)) => primitive(out, (*op).into(), operands),
        Basic::ArrayPrimitive(op) => primitive(out, AnyPrimitive::Array(*op), operands),
        Basic::CallPart(CallPart::BoundPart) => primitive(out, AnyPrimitive::BoundPart, operands),
        Basic::Operation(_) | Basic::Storage(_) | Basic::Speculation(_) | Basic::CallPart(_) => {
            evaluate(out, op, operands)
        }
    };
    make(out, call, op.can_throw(), op.result())
}

pub fn fast_primitive(out: &mut MachineCode, op: FastPrimitive, operands: &[Value]) -> Value {
    let call = primitive(out, AnyPrimitive::Fast(op), operands);
    make(out, call, op.describe().effect.can_throw(), op.describe().result)
}

pub fn native(
    out: &mut MachineCode,
    callee: &FunctionName,
    signature: &Signature,
    source: &Source,
) -> Value {
    let (call, operands) = native_version(out, callee, source);
    out.throwing(Throwing::Maybe(call), &operands, Width::of(signature.result))
}

pub fn tail_call(out: &mut MachineCode, source: &Source) {
    let (call, operands) = match source.instruction.op.fast() {
        Some(Fast::CallNative(callee, _)) => native_version(out, callee, source),
        Some(Fast::Generic(op)) if op.call().is_some() => {
            // If the callee is no function, this frame is still there for the stack trace.
            out.builder.site.is_tail_call = false;
            dynamic(out, op, source)
        }
        Some(Fast::Generic(op)) => {
            let start = [out.address(Symbol::TailCallWithArray), operation(out, op)];
            (Machine::CallCode, [&start, source.operands].concat())
        }
        _ => unreachable!("only a call is a tail call"),
    };
    let own = source.function.header.native.as_ref();
    out.builder.tail_call(call, &operands, own.map_or(Width::I64, |it| Width::of(it.result)));
}

fn make(out: &mut MachineCode, (call, operands): Prepared, can_throw: bool, result: Type) -> Value {
    match (can_throw, result.is_never()) {
        (_, true) => out.throwing(Throwing::Always(call), &operands, Width::I64),
        (true, false) => out.throwing(Throwing::Maybe(call), &operands, Width::I64),
        (false, false) => out.machine(call, &operands, Width::I64),
    }
}

fn native_version(out: &mut MachineCode, callee: &FunctionName, source: &Source) -> Prepared {
    if source.function.header.native.is_some() && *callee == source.function.name {
        return (Machine::CallOwnNative, source.operands.to_vec());
    }
    let place = out.address(Symbol::NativeEntry(callee.clone()));
    (Machine::CallCode, [&[out.load(Width::I64, place, 0)], source.operands].concat())
}

// ANCHOR: dynamic
/// The callee's entry, followed by the registers of the dynamic convention.
fn dynamic(out: &mut MachineCode, op: &Basic, source: &Source) -> Prepared {
    let constructs = *op == Basic::CallPart(CallPart::ConstructorBody);
    let (callee, this) = (source.operands[0], source.operands[1]);
    let arguments = &source.operands[Call::FIRST_ARGUMENT + usize::from(constructs)..];
    check_callable(out, op, callee, source.certain_type(0));
    let mut count = arguments.len() as i64;
    if constructs {
        let vm = out.vm();
        out.store(vm, vm::NEW_TARGET, source.operands[2]);
        count += CONSTRUCTS;
    }
    let its_code = out.load(Width::I64, callee, function::CODE);
    let entry = out.load(Width::I64, its_code, code::ENTRY);
    let start = [entry, callee, this, out.number(Width::I64, count)];
    (Machine::CallCode, [&start[..], &pass(out, arguments)].concat())
}
// ANCHOR_END: dynamic

fn check_callable(out: &mut MachineCode, op: &Basic, callee: Value, certain: Type) {
    let (refuse, callable) =
        (out.builder.cold_block("not_callable"), out.builder.block("callable"));
    if !certain.is(Type::CELL) {
        let is_cell = is_cell(out, callee);
        out.leave_unless(is_cell, true, refuse);
    }
    let is_function = has_kind(out, callee, CellKind::Function);
    out.builder.branch(is_function, callable, refuse);
    out.builder.begin(refuse, &[]);
    // The interpreter words the error, and never gets to the arguments.
    let (call, operands) = evaluate(out, op, &[callee]);
    out.throwing(Throwing::Always(call), &operands, Width::I64);
    out.builder.begin(callable, &[]);
}

fn primitive(out: &mut MachineCode, primitive: AnyPrimitive, operands: &[Value]) -> Prepared {
    (Machine::CallRuntime(Symbol::Primitive(primitive)), [&[out.vm()], operands].concat())
}

/// Runs the operation as the interpreter would, with the same cache.
fn evaluate(out: &mut MachineCode, op: &Basic, operands: &[Value]) -> Prepared {
    let (operation, count) = (operation(out, op), out.number(Width::I64, operands.len()));
    let registers = pass(out, operands);
    let call = Machine::CallRuntime(Symbol::Routine(Routine::Evaluate));
    (call, [&[out.vm(), operation, count][..], &registers].concat())
}

fn operation(out: &mut MachineCode, op: &Basic) -> Value {
    out.address(Symbol::Operation(op.clone().into(), out.builder.site.clone()))
}

/// Stores the extra values, and gives those that go in registers.
fn pass(out: &mut MachineCode, values: &[Value]) -> [Value; REGISTER_ARGUMENTS] {
    if values.len() > REGISTER_ARGUMENTS {
        let place = out.load_from_vm(vm::EXTRA_ARGUMENTS);
        out.fill(place, 0, &values[REGISTER_ARGUMENTS..]);
    }
    let undefined = out.item(Constant::Undefined);
    std::array::from_fn(|index| values.get(index).copied().unwrap_or(undefined))
}
