//! Tests of types, kinds and shapes, and the guards that are made of them.

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Guard, Test};
use nanojs_ir::graph::machine::{
    Binary, Condition, Routine, Symbol, Unary, Width, Word, convention,
};
use nanojs_ir::graph::world::Shape;
use nanojs_ir::graph::{Edge, Value};
use nanojs_ir::layout::{CellKind, function, header, item, shape, string};
use nanojs_ir::operation::Constant;
use nanojs_ir::script::FunctionName;

use super::items::{double_bits, is_cell, is_int};
use crate::support::assembler::Assembler;
use crate::support::machine_code::MachineCode;

pub fn test(out: &mut MachineCode, test: &Test, operands: &[Value]) -> Value {
    let value = operands[0];
    match test {
        Test::Same => out.compare(value, Condition::Eq, operands[1]),
        Test::HasType(expected) => has_type(out, value, *expected),
        Test::HasKind(kind) => is_cell_of_kind(out, value, *kind),
        Test::HasShape(shape) => has_shape(out, value, shape),
        Test::IsClosureOf(function) => {
            let is_function = is_cell_of_kind(out, value, CellKind::Function);
            out.if_else(is_function, |out| has_code(out, value, function), |_| is_function)
        }
        // As unsigned, a negative index is a huge one.
        Test::InBounds => out.compare(value, Condition::Below, operands[1]),
        Test::Inherits => inherits(out, value, operands[1]),
    }
}

pub fn guard(out: &mut MachineCode, guard: &Guard, operands: &[Value]) -> Option<Value> {
    let holds = match guard {
        Guard::Cell => is_cell(out, operands[0]),
        Guard::Type(expected) => has_type(out, operands[0], *expected),
        Guard::Kind(kind) => has_kind(out, operands[0], *kind),
        Guard::Shape(shape) => has_shape(out, operands[0], shape),
        Guard::InheritsNoElements => {
            let is_standard = shape_flag(out, operands[0], shape::STANDARD_HEIR);
            let is_unusual = out.compare(is_standard, Condition::Eq, 0);
            out.rarely(is_unusual, |out| {
                _ = out.ask_runtime(Routine::InheritsNoElements, operands)
            });
            return Some(operands[0]);
        }
        Guard::NotHole => out.compare(operands[0], Condition::Ne, item::HOLE),
        Guard::Bounds => test(out, &Test::InBounds, operands),
        Guard::Code(function) => has_code(out, operands[0], function),
        Guard::Truth(true) => {
            out.deoptimize_unless(operands[0]);
            return None;
        }
        Guard::Truth(false) => {
            out.deoptimize_if(operands[0]);
            return None;
        }
        Guard::NativeResult(_) => {
            let status = out.status(operands[0]);
            out.compare(status, Condition::Eq, convention::RAW)
        }
        Guard::Watchpoints => {
            let flag = out.address(Symbol::Watchpoints);
            out.load(Width::I8, flag, 0)
        }
        Guard::Tested | Guard::TestedIndex => return Some(operands[0]),
        Guard::Never => {
            out.deoptimize();
            return None;
        }
    };
    out.deoptimize_unless(holds);
    operands.first().copied()
}

type TypeTest = fn(&mut MachineCode, Value) -> Value;

/// The types that one test can tell, each before those within it.
const TYPE_TESTS: [(Type, TypeTest); 10] = [
    (Type::NUMBER, |out, value| out.compare(value, Condition::AtLeast, item::DOUBLE_OFFSET)),
    (Type::INT, |out, value| is_int(out, value)),
    (Type::NULLISH, |out, value| is_of_pair(out, value, item::NULL)),
    (Type::BOOL, |out, value| is_of_pair(out, value, item::TRUE)),
    (Type::UNDEFINED, |out, value| out.compare(value, Condition::Eq, item::UNDEFINED)),
    (Type::NULL, |out, value| out.compare(value, Condition::Eq, item::NULL)),
    (Type::OBJECT, |out, value| is_cell_of_kind(out, value, CellKind::Object)),
    (Type::STRING, |out, value| is_cell_of_kind(out, value, CellKind::String)),
    (Type::SYMBOL, |out, value| is_cell_of_kind(out, value, CellKind::Symbol)),
    (Type::BIGINT, |out, value| is_cell_of_kind(out, value, CellKind::BigInt)),
];

fn has_type(out: &mut MachineCode, value: Value, expected: Type) -> Value {
    if expected.may_be(Type::INTERNAL) {
        let is_other = has_type(out, value, Type::ANY.without(expected));
        return out.compare(is_other, Condition::Eq, 0);
    }
    let (mut tests, mut rest) = (Vec::new(), expected);
    for (part, test) in TYPE_TESTS {
        if part.is(rest) {
            tests.push(test(out, value));
            rest = rest.without(part);
        }
    }
    assert!(rest.is_never(), "no test tells a double from an int");
    any_of(out, tests).expect("a type is not empty")
}

fn any_of(out: &mut MachineCode, conditions: Vec<Value>) -> Option<Value> {
    conditions.into_iter().reduce(|a, b| out.binary(Binary::Or, a, b))
}

