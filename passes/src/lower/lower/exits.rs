//! The ways out of a function: returning, unwinding, and exiting to the interpreter.

use std::rc::Rc;

use indexmap::IndexMap;
use nanojs_ir::graph::fast::{Conversion, Fast, Guarded, Sinking, VirtualObject};
use nanojs_ir::graph::machine::{Exit, Machine, Place, Width, convention};
use nanojs_ir::graph::{BlockId, Edge, Instruction, Representation, Site, Terminator, Value};
use nanojs_ir::layout::item;
use rustc_hash::FxBuildHasher;

use super::Lowerer;

#[derive(Default)]
pub struct Exits<'a> {
    pub in_force: Option<&'a Instruction<Sinking>>,
    /// Where guards go in a function that has no checkpoints.
    pub instead: Option<BlockId>,
    /// All the guards of one checkpoint share one block, since these are much of the code.
    blocks: IndexMap<Value, (BlockId, &'a Instruction<Sinking>, Site), FxBuildHasher>,
    /// Leaves the function with an exception.
    unwind: Option<BlockId>,
    /// Takes what the interpreter returned after an exit from a function with a raw result.
    resumed: Option<BlockId>,
}

impl Lowerer<'_> {
    pub fn exit_unless(&mut self, condition: Value) {
        let exit = self.exit();
        self.leave_unless(condition, true, exit);
    }

    pub fn exit_if(&mut self, condition: Value) {
        let exit = self.exit();
        self.leave_unless(condition, false, exit);
    }

    pub fn exit(&mut self) -> BlockId {
        let Some(checkpoint) = self.exits.in_force else {
            return self.exits.instead.expect("a guard has a checkpoint in force");
        };
        let new = || (self.out.cold_block("exit"), checkpoint, self.out.site.clone());
        self.exits.blocks.entry(checkpoint.result).or_insert_with(new).0
    }

    /// Goes on unless `outcome` is zero, which means that something was thrown.
    pub fn unwind_if_thrown(&mut self, outcome: Value) {
        let (thrown, next) = (self.out.cold_block("thrown"), self.out.block("next"));
        self.out.branch(outcome, next, thrown);
        self.out.begin(thrown, &[]);
        self.unwind();
        self.out.begin(next, &[]);
    }

    pub fn unwind(&mut self) {
        match self.handler {
            Some(handler) => self.out.jump(handler.clone()),
            None => {
                let shared =
                    *self.exits.unwind.get_or_insert_with(|| self.out.cold_block("unwind"));
                self.out.jump(shared);
            }
        }
    }

    pub fn return_value(&mut self, value: Value) {
        let raw = self.number(Width::I64, convention::RAW);
        let result = if self.results.first == Width::I64 { value } else { self.pair(value, raw) };
        self.out.end(Terminator::Return(result));
    }

    /// Returns an Item, or zero for an exception, whatever the function's own result is held as.
    pub fn return_outcome(&mut self, outcome: Value) {
        let result = match self.results.first {
            Width::I64 => outcome,
            raw => {
                let nothing =
                    if raw == Width::F64 { self.number(raw, 0.0) } else { self.number(raw, 0) };
                self.pair(nothing, outcome)
            }
        };
        self.out.end(Terminator::Return(result));
    }

    fn pair(&mut self, first: Value, second: Value) -> Value {
        self.out.emit(Machine::Pair, &[first, second], self.results.first)
    }

    /// Fills the blocks that `exit` and `unwind` have promised.
    pub fn emit_ways_out(&mut self) {
        for (block, checkpoint, site) in std::mem::take(&mut self.exits.blocks).into_values() {
            self.out.site = site;
            self.out.begin(block, &[]);
            self.exit_to(checkpoint);
        }
        if let Some(block) = self.exits.resumed {
            let outcome = self.out.value(Width::I64);
            self.out.begin(block, &[outcome]);
            self.return_unboxed_if_possible(outcome);
        }
        if let Some(block) = self.exits.unwind {
            self.out.begin(block, &[]);
            let thrown = self.number(Width::I64, item::THROWN);
            self.return_outcome(thrown);
        }
    }

    // ANCHOR: exit
    fn exit_to(&mut self, checkpoint: &Instruction<Sinking>) {
        let mut values = Vec::new();
        let live = &checkpoint.operands;
        let place = |(index, value): (usize, &Value)| {
            let earlier = live[..index].iter().position(|it| it == value);
            earlier.map_or_else(|| self.place(*value, &mut values), Place::Again)
        };
        let places = live.iter().enumerate().map(place).collect();
        let resumed = checkpoint.op.checkpoint().expect("it is a checkpoint").clone();
        let exit = Machine::Exit(Rc::new(Exit {
            checkpoint: resumed,
            places,
            site: self.out.site.clone(),
        }));
        if self.results.first == Width::I64 {
            // The interpreter may end in a tail call, which must find this frame gone.
            return self.out.tail_call(exit, &values, Width::I64);
        }
        let outcome = self.out.emit(exit, &values, Width::I64);
        let shared = *self.exits.resumed.get_or_insert_with(|| self.out.cold_block("resumed"));
        self.out.jump(Edge::new(shared, [outcome]));
    }
    // ANCHOR_END: exit

    fn place(&mut self, value: Value, values: &mut Vec<Value>) -> Place {
        if let Some(constant) = self.input.constants.get(value) {
            return Place::Constant(constant.clone());
        }
        let definition = self.definitions.get(value).copied();
        match definition.map(|it| (&it.op, &it.operands)) {
            Some((Sinking::Virtual(VirtualObject(form)), contents)) => {
                let contents = contents.iter().map(|&it| self.place(it, values));
                Place::Sunk(form.clone(), contents.collect())
            }
            Some((Sinking::Fast(Fast::CallNative(_, signature)), _))
                if signature.result != Representation::Item =>
            {
                values.extend([value, self.out.emit(Machine::Second, &[value], Width::I64)]);
                Place::Outcome(signature.result)
            }
            _ => {
                values.push(value);
                Place::Held(self.input.notes[value])
            }
        }
    }

    /// Otherwise one exit would make every native caller on the stack exit too.
    fn return_unboxed_if_possible(&mut self, outcome: Value) {
        let other = self.out.cold_block("other");
        (self.exits.in_force, self.exits.instead) = (None, Some(other));
        let raw = self.convert(
            if self.results.first == Width::I32 {
                Conversion::UnboxInt
            } else {
                Conversion::UnboxNumber
            },
            outcome,
        );
        self.return_value(raw);
        self.out.begin(other, &[]);
        self.return_outcome(outcome);
    }
}
