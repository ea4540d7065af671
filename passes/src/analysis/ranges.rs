//! Range analysis, in two small forms: how large a number can be.

use la_arena::ArenaMap;
use nanojs_ir::graph::fast::{Arithmetic, Conversion, Fast, Sinking, Sunk};
use nanojs_ir::graph::{BlockId, Builder, Dominators, Function, Terminator, Value};
use nanojs_ir::operation::Constant;

/// A double holds every whole number of up to this many bits.
const EXACT_BITS: u32 = 53;
/// How deep a sum is followed, which keeps the work linear.
const DEEPEST_SUM: u32 = 6;

/// Where an int is known to be less than some other, so that adding one to it cannot overflow: the `i++` of
/// nearly every loop.
pub struct UpperBounds {
    /// For an int, the first block that is entered only when it is below something.
    from: ArenaMap<Value, BlockId>,
    /// They are not worked out unless there is such an int.
    dominators: Option<Dominators>,
}

impl UpperBounds {
    pub fn of(function: &Function<Sunk>) -> Self {
        let incoming = function.incoming();
        let mut from = ArenaMap::new();
        for (_, block) in function.blocks() {
            if let Terminator::Branch { condition, arms: [then, _], .. } = &block.terminator
                && incoming[then.target].len() == 1
                && let Some(test) = block.instructions.iter().rfind(|it| it.result == *condition)
                && test.op == Arithmetic::IntLt.into()
            {
                from.entry(test.operands[0]).or_insert(then.target);
            }
        }
        let dominators = from.values().next().map(|_| Dominators::of(function));
        UpperBounds { from, dominators }
    }

    pub fn is_bounded(&self, int: Value, block: BlockId) -> bool {
        let bound = self.from.get(int).zip(self.dominators.as_ref());
        bound.is_some_and(|(&first, dominators)| dominators.starts_before(first, block))
    }
}

/// Whether this float is sure to be whole, and to have been computed without rounding.
pub fn is_exact(function: &Builder<Sunk>, float: Value) -> bool {
    exact_bits(function, float, DEEPEST_SUM).is_some()
}

/// If so, how many bits it may need.
fn exact_bits(function: &Builder<Sunk>, value: Value, depth: u32) -> Option<u32> {
    use Arithmetic::{FloatAdd, FloatMul, FloatSub, UnsignedToFloat};
    if let Some(constant) = function.as_constant(value) {
        return Some(u64::BITS - whole(constant)?.unsigned_abs().leading_zeros());
    }
    let definition = function.definition(value)?;
    let operand =
        |index: usize| exact_bits(function, definition.operands[index], depth.checked_sub(1)?);
    let bits = match &definition.op {
        Sinking::Convert(Conversion::IntToFloat) => 32,
        Sinking::Fast(Fast::Arithmetic(UnsignedToFloat)) => 32,
        Sinking::Fast(Fast::Arithmetic(FloatAdd | FloatSub)) => operand(0)?.max(operand(1)?) + 1,
        Sinking::Fast(Fast::Arithmetic(FloatMul)) => operand(0)? + operand(1)?,
        _ => return None,
    };
    (bits <= EXACT_BITS).then_some(bits)
}

pub fn whole(constant: &Constant) -> Option<i64> {
    match *constant {
        Constant::Int(int) => Some(int.into()),
        Constant::Float(bits) => Some(f64::from_bits(bits))
            .filter(|it| it.fract() == 0.0 && it.abs() < 1e15)
            .map(|it| it as i64),
        _ => None,
    }
}