/// Whether it is one of two Items that differ only in their last bit.
fn is_of_pair(out: &mut MachineCode, value: Value, odd_one: u64) -> Value {
    let either = out.binary(Binary::Or, value, 1);
    out.compare(either, Condition::Eq, odd_one)
}

pub fn has_kind(out: &mut MachineCode, cell: Value, kind: CellKind) -> Value {
    let actual = out.load(Width::I8, cell, header::KIND);
    let condition = if kind == CellKind::Object { Condition::AtLeast } else { Condition::Eq };
    out.compare(actual, condition, kind as u8)
}

fn is_cell_of_kind(out: &mut MachineCode, value: Value, kind: CellKind) -> Value {
    let cell = some_cell(out, value);
    has_kind(out, cell, kind)
}

/// The value if it is a cell, and otherwise a cell that is no JavaScript value: so no branch is needed.
fn some_cell(out: &mut MachineCode, value: Value) -> Value {
    let is_cell = is_cell(out, value);
    let stand_in = out.address(Symbol::EmptyBuffer);
    out.select(is_cell, value, stand_in)
}

fn has_shape(out: &mut MachineCode, cell: Value, shape: &Shape) -> Value {
    let actual = out.load(Width::I32, cell, header::SHAPE);
    let expected = out.builder.constant(Word::ShapeId(shape.clone()), Width::I32);
    out.compare(actual, Condition::Eq, expected)
}

fn shape_of(out: &mut MachineCode, object: Value) -> Value {
    let heap = out.binary(Binary::And, object, -1i64 << 32);
    let id = out.load(Width::I32, object, header::SHAPE);
    out.indexed(heap, id, 1)
}

/// Zero unless the object's shape has the flag.
pub fn shape_flag(out: &mut MachineCode, object: Value, flag: u16) -> Value {
    let its_shape = shape_of(out, object);
    let flags = out.load(Width::I16, its_shape, shape::FLAGS);
    out.binary(Binary::And, flags, u32::from(flag))
}

fn has_code(out: &mut MachineCode, closure: Value, function: &FunctionName) -> Value {
    let actual = out.load(Width::I64, closure, function::CODE);
    let expected = out.address(Symbol::Code(function.clone()));
    out.compare(actual, Condition::Eq, expected)
}

fn inherits(out: &mut MachineCode, value: Value, prototype: Value) -> Value {
    let (walk, done) = (out.builder.block("chain"), out.builder.block("join"));
    let (object, answer) = (out.builder.value(Width::I64), out.builder.value(Width::I8));
    let [no, yes] = [0, 1].map(|truth| Edge::new(done, [out.number(Width::I8, truth)]));
    let is_object = is_cell_of_kind(out, value, CellKind::Object);
    out.builder.branch(is_object, Edge::new(walk, [value]), no.clone());

    out.builder.begin(walk, &[object]);
    let its_shape = shape_of(out, object);
    let next = out.load(Width::I64, its_shape, shape::PROTOTYPE);
    let is_found = out.compare(next, Condition::Eq, prototype);
    out.leave_unless(is_found, false, yes);
    let end = out.builder.block("end");
    out.builder.branch(next, Edge::new(walk, [next]), end);

    // A proxy's shape has no prototype, so only the end of the chain need be asked.
    out.builder.begin(end, &[]);
    let flags = out.load(Width::I16, its_shape, shape::FLAGS);
    let is_proxy = out.binary(Binary::And, flags, u32::from(shape::EXOTIC));
    out.deoptimize_if(is_proxy);
    out.builder.jump(no);
    out.builder.begin(done, &[answer]);
    answer
}

/// `===` on values of any type. Most pairs are told apart by their bits, or as two interned strings.
pub fn strictly_equal(out: &mut MachineCode, a: Value, b: Value) -> Value {
    let doubts = [a, b].into_iter().filter_map(|value| is_more_than_bits(out, value)).collect();
    let same = out.compare(a, Condition::Eq, b);
    let Some(is_doubtful) = any_of(out, doubts) else { return same };
    let ask_runtime = |out: &mut MachineCode| {
        let answer = out.call_routine(Routine::StrictlyEqual, &[a, b]);
        out.unary(Unary::Narrow, Width::I8, answer)
    };
    out.if_else(is_doubtful, ask_runtime, |_| same)
}

/// Whether its bits alone do not tell what it equals. `None` for a constant string, which is interned.
fn is_more_than_bits(out: &mut MachineCode, value: Value) -> Option<Value> {
    if matches!(out.as_constant(value), Some(Word::Item(Constant::String(_)))) {
        return None;
    }
    let (_, is_double) = double_bits(out, value);
    let cell = some_cell(out, value);
    let is_string = has_kind(out, cell, CellKind::String);
    let is_bigint = has_kind(out, cell, CellKind::BigInt);
    let flags = out.load(Width::I8, cell, header::FLAGS);
    let interned = out.binary(Binary::And, flags, string::INTERNED);
    let is_loose = out.compare(interned, Condition::Eq, 0);
    let is_loose_string = out.binary(Binary::And, is_string, is_loose);
    let is_numeric = out.binary(Binary::Or, is_double, is_bigint);
    Some(out.binary(Binary::Or, is_numeric, is_loose_string))
}
