//! `simplify`: peephole optimisation. An instruction gives way to a cheaper one, given what made its operands.
//!
//!     %2 = box %1                  %1 = float_add (int_to_float a), (int_to_float b)
//!     %3 = unbox %2   =>   %1      %2 = truncate %1                 =>   wrapping_add a, b
//!
//! Most of these only meet once `gvn` has replaced a load by the value that was stored.

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Arithmetic, Conversion, Fast, Guard, Guarded, Sinking, Sunk};
use nanojs_ir::graph::{Builder, Function, Op, Representation, Value};
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::Constant;

use crate::analysis::ranges::{UpperBounds, is_exact, whole};

pub fn run(input: Function<Sunk>) -> Function<Sunk> {
    let mut out = Builder::copy_of(&input, input.header.clone());
    let bounds = UpperBounds::of(&input);
    for (id, block) in input.blocks() {
        out.begin(id, &block.parameters);
        out.handler = block.handler.clone();
        for instruction in &block.instructions {
            out.site = instruction.site.clone();
            let (mut op, mut operands) =
                (instruction.op.clone(), out.resolve_all(&instruction.operands));
            match (&op, &instruction.operands[..]) {
                // A deoptimization boxes for itself.
                (Sinking::Checkpoint(_) | Sinking::Virtual(_), _) => {
                    operands.iter_mut().for_each(|it| *it = unboxed(&out, *it).unwrap_or(*it))
                }
                (Sinking::Fast(Fast::Arithmetic(Arithmetic::IntAdd)), &[int, step])
                    if is_int(&out, step, 1) && bounds.is_bounded(int, id) =>
                {
                    op = Arithmetic::WrappingAdd.into()
                }
                _ => {}
            }
            match simpler(&mut out, &op, &operands) {
                Some(value) => out.replace(instruction.result, value),
                None => out.define(instruction.result, op, &operands),
            }
        }
        out.end(block.terminator.clone());
    }
    out.finish()
}

/// A value that can stand for the instruction's result.
fn simpler(out: &mut Builder<Sunk>, op: &Sinking, operands: &[Value]) -> Option<Value> {
    use Arithmetic::{Or, ShiftRight, ShiftRightZero};
    match (op, operands) {
        (Sinking::Convert(conversion), &[value]) => convert(out, *conversion, value),
        (Sinking::Fast(Fast::Arithmetic(Or | ShiftRight | ShiftRightZero)), &[value, other]) => {
            is_int(out, other, 0).then_some(value)
        }
        (Sinking::Fast(Fast::Guard(Guard::Bounds)), &[index, length]) => {
            let [at, end] = [index, length].map(|it| out.as_constant(it).and_then(whole));
            (0..end?).contains(&at?).then_some(index)
        }
        (Sinking::Fast(Fast::Guard(guard)), &[value]) if checks_only_type(guard) => {
            certain_type(out, value).is(op.result()).then_some(value)
        }
        _ => None,
    }
}

fn checks_only_type(guard: &Guard) -> bool {
    matches!(guard, Guard::Cell | Guard::Type(_) | Guard::NotHole)
        || matches!(guard, Guard::Kind(CellKind::Object | CellKind::String))
}

// ANCHOR: convert
fn convert(out: &mut Builder<Sunk>, conversion: Conversion, value: Value) -> Option<Value> {
    use Conversion::*;
    let gives = conversion.traits().gives;
    if let Some(constant) = out.as_constant(value).cloned() {
        let fits = !matches!(conversion, ItemIsTruthy | IntIsTruthy | FloatIsTruthy)
            && constant.value_type().is(gives.value_type());
        return fits.then(|| out.constant(constant, gives));
    }
    if conversion == Truncate && is_exact(out, value) {
        return Some(low_bits(out, value));
    }
    let (inner, source) = converted(out, value)?;
    match (inner, conversion) {
        (BoxInt, UnboxInt)
        | (BoxFloat, UnboxNumber | UnboxDouble)
        | (BoxBool, UnboxBool | ItemIsTruthy) => Some(source),
        (UnboxInt, BoxInt) | (UnboxNumber | UnboxDouble, BoxFloat) | (UnboxBool, BoxBool) => {
            Some(source)
        }
        (IntToFloat, FloatToInt) => Some(source),
        (BoxInt, UnboxNumber | UnboxDouble) => Some(emit(out, IntToFloat, &[source])),
        (BoxFloat, UnboxInt) => Some(emit(out, FloatToInt, &[source])),
        _ => None,
    }
}
// ANCHOR_END: convert

/// The low 32 bits of a float that is exact, computed on ints.
fn low_bits(out: &mut Builder<Sunk>, value: Value) -> Value {
    if let Some(whole) = out.as_constant(value).and_then(whole) {
        return out.constant(Constant::Int(whole as i32), Representation::Int);
    }
    let definition =
        out.definition(value).expect("an exact float is a constant or a result").clone();
    let wrapping = match definition.op.fast() {
        Some(Fast::Arithmetic(Arithmetic::FloatAdd)) => Arithmetic::WrappingAdd,
        Some(Fast::Arithmetic(Arithmetic::FloatSub)) => Arithmetic::WrappingSub,
        Some(Fast::Arithmetic(Arithmetic::FloatMul)) => Arithmetic::WrappingMul,
        _ => return definition.operands[0],
    };
    let operands = [low_bits(out, definition.operands[0]), low_bits(out, definition.operands[1])];
    emit(out, wrapping, &operands)
}

/// The conversion that gave this value, and its operand.
fn converted(out: &Builder<Sunk>, value: Value) -> Option<(Conversion, Value)> {
    let definition = out.definition(value)?;
    let Sinking::Convert(conversion) = definition.op else { return None };
    Some((conversion, definition.operands[0]))
}

fn unboxed(out: &Builder<Sunk>, value: Value) -> Option<Value> {
    converted(out, value)
        .filter(|(conversion, _)| conversion.traits().gives == Representation::Item)
        .map(|(_, raw)| raw)
}

fn certain_type(out: &Builder<Sunk>, value: Value) -> Type {
    match (out.as_constant(value), unboxed(out, value), out.definition(value)) {
        (Some(constant), ..) => constant.value_type(),
        (_, Some(raw), _) => out.note(raw).value_type(),
        (.., definition) => definition.map_or(Type::ANY, |it| it.op.result()),
    }
}

fn is_int(out: &Builder<Sunk>, value: Value, int: i32) -> bool {
    out.as_constant(value) == Some(&Constant::Int(int))
}

fn emit(out: &mut Builder<Sunk>, op: impl Into<Sinking>, operands: &[Value]) -> Value {
    let op = op.into();
    let held = op.traits().gives;
    out.emit(op, operands, held)
}
