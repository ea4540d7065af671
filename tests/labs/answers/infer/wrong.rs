//! Takes any operand of `-` or `*` for an int, whatever else is done with it.

use la_arena::ArenaMap;
use nanojs_ir::graph::{Function, Plain, Value};
use nanojs_ir::primitive::Primitive::{Mul, Sub};

use crate::rules::result_types::Types;
use crate::rules::use_evidence::Use;

pub fn gather(function: &Function<Plain>, _: &Types) -> ArenaMap<Value, Use> {
    let arithmetic =
        function.instructions().filter(|it| matches!(it.op.primitive(), Some(Sub | Mul)));
    arithmetic.flat_map(|it| &it.operands).map(|&value| (value, Use::WithInt)).collect()
}
