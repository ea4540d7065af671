//! Finds a function's tests of a callee, and restores what `tco` and `resolve-callees` had noted at their sites.

use nanojs_ir::graph::world::Callee;
use nanojs_ir::graph::{
    BasicOp, BlockId, CallPart, DirectOp, Instruction, Speculation, Terminator, Value,
};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::FunctionName;

use super::draft::{Draft, WrittenOp};

/// A block that ends by branching on `is subject, fn function`, or on `spreads_plainly subject`.
pub struct Test {
    pub block: BlockId,
    pub subject: Value,
    pub function: Option<FunctionName>,
    pub passed: BlockId,
    pub failed: BlockId,
}

/// In the order of the blocks.
pub fn tests(draft: &Draft) -> Vec<Test> {
    let definitions = draft.definitions();
    let test = |&block: &BlockId| {
        let Terminator::Branch { condition, arms, .. } = &draft.function.blocks[block].terminator
        else {
            return None;
        };
        let it = definitions.get(*condition)?;
        let function = match it.op.direct()? {
            DirectOp::Speculation(Speculation::IsCallee(Callee::Function(function))) => {
                Some(function.clone())
            }
            DirectOp::CallPart(CallPart::SpreadsPlainly) => None,
            _ => return None,
        };
        Some(Test {
            block,
            subject: it.operands[0],
            function,
            passed: arms[0].target,
            failed: arms[1].target,
        })
    };
    draft.function.order.iter().filter_map(test).collect()
}

/// Nothing more is speculated of the call that is made where a test has failed. An `unexpected` before it shares its
/// site, and so lapses once that call has met a callee.
pub fn settle(draft: &mut Draft) {
    for Test { block, subject, failed, .. } in tests(draft) {
        let blocks = &mut draft.function.blocks;
        if let Terminator::Branch { site, .. } = &mut blocks[block].terminator {
            site.is_settled = true;
        }
        // A call in a `try` may have a block of its own.
        let next = blocks[failed].terminator.edges().first().map(|edge| edge.target);
        let index = [failed].into_iter().chain(next).find_map(|id| {
            let block = &mut blocks[id];
            let last = if let Terminator::TailCall(call) = &mut block.terminator {
                Some(call)
            } else {
                None
            };
            let call =
                block.instructions.iter_mut().chain(last).find(|it| is_call_of(it, subject))?;
            call.site.is_settled = true;
            Some(call.site.index)
        });
        let unexpected = blocks[failed].instructions.first_mut().filter(|it| {
            matches!(it.op.direct(), Some(DirectOp::Speculation(Speculation::Unexpected { .. })))
        });
        if let (Some(it), Some(index)) = (unexpected, index) {
            it.site.index = index;
        }
    }
    for it in draft.instructions_mut() {
        it.site.is_settled |= it.op.direct() == Some(&CallPart::ConstructorBody.into());
    }
}

fn is_call_of(it: &Instruction<WrittenOp>, callee: Value) -> bool {
    let is_call = |op: &DirectOp| op.is_call() || op.primitive() == Some(Primitive::CallWithArray);
    it.op.direct().is_some_and(is_call) && it.operands[0] == callee
}
