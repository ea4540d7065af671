//! A typed array can show which of the many NaNs a program has. The standard leaves that open, and machine code
//! takes whichever the processor makes. In a run that is to be compared with others, it has only the interpreters'.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::{Function, InstBuilder, Opcode, types};

/// A float's bits get out only by a store or a cast.
pub fn canonicalize(function: &mut Function) {
    let mut cursor = FuncCursor::new(function);
    while cursor.next_block().is_some() {
        while let Some(instruction) = cursor.next_inst() {
            let graph = &cursor.func.dfg;
            if !matches!(graph.insts[instruction].opcode(), Opcode::Store | Opcode::Bitcast) {
                continue;
            }
            let value = graph.inst_args(instruction)[0];
            let nan = match graph.value_type(value) {
                types::F32 => cursor.ins().f32const(f32::NAN),
                types::F64 => cursor.ins().f64const(f64::NAN),
                _ => continue,
            };
            let is_nan = cursor.ins().fcmp(FloatCC::Unordered, value, value);
            let canonical = cursor.ins().select(is_nan, nan, value);
            cursor.func.dfg.inst_args_mut(instruction)[0] = canonical;
        }
    }
}
