//! Has a function count its calls down, and tell the engine when none are left.
//!
//!     count:
//!       store [calls_left], calls_left - 1
//!       branch calls_left - 1 < 0, stays_hot, start
//!     stays_hot:
//!       %1 = call_rarely runtime.stays_hot(calls_left)
//!       branch %1, pass_on, start
//!     pass_on:
//!       tail-call %1(parameters...)
//!
//! Loops count nothing: a counter would slow a tight one, and its frame could not leave this code anyway.

use nanojs_ir::graph::machine::{
    Binary, Condition, LowVersions, Machine, Routine, Symbol, Width, Word,
};
use nanojs_ir::graph::{Block, BlockId, BlockName, Terminator, Values};

use super::writer::Writer;

pub fn count_calls(low: &mut LowVersions) {
    // Every call gets to the native version, if there is one.
    let mut out = Writer::new(low.native.as_mut().unwrap_or(&mut low.boxed));
    let place = out.emit(Machine::Address(Symbol::CallsLeft), &[], Width::I64);
    let before = out.emit(Machine::Load(0), &[place], Width::I32);
    let [zero, one] = [0, 1].map(|it| out.constant(Word::Int(it), Width::I32));
    let left = out.emit(Machine::Binary(Binary::Sub), &[before, one], Width::I32);
    out.emit(Machine::Store(0), &[place, left], Width::Void);
    let condition = out.emit(Machine::Compare(Condition::Lt), &[left, zero], Width::I8);
    let counting = out.take();
    let successor = out.emit(Machine::CallRarely(Routine::StaysHot), &[place], Width::I64);
    let (telling, start) = (out.take(), out.function.entry());
    let parameters = std::mem::take(&mut out.function.blocks[start].parameters);
    let result = out.function.header.first;
    out.emit(Machine::CallCode, &[&[successor], &parameters[..]].concat(), result);
    let (passing_on, function) = (out.take().remove(0), out.function);

    let [count, stays_hot, pass_on] = [("count", false), ("stays_hot", true), ("pass_on", true)]
        .map(|(name, is_cold)| function.names.blocks.alloc(BlockName { name, is_cold }));
    let site = function.site.clone();
    let branch = |condition, to: BlockId| Terminator::Branch {
        condition,
        arms: [to.into(), start.into()],
        site: site.clone(),
    };
    for (id, parameters, instructions, terminator) in [
        (count, parameters, counting, branch(condition, stays_hot)),
        (stays_hot, Values::new(), telling, branch(successor, pass_on)),
        (pass_on, Values::new(), Vec::new(), Terminator::TailCall(passing_on)),
    ] {
        function.blocks.insert(id, Block { parameters, instructions, terminator, handler: None });
    }
    function.order.splice(..0, [count, stays_hot, pass_on]);
}
