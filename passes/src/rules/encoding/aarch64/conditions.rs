//! What sets the flags, and what reads them.

use dynasmrt::DynamicLabel;
use nanojs_ir::assembly::{Class, Condition, Constant, Instruction, Operand, Placed};
use nanojs_ir::graph::machine::Width;

use super::Aarch64;
use crate::rules::encoding::{in_register, result};

/// Writes one instruction, which has the condition's name between the two lists.
macro_rules! by_condition {
    ($out:expr, [$($before:tt)*], $condition:expr, [$($after:tt)*]) => {{
        use Condition::*;
        match $condition {
            Eq | FloatEq => a64!($out; $($before)* eq $($after)*),
            Ne | FloatNe => a64!($out; $($before)* ne $($after)*),
            Lt | FloatNotGe => a64!($out; $($before)* lt $($after)*),
            Ge | FloatGe => a64!($out; $($before)* ge $($after)*),
            Gt | FloatGt => a64!($out; $($before)* gt $($after)*),
            Le | FloatNotGt => a64!($out; $($before)* le $($after)*),
            Below => a64!($out; $($before)* lo $($after)*),
            AtLeast => a64!($out; $($before)* hs $($after)*),
            Above => a64!($out; $($before)* hi $($after)*),
            AtMost => a64!($out; $($before)* ls $($after)*),
            Overflow => a64!($out; $($before)* vs $($after)*),
            NoOverflow => a64!($out; $($before)* vc $($after)*),
        }
    }};
}

pub fn compare(out: &mut Aarch64, it: &Instruction<Placed>) {
    let (a, b) = (in_register(it.operands[0]).number(), || in_register(it.operands[1]).number());
    match (it.width, it.operands[1]) {
        (Width::F64, _) => a64!(out; fcmp D(a), D(b())),
        (Width::I64, Operand::Constant(Constant::Int(b))) => a64!(out; cmp XSP(a), b as u32),
        (_, Operand::Constant(Constant::Int(b))) => a64!(out; cmp WSP(a), b as u32),
        (Width::I64, _) => a64!(out; cmp X(a), X(b())),
        _ => a64!(out; cmp W(a), W(b())),
    }
}

pub fn jump_if(out: &mut Aarch64, condition: Condition, label: DynamicLabel) {
    by_condition!(out, [b.], condition, [=>label]);
}

pub fn set(out: &mut Aarch64, condition: Condition, to: u8) {
    by_condition!(out, [cset W(to),], condition, []);
}

pub fn select(out: &mut Aarch64, condition: Condition, it: &Instruction<Placed>) {
    let (to, [a, b]) =
        (result(it).number(), [0, 1].map(|at| in_register(it.operands[at]).number()));
    match Class::of(it.width) {
        Class::Int => by_condition!(out, [csel X(to), X(a), X(b),], condition, []),
        Class::Float => by_condition!(out, [fcsel D(to), D(a), D(b),], condition, []),
    }
}
