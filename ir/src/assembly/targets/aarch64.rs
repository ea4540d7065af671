//! AArch64.
//!
//! sp, x29 and x30 hold the frame and the return address, and x21 the VM. x16, x17 and d31 are the encoder's, and
//! x18 is the operating system's.

use super::{Form, Passing, Table, floats, ints};
use crate::assembly::{Class, Condition, Constant, Opcode, Register, RegisterSet};
use crate::graph::machine::{Binary, Unary, Width};

pub static TABLE: Table = Table {
    name: "aarch64",
    allocatable: [
        &ints([
            0, 1, 19, 2, 3, 4, 20, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 22, 23, 24, 25, 26, 27,
            28,
        ]),
        &floats::<31>(),
    ],
    // d8 to d15 are the ones after the first eight.
    callee_saved: RegisterSet::of(&ints([19, 20, 22, 23, 24, 25, 26, 27, 28]))
        .with(RegisterSet::of(&floats::<16>()).without(RegisterSet::of(&floats::<8>()))),
    scratch: Register::int(16),
    code: Passing {
        callee: Register::int(1),
        arguments: [&ints([2, 3, 4, 5, 6, 7]), &floats::<8>()],
        results: [&ints([2, 3]), &floats::<1>()],
    },
    runtime: Passing {
        callee: Register::int(8),
        arguments: [&ints([0, 1, 2, 3, 4, 5, 6, 7]), &floats::<8>()],
        results: [&ints([0]), &floats::<1>()],
    },
    register_name,
    condition_name,
    mnemonic,
    accepts,
    constraints: |_, _| None,
};

// ANCHOR: accepts
/// Only loads and stores reach memory, and an instruction has four bytes for everything.
fn accepts(opcode: Opcode, width: Width, index: usize, form: Form) -> bool {
    use Binary::*;
    match (opcode, index, form) {
        (Opcode::Load | Opcode::Store, 0, Form::Memory { shift: None, offset }) => {
            let size = width.bits() as i32 / 8;
            (-256..256).contains(&offset)
                || (offset % size == 0 && (0..4096).contains(&(offset / size)))
        }
        (Opcode::Load | Opcode::Store, 0, Form::Memory { shift: Some(shift), offset: 0 }) => {
            shift == 0 || 8 << shift.min(4) == width.bits()
        }
        (Opcode::LoadAddress, 0, Form::Memory { shift: Some(0..=4), offset: 0 }) => true,
        (_, 1, Form::Constant(Constant::Int(int))) => match opcode {
            Opcode::Store => int == 0,
            Opcode::Compare | Opcode::Binary(Add | Sub) | Opcode::Checked(Add | Sub) => int < 4096,
            Opcode::Binary(Shl | Shr | ShrUnsigned) => int < width.bits().into(),
            Opcode::Binary(And | Or | Xor) => is_run_of_ones(int, width),
            _ => false,
        },
        _ => false,
    }
}
// ANCHOR_END: accepts

/// Such masks are most of what a logical instruction can hold. It can also repeat a shorter one.
fn is_run_of_ones(mask: u64, width: Width) -> bool {
    let run = mask.checked_shr(mask.trailing_zeros()).unwrap_or(0);
    run != 0 && run & run.wrapping_add(1) == 0 && mask < width.mask()
}

