//! What a rule of `rules/machine` writes into: an assembler that can also deoptimize and throw.

use nanojs_ir::graph::machine::{Expanded, Guarding, Machine, Routine, Throwing, Width, Word};
use nanojs_ir::graph::{Builder, Value};

use super::assembler::Assembler;

/// The machine code for one operation.
pub struct MachineCode<'a> {
    pub builder: &'a mut Builder<Expanded>,
    /// That of the checkpoint in force.
    pub frame_state: Option<Value>,
    /// What `place-barriers` has believed of the operation. If that was wrong, a store may have lost its barrier.
    pub may_collect: bool,
}

impl Assembler for MachineCode<'_> {
    type Language = Expanded;

    fn builder(&mut self) -> &mut Builder<Expanded> {
        self.builder
    }

    fn machine(&mut self, op: Machine, operands: &[Value], width: Width) -> Value {
        self.check_collection(&op);
        self.builder.emit(op, operands, width)
    }
}

impl MachineCode<'_> {
    pub fn deoptimize_unless(&mut self, condition: Value) {
        self.builder.emit(Guarding::Expect(true), &[condition, self.resumed()], Width::Void);
    }

    pub fn deoptimize_if(&mut self, condition: Value) {
        self.builder.emit(Guarding::Expect(false), &[condition, self.resumed()], Width::Void);
    }

    pub fn deoptimize(&mut self) {
        self.builder.emit(Guarding::Deoptimize, &[self.resumed()], Width::Void);
    }

    pub fn throwing(&mut self, call: Throwing, operands: &[Value], width: Width) -> Value {
        let (Throwing::Maybe(op) | Throwing::Always(op)) = &call;
        self.check_collection(op);
        // Each block here is a piece of one block of the input, and so may share its handler.
        self.builder.adopt_handler();
        self.builder.emit(call, operands, width)
    }

    /// Deoptimizes if the routine declines.
    pub fn ask_runtime(&mut self, routine: Routine, arguments: &[Value]) -> Value {
        let answer = self.call_rarely(routine, arguments);
        self.deoptimize_unless(answer);
        answer
    }

    pub fn as_constant(&self, value: Value) -> Option<&Word> {
        self.builder.as_constant(value)
    }

    fn check_collection(&self, op: &Machine) {
        assert!(self.may_collect || !op.may_collect(), "`runtime_calls.rs` leaves out this rule");
    }

    fn resumed(&self) -> Value {
        self.frame_state.expect("a guard has a checkpoint in force")
    }
}
