//! Makes instructions for a function that is already whole.

use nanojs_ir::graph::machine::{Low, LowOp, Machine, Width, Word};
use nanojs_ir::graph::{Function, Instruction, Value};

pub struct Writer<'f> {
    pub function: &'f mut Function<Low>,
    /// They are in no block yet.
    pub instructions: Vec<Instruction<LowOp>>,
}

impl<'f> Writer<'f> {
    pub fn new(function: &'f mut Function<Low>) -> Self {
        Writer { function, instructions: Vec::new() }
    }

    pub fn emit(&mut self, op: Machine, operands: &[Value], width: Width) -> Value {
        let (result, site) = (self.value(width), self.function.site.clone());
        self.instructions.push(Instruction {
            result,
            op: op.into(),
            operands: operands.into(),
            site,
        });
        result
    }

    pub fn constant(&mut self, word: Word, width: Width) -> Value {
        let value = self.value(width);
        self.function.constants.insert(value, word);
        value
    }

    pub fn take(&mut self) -> Vec<Instruction<LowOp>> {
        std::mem::take(&mut self.instructions)
    }

    fn value(&mut self, width: Width) -> Value {
        let value = self.function.names.values.alloc(Default::default());
        self.function.notes.insert(value, width);
        value
    }
}
