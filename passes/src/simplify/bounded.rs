//! Where an int is known to be less than some other, so that adding one to it cannot overflow: the `i++` of
//! nearly every loop.

use la_arena::ArenaMap;
use nanojs_ir::graph::fast::{Arithmetic, Boxed, Converting, Fast, Guarded};
use nanojs_ir::graph::{BlockId, Dominators, Function, Instruction, Terminator, Value};
use nanojs_ir::operation::Constant;

pub struct Bounded {
    dominators: Dominators,
    /// For an int, the first block that is entered only when it is below something.
    from: ArenaMap<Value, BlockId>,
}

impl Bounded {
    pub fn of(function: &Function<Boxed>) -> Self {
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

    pub fn cannot_overflow(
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