fn mnemonic(opcode: Opcode, width: Width) -> Option<&'static str> {
    use Width::*;
    Some(match (opcode, width) {
        (Opcode::Parameters, _) => "parameters",
        (Opcode::Move, I8 | I16 | I32 | I64) => "mov",
        (Opcode::Move, F32 | F64) => "fmov",
        (Opcode::Load, I8) => "ldrb",
        (Opcode::Load, I16) => "ldrh",
        (Opcode::Load, I32 | I64 | F32 | F64) => "ldr",
        (Opcode::Store, I8) => "strb",
        (Opcode::Store, I16) => "strh",
        (Opcode::Store, I32 | I64 | F32 | F64) => "str",
        (Opcode::LoadAddress, I64) => "add",
        (Opcode::StackPointer, I64) => "stack_pointer",
        (Opcode::Binary(op), I32 | I64) => on_ints(op)?,
        (Opcode::Checked(Binary::Add), I32 | I64) => "adds",
        (Opcode::Checked(Binary::Sub), I32 | I64) => "subs",
        (Opcode::Checked(Binary::Mul), I32 | I64) => "muls",
        (Opcode::Binary(op), F64) => on_floats(op)?,
        (Opcode::Unary(op, from), to) => unary(op, from, to)?,
        (Opcode::Compare, I32 | I64) => "cmp",
        (Opcode::Compare, F64) => "fcmp",
        (Opcode::Set(_), I8) => "cset.",
        (Opcode::Select(_), I8 | I16 | I32 | I64) => "csel.",
        (Opcode::Select(_), F32 | F64) => "fcsel.",
        (Opcode::PassExtra, _) => "pass_extra",
        (Opcode::Call(..), _) => "blr",
        (Opcode::Jump, _) => "b",
        (Opcode::Branch(_), _) => "b.",
        (Opcode::Switch(_), _) => "switch",
        (Opcode::Return, _) => "ret",
        (Opcode::TailCall, _) => "tail_call",
        (Opcode::Trap, _) => "brk",
        _ => return None,
    })
}

fn on_ints(op: Binary) -> Option<&'static str> {
    Some(match op {
        Binary::Add => "add",
        Binary::Sub => "sub",
        Binary::Mul => "mul",
        Binary::Div => "sdiv",
        Binary::Rem => "srem",
        Binary::And => "and",
        Binary::Or => "orr",
        Binary::Xor => "eor",
        Binary::Shl => "lsl",
        Binary::Shr => "asr",
        Binary::ShrUnsigned => "lsr",
        Binary::Min | Binary::Max | Binary::MinUnsigned => return None,
    })
}

fn on_floats(op: Binary) -> Option<&'static str> {
    Some(match op {
        Binary::Add => "fadd",
        Binary::Sub => "fsub",
        Binary::Mul => "fmul",
        Binary::Div => "fdiv",
        Binary::Min => "fmin",
        Binary::Max => "fmax",
        _ => return None,
    })
}

fn unary(op: Unary, from: Width, to: Width) -> Option<&'static str> {
    use Width::*;
    Some(match (op, from, to) {
        (Unary::Abs, F64, F64) => "fabs",
        (Unary::Sqrt, F64, F64) => "fsqrt",
        (Unary::Floor, F64, F64) => "frintm",
        (Unary::Ceil, F64, F64) => "frintp",
        (Unary::Trunc, F64, F64) => "frintz",
        (Unary::Clz, I32, I32) | (Unary::Clz, I64, I64) => "clz",
        (Unary::Narrow, I8 | I16 | I32 | I64, I8 | I16 | I32) => "uxt",
        (Unary::SignExtend, I8 | I16, I32 | I64) | (Unary::SignExtend, I32, I64) => "sxt",
        (Unary::Convert, I32 | I64, F64) => "scvtf",
        (Unary::Convert, F64, I32 | I64) => "fcvtzs",
        (Unary::Convert, F64, F32) | (Unary::Convert, F32, F64) => "fcvt",
        (Unary::Bitcast, I32, F32) | (Unary::Bitcast, F32, I32) => "fmov",
        (Unary::Bitcast, I64, F64) | (Unary::Bitcast, F64, I64) => "fmov",
        _ => return None,
    })
}

fn condition_name(condition: Condition) -> &'static str {
    use Condition::*;
    match condition {
        Eq | FloatEq => "eq",
        Ne | FloatNe => "ne",
        Lt | FloatNotGe => "lt",
        Ge | FloatGe => "ge",
        Gt | FloatGt => "gt",
        Le | FloatNotGt => "le",
        Below => "lo",
        AtLeast => "hs",
        Above => "hi",
        AtMost => "ls",
        Overflow => "vs",
        NoOverflow => "vc",
    }
}

fn register_name(register: Register) -> String {
    format!("{}{}", if register.class() == Class::Int { 'x' } else { 'd' }, register.number())
}
