//! `simplify`: cancels conversions that undo each other, and drops guards that cannot fail.
//!
//!     %2 = box %1                  %1 = float_add (int_to_float a), (int_to_float b)
//!     %3 = unbox %2   =>   %1      %2 = truncate %1                 =>   wrapping_add a, b
//!
//! Most of these only meet once `gvn` has replaced a load by the value that was stored.

use la_arena::ArenaMap;
use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Arithmetic, Boxed, Conversion, Converting, Fast, Guard, Guarded};
use nanojs_ir::graph::{
    BlockId, Builder, Dominators, Function, Instruction, Op, Representation, Terminator, Value,
};
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::Constant;

const WRAPPING_ADD: Converting = Converting::Fast(Fast::Arithmetic(Arithmetic::WrappingAdd));
/// A double holds every whole number of up to this many bits.
const EXACT_BITS: u32 = 53;
/// How deep a sum is followed, which keeps the work linear.
const DEEPEST_SUM: u32 = 6;

pub fn run(input: Function<Boxed>) -> Function<Boxed> {
    let mut out = Builder::copy_of(&input, input.header.clone());

    let bounded = Bounded::of(&input);
    for (id, block) in input.blocks() {
        out.begin(id, &block.parameters);
        out.handler = block.handler.clone();
        for instruction in &block.instructions {
            out.site = instruction.site.clone();
            let mut operands = out.resolve_all(&instruction.operands);
            if matches!(instruction.op.fast(), Some(Fast::Checkpoint(_) | Fast::OnExit(_))) {
                // An exit boxes for itself.
                operands
                    .iter_mut()
                    .for_each(|operand| *operand = unboxed(&out, *operand).unwrap_or(*operand));
            }
            let op = if bounded.cannot_overflow(&input, id, instruction) {
                &WRAPPING_ADD
            } else {
                &instruction.op
            };
            match simpler(&mut out, op, &operands) {
                Some(value) => out.replace(instruction.result, value),
                None => out.define(instruction.result, op.clone(), &operands),
            }
        }
        out.end(block.terminator.clone());
    }
    out.finish()
}

fn simpler(out: &mut Builder<Boxed>, op: &Converting, operands: &[Value]) -> Option<Value> {
    match (op, operands) {
        (Converting::Convert(conversion), &[value]) => convert(out, *conversion, value),
        (
            Converting::Fast(Fast::Arithmetic(
                Arithmetic::Or | Arithmetic::ShiftRight | Arithmetic::ShiftRightZero,
            )),
            &[value, zero],
        ) => (out.as_constant(zero) == Some(&Constant::Int(0))).then_some(value),
        (Converting::Fast(Fast::Guard(Guard::Bounds)), &[index, length]) => {
            let [at, end] = [index, length].map(|it| out.as_constant(it).and_then(whole));
            (0..end?).contains(&at?).then_some(index)
        }
        (Converting::Fast(Fast::Guard(guard)), &[value]) => {
            let needed = match guard {
                Guard::Cell
                | Guard::Type(_)
                | Guard::NotHole
                | Guard::Kind(CellKind::Object | CellKind::String) => op.result(),
                _ => return None,
            };
            fact(out, value).is(needed).then_some(value)
        }
        _ => None,
    }
}

