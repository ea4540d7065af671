//! A typed array can show which of the many NaNs a program has. The standard leaves that open, and machine code
//! takes whichever the processor makes. In a run that is to be compared with others, it has only the interpreters'.

use nanojs_ir::graph::Function;
use nanojs_ir::graph::machine::{Condition, Low, LowOp, Machine, Unary, Width, Word};

use super::writer::Writer;

/// A double's bits get out only by a store, a cast, or a conversion to a single float, which is then stored.
pub fn canonicalize(function: &mut Function<Low>) {
    let mut out = Writer::new(function);
    let nan = out.constant(Word::Float(f64::NAN.to_bits()), Width::F64);
    for id in out.function.order.clone() {
        for mut it in std::mem::take(&mut out.function.blocks[id].instructions) {
            let shows_bits = match it.op {
                LowOp::Machine(Machine::Store(_) | Machine::Unary(Unary::Bitcast)) => true,
                _ => out.function.notes[it.result] == Width::F32,
            };
            if let Some(float) = it
                .operands
                .last_mut()
                .filter(|it| shows_bits && out.function.notes[**it] == Width::F64)
            {
                let is_nan = out.emit(Machine::Compare(Condition::Ne), &[*float; 2], Width::I8);
                *float = out.emit(Machine::Select, &[is_nan, nan, *float], Width::F64);
            }
            out.instructions.push(it);
        }
        out.function.blocks[id].instructions = out.take();
    }
}
