//! Arithmetic and conversions. An instruction on 32 bits clears the upper half of its register, as the machine IR wants.

use nanojs_ir::assembly::{Constant, Instruction, Operand, Placed};
use nanojs_ir::graph::machine::{Binary, Unary, Width};

use super::Aarch64;
use crate::rules::encoding::{in_register, result};

/// Writes `op to, a, b` on three registers, at the instruction's width.
macro_rules! on_registers {
    ($out:expr, $op:ident, $it:expr) => {{
        let (to, [a, b]) = (result($it).number(), [0, 1].map(|at| in_register($it.operands[at]).number()));
        match $it.width {
            Width::I64 => a64!($out; $op X(to), X(a), X(b)),
            _ => a64!($out; $op W(to), W(a), W(b)),
        }
    }};
}

/// The same, where `b` may be an immediate. dynasm must be told which of the others could be the stack pointer.
macro_rules! with_immediate {
    ($out:expr, $op:ident, $it:expr, $x_to:ident $x_a:ident $x_type:ty, $w_to:ident $w_a:ident) => {{
        let (to, a) = (result($it).number(), in_register($it.operands[0]).number());
        match ($it.operands[1], $it.width) {
            (Operand::Constant(Constant::Int(b)), Width::I64) => a64!($out; $op $x_to(to), $x_a(a), b as $x_type),
            (Operand::Constant(Constant::Int(b)), _) => a64!($out; $op $w_to(to), $w_a(a), b as u32),
            _ => on_registers!($out, $op, $it),
        }
    }};
}

pub fn binary(out: &mut Aarch64, op: Binary, it: &Instruction<Placed>) {
    match op {
        _ if it.width == Width::F64 => on_floats(out, op, it),
        Binary::Add => with_immediate!(out, add, it, XSP XSP u32, WSP WSP),
        Binary::Sub => with_immediate!(out, sub, it, XSP XSP u32, WSP WSP),
        Binary::And => with_immediate!(out, and, it, XSP X u64, WSP W),
        Binary::Or => with_immediate!(out, orr, it, XSP X u64, WSP W),
        Binary::Xor => with_immediate!(out, eor, it, XSP X u64, WSP W),
        Binary::Shl => with_immediate!(out, lsl, it, X X u32, W W),
        Binary::Shr => with_immediate!(out, asr, it, X X u32, W W),
        Binary::ShrUnsigned => with_immediate!(out, lsr, it, X X u32, W W),
        Binary::Mul => on_registers!(out, mul, it),
        Binary::Div => on_registers!(out, sdiv, it),
        Binary::Rem => match (registers(it), it.width) {
            ([to, a, b], Width::I64) => {
                a64!(out; sdiv x16, X(a), X(b); msub X(to), x16, X(b), X(a))
            }
            ([to, a, b], _) => a64!(out; sdiv w16, W(a), W(b); msub W(to), w16, W(b), W(a)),
        },
        Binary::Min | Binary::Max | Binary::MinUnsigned => {
            unreachable!("the table has no such instruction")
        }
    }
}

pub fn checked(out: &mut Aarch64, op: Binary, it: &Instruction<Placed>) {
    match op {
        Binary::Add => with_immediate!(out, adds, it, X XSP u32, W WSP),
        Binary::Sub => with_immediate!(out, subs, it, X XSP u32, W WSP),
        // No multiplication sets the flags. The product fits if its upper half only repeats its sign.
        _ => {
            let [to, a, b] = registers(it);
            match it.width {
                Width::I64 => {
                    a64!(out; smulh x16, X(a), X(b); mul X(to), X(a), X(b); cmp x16, X(to), asr 63)
                }
                _ => a64!(out; smull x16, W(a), W(b); mov W(to), w16; cmp x16, w16, sxtw),
            }
            // If those were equal this compares two zeros, and otherwise it sets the overflow flag.
            a64!(out; ccmp xzr, 0, 1, eq);
        }
    }
}

fn on_floats(out: &mut Aarch64, op: Binary, it: &Instruction<Placed>) {
    let [to, a, b] = registers(it);
    match op {
        Binary::Add => a64!(out; fadd D(to), D(a), D(b)),
        Binary::Sub => a64!(out; fsub D(to), D(a), D(b)),
        Binary::Mul => a64!(out; fmul D(to), D(a), D(b)),
        Binary::Div => a64!(out; fdiv D(to), D(a), D(b)),
        Binary::Min => a64!(out; fmin D(to), D(a), D(b)),
        Binary::Max => a64!(out; fmax D(to), D(a), D(b)),
        _ => unreachable!("the table has no such instruction"),
    }
}

fn registers(it: &Instruction<Placed>) -> [u8; 3] {
    [result(it), in_register(it.operands[0]), in_register(it.operands[1])].map(|it| it.number())
}

pub fn unary(out: &mut Aarch64, op: Unary, from: Width, it: &Instruction<Placed>) {
    use Width::*;
    let (to, a) = (result(it).number(), in_register(it.operands[0]).number());
    match (op, from, it.width) {
        (Unary::Abs, ..) => a64!(out; fabs D(to), D(a)),
        (Unary::Sqrt, ..) => a64!(out; fsqrt D(to), D(a)),
        (Unary::Floor, ..) => a64!(out; frintm D(to), D(a)),
        (Unary::Ceil, ..) => a64!(out; frintp D(to), D(a)),
        (Unary::Trunc, ..) => a64!(out; frintz D(to), D(a)),
        (Unary::Clz, I32, _) => a64!(out; clz W(to), W(a)),
        (Unary::Clz, ..) => a64!(out; clz X(to), X(a)),
        (Unary::Narrow, _, I8) => a64!(out; uxtb W(to), W(a)),
        (Unary::Narrow, _, I16) => a64!(out; uxth W(to), W(a)),
        (Unary::Narrow, ..) => a64!(out; mov W(to), W(a)),
        (Unary::SignExtend, I8, I32) => a64!(out; sxtb W(to), W(a)),
        (Unary::SignExtend, I16, I32) => a64!(out; sxth W(to), W(a)),
        (Unary::SignExtend, I8, _) => a64!(out; sxtb X(to), W(a)),
        (Unary::SignExtend, I16, _) => a64!(out; sxth X(to), W(a)),
        (Unary::SignExtend, ..) => a64!(out; sxtw X(to), W(a)),
        (Unary::Convert, I32, _) => a64!(out; scvtf D(to), W(a)),
        (Unary::Convert, I64, _) => a64!(out; scvtf D(to), X(a)),
        (Unary::Convert, _, I32) => a64!(out; fcvtzs W(to), D(a)),
        (Unary::Convert, _, I64) => a64!(out; fcvtzs X(to), D(a)),
        (Unary::Convert, F32, _) => a64!(out; fcvt D(to), S(a)),
        (Unary::Convert, ..) => a64!(out; fcvt S(to), D(a)),
        (Unary::Bitcast, I32, _) => a64!(out; fmov S(to), W(a)),
        (Unary::Bitcast, I64, _) => a64!(out; fmov D(to), X(a)),
        (Unary::Bitcast, F32, _) => a64!(out; fmov W(to), S(a)),
        (Unary::Bitcast, ..) => a64!(out; fmov X(to), D(a)),
        (Unary::ZeroExtend, ..) => unreachable!("the table has no such instruction"),
    }
}