// ANCHOR: convert
fn convert(out: &mut Builder<Boxed>, conversion: Conversion, value: Value) -> Option<Value> {
    use Conversion::*;
    let gives = conversion.traits().gives;
    if let Some(constant) = out.as_constant(value).cloned() {
        let is_exact = !matches!(conversion, ItemIsTruthy | IntIsTruthy | FloatIsTruthy)
            && constant.value_type().is(gives.value_type());
        return is_exact.then(|| out.constant(constant, gives));
    }
    if conversion == Truncate && exact_bits(out, value, DEEPEST_SUM).is_some() {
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

/// If this float is sure to be whole and to have been computed exactly: how many bits it may need.
fn exact_bits(out: &Builder<Boxed>, value: Value, depth: u32) -> Option<u32> {
    if let Some(constant) = out.as_constant(value) {
        let whole = whole(constant)?;
        return Some(u64::BITS - whole.unsigned_abs().leading_zeros());
    }
    let definition = out.definition(value)?;
    let operand = |index: usize| exact_bits(out, definition.operands[index], depth.checked_sub(1)?);
    let bits = match &definition.op {
        Converting::Convert(Conversion::IntToFloat)
        | Converting::Fast(Fast::Arithmetic(Arithmetic::UnsignedToFloat)) => 32,
        Converting::Fast(Fast::Arithmetic(Arithmetic::FloatAdd | Arithmetic::FloatSub)) => {
            operand(0)?.max(operand(1)?) + 1
        }
        Converting::Fast(Fast::Arithmetic(Arithmetic::FloatMul)) => operand(0)? + operand(1)?,
        _ => return None,
    };
    (bits <= EXACT_BITS).then_some(bits)
}

/// The low 32 bits of a float that has `exact_bits`, computed on ints.
fn low_bits(out: &mut Builder<Boxed>, value: Value) -> Value {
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

fn whole(constant: &Constant) -> Option<i64> {
    match *constant {
        Constant::Int(int) => Some(int.into()),
        Constant::Float(bits) => Some(f64::from_bits(bits))
            .filter(|it| it.fract() == 0.0 && it.abs() < 1e15)
            .map(|it| it as i64),
        _ => None,
    }
}

/// The conversion that gave this value, and its operand.
fn converted(out: &Builder<Boxed>, value: Value) -> Option<(Conversion, Value)> {
    let definition = out.definition(value)?;
    let Converting::Convert(conversion) = definition.op else { return None };
    Some((conversion, definition.operands[0]))
}

fn unboxed(out: &Builder<Boxed>, value: Value) -> Option<Value> {
    converted(out, value)
        .filter(|(conversion, _)| conversion.traits().gives == Representation::Item)
        .map(|(_, raw)| raw)
}

fn fact(out: &Builder<Boxed>, value: Value) -> Type {
    match (out.as_constant(value), unboxed(out, value), out.definition(value)) {
        (Some(constant), ..) => constant.value_type(),
        (_, Some(raw), _) => out.note(raw).value_type(),
        (.., definition) => definition.map_or(Type::ANY, |it| it.op.result()),
    }
}

fn emit(out: &mut Builder<Boxed>, op: impl Into<Converting>, operands: &[Value]) -> Value {
    let op = op.into();
    let held = op.traits().gives;
    out.emit(op, operands, held)
}

/// Where an int is known to be less than some other, so that adding one to it cannot overflow: the `i++` of
/// nearly every loop.
struct Bounded {
    dominators: Dominators,
    /// For an int, the first block that is entered only when it is below something.
    from: ArenaMap<Value, BlockId>,
}

impl Bounded {
    fn of(function: &Function<Boxed>) -> Self {
        let incoming = function.incoming();
        let mut from = ArenaMap::new();
        for (_, block) in function.blocks() {
            if let Terminator::Branch { condition, arms: [then, _], .. } = &block.terminator
                && incoming[then.target].len() == 1
                && let Some(test) = block.instructions.iter().rfind(|it| it.result == *condition)
                && is(test, Arithmetic::IntLt)
            {
                from.entry(test.operands[0]).or_insert(then.target);
            }
        }
        Bounded { dominators: Dominators::of(function), from }
    }

    fn cannot_overflow(
        &self,
        function: &Function<Boxed>,
        block: BlockId,
        sum: &Instruction<Converting>,
    ) -> bool {
        is(sum, Arithmetic::IntAdd)
            && function.constants.get(sum.operands[1]) == Some(&Constant::Int(1))
            && self
                .from
                .get(sum.operands[0])
                .is_some_and(|&first| self.dominators.starts_before(first, block))
    }
}

fn is(instruction: &Instruction<Converting>, op: Arithmetic) -> bool {
    instruction.op.fast() == Some(&Fast::Arithmetic(op))
}
