//! A loop may never reach a stack check, so before it goes round again it asks whether the run is to end: after Ctrl-C, say.
//!
//! That takes a load and a branch, which only a tight loop notices. Most of those walk along an array, and need not
//! ask: they soon come to its end.

use nanojs_ir::graph::fast::Arithmetic::{IntAdd, IntSub, WrappingAdd, WrappingSub};
use nanojs_ir::graph::fast::{Fast, Guard, Guarded, Memory};
use nanojs_ir::graph::machine::{Condition, Routine, Symbol, Width};
use nanojs_ir::graph::{BlockId, Dominators, Loop, Loops, Op, Value};
use nanojs_ir::layout::vm;
use nanojs_ir::operation::Constant;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowerer;

impl Lowerer<'_> {
    /// The stack's limit says so: no real one is negative.
    pub fn check_interrupt(&mut self, header: BlockId) {
        self.out.site = self.input.site_of_loop(header).clone();
        let vm = self.vm();
        let limit = self.load(Width::I64, vm, vm::STACK_LIMIT);
        let is_interrupted = self.compare(limit, Condition::Lt, 0);
        self.rarely(is_interrupted, |this| {
            let thrown = this.call_runtime(Symbol::Routine(Routine::Interrupted), &[]);
            this.return_outcome(thrown);
        });
    }

    /// The latches of the loops that might run for long, each with its header.
    pub fn latches_to_check(&self) -> FxHashMap<BlockId, BlockId> {
        let loops = Loops::of(self.input);
        if !self.input.order.iter().any(|&block| loops.is_header(block)) {
            return FxHashMap::default();
        }
        let dominators = Dominators::of(self.input);
        let strides = self.positive_counters(&loops);
        let is_short = |it: &Loop| {
            self.has_brief_body(it, &loops) && self.walks_array(it, &dominators, &strides)
        };
        let long = loops.bodies(self.input).into_iter().filter(|it| !is_short(it));
        long.flat_map(|it| it.latches.into_iter().map(move |latch| (latch, it.header))).collect()
    }

    /// It has no loop inside it, and no call.
    fn has_brief_body(&self, Loop { header, blocks, .. }: &Loop, loops: &Loops) -> bool {
        blocks.iter().all(|&block| {
            (block == *header || !loops.is_header(block))
                && !self.input.blocks[block].instructions.iter().any(|it| it.op.can_throw())
        })
    }

    /// Every iteration checks that a counter is within an array's bounds.
    fn walks_array(
        &self,
        Loop { header, latches, blocks }: &Loop,
        dominators: &Dominators,
        strides: &FxHashSet<Value>,
    ) -> bool {
        let [latch] = latches[..] else { return false };
        let counters = self.counters(*header, latch, strides);
        let always_run =
            blocks.iter().filter(|&&block| dominators.ends_before(block, latch) || block == latch);
        let mut indices = always_run
            .flat_map(|&block| &self.input.blocks[block].instructions)
            .filter_map(|it| match it.op.fast()? {
                Fast::Guard(Guard::Bounds) => Some(it.operands[0]),
                Fast::Memory(Memory::NextElement(_)) => Some(it.operands[1]),
                _ => None,
            });
        indices
            .any(|index| counters.contains(&self.without_offset(index, strides).unwrap_or(index)))
    }

    /// The header's parameters that each iteration changes by an offset.
    fn counters(&self, header: BlockId, latch: BlockId, strides: &FxHashSet<Value>) -> Vec<Value> {
        let mut edges = self.input.blocks[latch].edges().filter(|edge| edge.target == header);
        let (Some(back), None) = (edges.next(), edges.next()) else { return Vec::new() };
        let pairs = self.input.blocks[header].parameters.iter().zip(&back.arguments);
        pairs
            .filter(|&(&now, &next)| self.without_offset(next, strides) == Some(now))
            .map(|(&now, _)| now)
            .collect()
    }

    /// The counters that start above zero and count upwards. An inner loop may step by one of them.
    fn positive_counters(&self, loops: &Loops) -> FxHashSet<Value> {
        let is_positive =
            |value| matches!(self.input.constants.get(value), Some(Constant::Int(1..)));
        let is_above = |counter: Value, next: Value| {
            self.definitions.get(next).is_some_and(|sum| {
                matches!(sum.op.fast(), Some(Fast::Arithmetic(IntAdd | WrappingAdd)))
                    && sum.operands[0] == counter
                    && is_positive(sum.operands[1])
            })
        };
        let (incoming, mut found) = (self.input.incoming(), FxHashSet::default());
        for (header, block) in self.input.blocks().filter(|&(id, _)| loops.is_header(id)) {
            for (index, &counter) in block.parameters.iter().enumerate() {
                let mut values = incoming[header].iter().map(|(_, edge)| edge.arguments[index]);
                if values.all(|value| is_positive(value) || is_above(counter, value)) {
                    found.insert(counter);
                }
            }
        }
        found
    }

    /// The `i` of `i + 1`, `i - 2` or `i + stride`. The offset is not zero.
    fn without_offset(&self, value: Value, strides: &FxHashSet<Value>) -> Option<Value> {
        let sum = self.definitions.get(value)?;
        let Fast::Arithmetic(IntAdd | IntSub | WrappingAdd | WrappingSub) = sum.op.fast()? else {
            return None;
        };
        let offset = sum.operands[1];
        let is_constant =
            matches!(self.input.constants.get(offset), Some(Constant::Int(int)) if *int != 0);
        (is_constant || strides.contains(&offset)).then_some(sum.operands[0])
    }
}
