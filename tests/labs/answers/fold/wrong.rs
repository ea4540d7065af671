//! Does Rust's arithmetic on ints, which is not JavaScript's.

use nanojs_ir::graph::{Function, Plain};
use nanojs_ir::operation::Constant::Int;
use nanojs_ir::primitive::Primitive;

pub fn run(mut function: Function<Plain>) -> Function<Plain> {
    let Function { blocks, constants, .. } = &mut function;
    for block in blocks.values_mut() {
        block.instructions.retain(|it| {
            let operands: Vec<_> = it.operands.iter().map(|&it| constants.get(it)).collect();
            let result = match (it.op.primitive(), &operands[..]) {
                (Some(Primitive::Add), [Some(Int(a)), Some(Int(b))]) => a.wrapping_add(*b),
                (Some(Primitive::Mul), [Some(Int(a)), Some(Int(b))]) => a.wrapping_mul(*b),
                _ => return true,
            };
            constants.insert(it.result, Int(result));
            false
        });
    }
    function
}
