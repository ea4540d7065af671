//! Arithmetic on ints. An instruction on 32 bits clears the upper half of its register, as the machine IR wants.

use nanojs_ir::assembly::{Instruction, Opcode, Operand, Placed};
use nanojs_ir::graph::machine::{Binary, Unary, Width};

use super::places::{self, Memory, Place};
use super::{SCRATCH, X86_64};
use crate::rules::encoding::{in_register, result};

/// Writes `op register, operand` at the instruction's width.
macro_rules! arithmetic {
    ($out:expr, $op:ident, $width:expr, $register:expr, $operand:expr) => {
        match (places::immediate($operand, $width), $width == Width::I64) {
            (Some(small @ -128..128), true) => x64!($out; $op Rq($register), BYTE small as i8),
            (Some(small @ -128..128), false) => x64!($out; $op Rd($register), BYTE small as i8),
            (Some(small), true) => x64!($out; $op Rq($register), small),
            (Some(small), false) => x64!($out; $op Rd($register), small),
            (None, true) => with_place!($out, $op Rq($register), QWORD places::of($out, $operand)),
            (None, false) => with_place!($out, $op Rd($register), DWORD places::of($out, $operand)),
        }
    };
}

/// Writes `op register, count`, or with the count in cl.
macro_rules! shift {
    ($out:expr, $op:ident, $width:expr, $register:expr, $count:expr) => {
        match (places::immediate($count, $width), $width == Width::I64) {
            (Some(count), true) => x64!($out; $op Rq($register), count as i8),
            (Some(count), false) => x64!($out; $op Rd($register), count as i8),
            (None, true) => x64!($out; $op Rq($register), cl),
            (None, false) => x64!($out; $op Rd($register), cl),
        }
    };
}

// ANCHOR: two_address
/// The processor has only `a = a op b`. So `a` is first copied to the result, unless the allocator has given both
/// one register.
pub fn binary(out: &mut X86_64, op: Binary, it: &Instruction<Placed>) {
    let (to, width) = (result(it).number(), it.width);
    let [mut a, mut b] = [it.operands[0], it.operands[1]];
    if it.opcode.commutes()
        && matches!(b, Operand::Value(b) if b.location == it.results[0].location)
    {
        (a, b) = (b, a);
    }
    let a = in_register(a).number();
    if matches!(op, Binary::Div | Binary::Rem) {
        return divide(out, width, in_register(b).number());
    }
    if with_three_addresses(out, it, to, a, b) {
        return;
    }
    let destroys_b =
        a != to && !matches!(b, Operand::Constant(_)) && places::of(out, b).depends_on(to);
    let work = if destroys_b { SCRATCH } else { to };
    copy(out, work, a);
    apply(out, op, width, work, b);
    copy(out, to, work);
}
// ANCHOR_END: two_address

/// A few sums and products can have their result elsewhere. Says whether this is one.
fn with_three_addresses(
    out: &mut X86_64,
    it: &Instruction<Placed>,
    to: u8,
    a: u8,
    b: Operand<Placed>,
) -> bool {
    let sum = match (it.opcode, places::immediate(b, it.width), b) {
        (Opcode::Binary(Binary::Mul) | Opcode::Checked(Binary::Mul), Some(factor), _) => {
            match it.width {
                Width::I64 => x64!(out; imul Rq(to), Rq(a), factor),
                _ => x64!(out; imul Rd(to), Rd(a), factor),
            }
            return true;
        }
        _ if a == to => return false,
        (Opcode::Binary(Binary::Add), Some(term), _) => Memory::Based(a, term),
        (Opcode::Binary(Binary::Add), _, Operand::Value(b))
            if let Some(b) = b.location.register() =>
        {
            Memory::Indexed(a, b.number(), 0, 0)
        }
        _ => return false,
    };
    match it.width {
        Width::I64 => with_memory!(out, [lea Rq(to),], sum, []),
        _ => with_memory!(out, [lea Rd(to),], sum, []),
    }
    true
}

fn apply(out: &mut X86_64, op: Binary, width: Width, a: u8, b: Operand<Placed>) {
    match op {
        Binary::Add => arithmetic!(out, add, width, a, b),
        Binary::Sub => arithmetic!(out, sub, width, a, b),
        Binary::And => arithmetic!(out, and, width, a, b),
        Binary::Or => arithmetic!(out, or, width, a, b),
        Binary::Xor => arithmetic!(out, xor, width, a, b),
        Binary::Mul if width == Width::I64 => {
            with_place!(out, imul Rq(a), QWORD places::of(out, b))
        }
        Binary::Mul => with_place!(out, imul Rd(a), DWORD places::of(out, b)),
        Binary::Shl => shift!(out, shl, width, a, b),
        Binary::Shr => shift!(out, sar, width, a, b),
        Binary::ShrUnsigned => shift!(out, shr, width, a, b),
        _ => unreachable!("the table has no such instruction"),
    }
}

/// The dividend is in rax, and its sign is spread over rdx. The quotient comes in rax, and the remainder in rdx.
fn divide(out: &mut X86_64, width: Width, mut divisor: u8) {
    const RDX: u8 = 2;
    if divisor == RDX {
        copy(out, SCRATCH, std::mem::replace(&mut divisor, SCRATCH));
    }
    match width {
        Width::I64 => x64!(out; cqo; idiv Rq(divisor)),
        _ => x64!(out; cdq; idiv Rd(divisor)),
    }
}

pub fn unary(out: &mut X86_64, op: Unary, from: Width, it: &Instruction<Placed>) {
    let (to, a) = (result(it).number(), in_register(it.operands[0]).number());
    match (op, from, it.width) {
        (Unary::Narrow, _, Width::I8) => x64!(out; movzx Rd(to), Rb(a)),
        (Unary::Narrow, _, Width::I16) => x64!(out; movzx Rd(to), Rw(a)),
        (Unary::Narrow, ..) => x64!(out; mov Rd(to), Rd(a)),
        (Unary::SignExtend, Width::I8, Width::I32) => x64!(out; movsx Rd(to), Rb(a)),
        (Unary::SignExtend, Width::I16, Width::I32) => x64!(out; movsx Rd(to), Rw(a)),
        (Unary::SignExtend, Width::I8, _) => x64!(out; movsx Rq(to), Rb(a)),
        (Unary::SignExtend, Width::I16, _) => x64!(out; movsx Rq(to), Rw(a)),
        (Unary::SignExtend, ..) => x64!(out; movsxd Rq(to), Rd(a)),
        // `bsr` gives the place of the highest one, and for zero only a flag. Not every processor has `lzcnt`.
        (Unary::Clz, _, width) => x64!(out
            ; bsr r11, Rq(a)
            ; mov Rq(to), -1
            ; cmovnz Rq(to), r11
            ; neg Rq(to)
            ; add Rq(to), BYTE width.bits() as i8 - 1
        ),
        _ => unreachable!("the table has no such instruction"),
    }
}

fn copy(out: &mut X86_64, to: u8, from: u8) {
    if to != from {
        x64!(out; mov Rq(to), Rq(from));
    }
}
