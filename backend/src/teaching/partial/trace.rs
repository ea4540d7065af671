//! `--trace=deopt` under `--run-after`: finds the guard that has failed, and its values, in the frame.

use nanojs_ir::graph::fast::{
    Conversion, FrameState, Guarded, Sinking, Specialized, Sunk, Suspect, Suspects, Use,
};
use nanojs_ir::graph::{Function, Language, Plain, Value};
use nanojs_ir::operation::Constant;
use nanojs_runtime::{Item, Vm, Watchpoint};

use super::fast::convert_operand;
use crate::interpreter::{Bytecode, Frame};
use crate::program::{Pool, Program};
use crate::trace::Speculating;

/// The graphs of a function that has guards, which only a traced run keeps.
pub struct Traced {
    pub guarded: GuardedGraph,
    pub inlined: Function<Plain>,
}

pub enum GuardedGraph {
    Specialized(Function<Specialized>),
    Boxed(Function<Sunk>),
}

/// A frame at the instruction that has failed.
pub struct Stopped<'a> {
    pub bytecode: &'a Bytecode,
    pub frame: Frame<'a>,
    pub at: usize,
}

impl Traced {
    pub fn speculating<'a>(
        &'a self,
        program: &'a Program,
        pool: &'a Pool,
        watchpoint: &'a Watchpoint,
    ) -> Speculating<'a> {
        Speculating { program, inlined: &self.inlined, pool, watchpoint, version: None }
    }
}

impl Stopped<'_> {
    pub fn report(&self, vm: &mut Vm, graph: &GuardedGraph, to: Speculating, state: &FrameState) {
        let found = match graph {
            GuardedGraph::Specialized(it) => self.suspect(vm, it, |_| None),
            GuardedGraph::Boxed(it) => self.suspect(vm, it, |op| match op {
                Sinking::Convert(conversion) => Some(*conversion),
                Sinking::Fast(_) | Sinking::Checkpoint(_) | Sinking::Virtual(_) => None,
            }),
        };
        let (suspect, values) = found.expect("only what may deoptimize has done so");
        to.report_guard(vm, &suspect, &values, state);
    }

    /// The frame or the pool keeps each of the values.
    fn suspect<L: Language<Op: Guarded, Constant = Constant>>(
        &self,
        vm: &mut Vm,
        function: &Function<L>,
        as_conversion: fn(&L::Op) -> Option<Conversion>,
    ) -> Option<(Suspect, Vec<Item>)> {
        let Stopped { bytecode, frame, at } = *self;
        let (id, block) =
            function.blocks().rfind(|it| bytecode.positions(it.0)[0] as usize <= at)?;
        let index = bytecode.positions(id).iter().rposition(|&start| start as usize <= at)?;
        let failed = block.instructions.get(index).or(block.terminator.tail_call())?;
        // Before `box`, an operation also stands for the conversions of its operands.
        let misfit = (bytecode.listed(frame, at).enumerate())
            .position(|(index, item)| convert_operand(failed.op.operand(index), item).is_none());
        let suspects = Suspects::of(function, as_conversion);
        let suspect = match misfit.map(|index| (index, failed.op.operand(index))) {
            Some((index, Use::Int)) => suspects.conversion(failed, index, Conversion::UnboxInt),
            Some((index, _)) => suspects.conversion(failed, index, Conversion::UnboxNumber),
            None => suspects.describe(id, failed)?,
        };
        let item = |&value: &Value| match function.constants.get(value) {
            Some(constant) => bytecode.pool.constant(vm, constant),
            None => bytecode.value(frame, value),
        };
        let values = suspect.values.iter().map(item).collect();
        Some((suspect, values))
    }
}
