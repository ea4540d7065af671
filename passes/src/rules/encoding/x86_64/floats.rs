//! Arithmetic on doubles, and conversions.

use dynasmrt::DynamicLabel;
use nanojs_ir::assembly::{Instruction, Operand, Placed};
use nanojs_ir::graph::machine::{Binary, Unary, Width};

use super::places::{self, Memory, Place};
use super::{FLOAT_SCRATCH, X86_64};
use crate::rules::encoding::{in_register, result};

/// The rare end of a conversion to an int, which is kept out of the way.
pub struct Saturation {
    start: DynamicLabel,
    done: DynamicLabel,
    int: u8,
    float: u8,
    width: Width,
}

pub fn binary(out: &mut X86_64, op: Binary, it: &Instruction<Placed>) {
    let [mut a, mut b] = [it.operands[0], it.operands[1]];
    let is_result = |operand| matches!(operand, Operand::<Placed>::Value(own) if own.location == it.results[0].location);
    if it.opcode.commutes() && is_result(b) {
        (a, b) = (b, a);
    }
    let (to, destroys_b) = (result(it).number(), is_result(b) && !is_result(a));
    let (work, b) = (if destroys_b { FLOAT_SCRATCH } else { to }, places::of(out, b));
    copy(out, work, in_register(a).number());
    match (op, b) {
        (Binary::Add, _) => with_place!(out, addsd Rx(work), QWORD b),
        (Binary::Sub, _) => with_place!(out, subsd Rx(work), QWORD b),
        (Binary::Mul, _) => with_place!(out, mulsd Rx(work), QWORD b),
        (Binary::Div, _) => with_place!(out, divsd Rx(work), QWORD b),
        (Binary::Min | Binary::Max, Place::Register(b)) => extreme(out, op, work, b),
        _ => unreachable!("the table has no such instruction"),
    }
    copy(out, to, work);
}

/// `minsd` and `maxsd` give their second operand if the two are zeros or either is a NaN. Here -0 is less than 0,
/// and a NaN wins.
fn extreme(out: &mut X86_64, op: Binary, a: u8, b: u8) {
    x64!(out; ucomisd Rx(a), Rx(b); jne BYTE >apart; jp BYTE >nan);
    match op {
        Binary::Min => x64!(out; orpd Rx(a), Rx(b)),
        _ => x64!(out; andpd Rx(a), Rx(b)),
    }
    x64!(out; jmp BYTE >done; nan:; addsd Rx(a), Rx(b); jmp BYTE >done; apart:);
    match op {
        Binary::Min => x64!(out; minsd Rx(a), Rx(b); done:),
        _ => x64!(out; maxsd Rx(a), Rx(b); done:),
    }
}

/// Many of these write only the low half of their register, and would wait for whatever last wrote the rest.
pub fn unary(out: &mut X86_64, op: Unary, from: Width, it: &Instruction<Placed>) {
    use Width::*;
    let (to, a) = (result(it).number(), in_register(it.operands[0]).number());
    match (op, from, it.width) {
        (Unary::Convert, I32, _) => x64!(out; xorps Rx(to), Rx(to); cvtsi2sd Rx(to), Rd(a)),
        (Unary::Convert, I64, _) => x64!(out; xorps Rx(to), Rx(to); cvtsi2sd Rx(to), Rq(a)),
        (Unary::Convert, _, I32 | I64) => truncate(out, it.width, to, a),
        (Unary::Bitcast, I32, _) => x64!(out; movd Rx(to), Rd(a)),
        (Unary::Bitcast, I64, _) => x64!(out; movq Rx(to), Rq(a)),
        (Unary::Bitcast, F32, _) => x64!(out; movd Rd(to), Rx(a)),
        (Unary::Bitcast, ..) => x64!(out; movq Rq(to), Rx(a)),
        _ => {
            copy(out, to, a);
            match op {
                Unary::Abs => x64!(out; pcmpeqd xmm15, xmm15; psrlq xmm15, 1; andpd Rx(to), xmm15),
                Unary::Sqrt => x64!(out; sqrtsd Rx(to), Rx(to)),
                Unary::Floor => x64!(out; roundsd Rx(to), Rx(to), 1),
                Unary::Ceil => x64!(out; roundsd Rx(to), Rx(to), 2),
                Unary::Trunc => x64!(out; roundsd Rx(to), Rx(to), 3),
                _ if from == F32 => x64!(out; cvtss2sd Rx(to), Rx(to)),
                _ => x64!(out; cvtsd2ss Rx(to), Rx(to)),
            }
        }
    }
}

/// For whatever does not fit, the processor gives the least int: the only one that overflows when 1 is taken from it.
fn truncate(out: &mut X86_64, width: Width, int: u8, float: u8) {
    let [start, done] = [(); 2].map(|()| out.output.code.new_dynamic_label());
    match width {
        Width::I64 => x64!(out; cvttsd2si Rq(int), Rx(float); cmp Rq(int), BYTE 1),
        _ => x64!(out; cvttsd2si Rd(int), Rx(float); cmp Rd(int), BYTE 1),
    }
    x64!(out; jo =>start; =>done);
    out.saturations.push(Saturation { start, done, int, float, width });
}

/// That is right for a negative number. A positive one gets the greatest int, and a NaN gets zero.
pub fn saturate(out: &mut X86_64, Saturation { start, done, int, float, width }: Saturation) {
    x64!(out; =>start; xorps xmm15, xmm15; ucomisd Rx(float), xmm15; jp BYTE >nan; jb =>done);
    match width {
        Width::I64 => x64!(out; not Rq(int)),
        _ => x64!(out; not Rd(int)),
    }
    x64!(out; jmp =>done; nan:; xor Rd(int), Rd(int); jmp =>done);
}

fn copy(out: &mut X86_64, to: u8, from: u8) {
    if to != from {
        x64!(out; movaps Rx(to), Rx(from));
    }
}
