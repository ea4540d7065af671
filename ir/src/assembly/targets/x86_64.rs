//! x86-64, with SSE 4.1.
//!
//! rsp and rbp hold the frame, and r15 the VM. r11 and xmm15 are the encoder's.

use smallvec::smallvec;

use super::{Constraints, Form, Passing, Table, floats, ints};
use crate::assembly::{Class, Condition, Constant, Opcode, Register, RegisterSet};
use crate::graph::machine::{Binary, Unary, Width};

const NAMES: [&str; 8] = ["rax", "rcx", "rdx", "rbx", "rsp", "rbp", "rsi", "rdi"];
const RAX: Register = Register::int(0);
const RCX: Register = Register::int(1);
const RDX: Register = Register::int(2);
/// rdi, rsi, rdx, rcx, r8 and r9; xmm0 to xmm7.
const ARGUMENTS: [&[Register]; 2] = [&ints([7, 6, 2, 1, 8, 9]), &floats::<8>()];

pub static TABLE: Table = Table {
    name: "x86_64",
    allocatable: [&ints([0, 1, 3, 2, 6, 7, 12, 8, 9, 10, 13, 14]), &floats::<15>()],
    callee_saved: RegisterSet::of(&ints([3, 12, 13, 14])),
    scratch: Register::int(11),
    code: Passing { callee: RAX, arguments: ARGUMENTS, results: [&[RAX, RCX], &floats::<1>()] },
    runtime: Passing { callee: RAX, arguments: ARGUMENTS, results: [&[RAX], &floats::<1>()] },
    register_name,
    condition_name,
    mnemonic,
    accepts,
    constraints,
};

// ANCHOR: accepts
/// One operand may be in memory, and so in a slot. A constant that is too large for an immediate is laid
/// down after the code, and is then in memory too.
fn accepts(opcode: Opcode, width: Width, index: usize, form: Form) -> bool {
    use Binary::*;
    let is_float = Class::of(width) == Class::Float;
    match (opcode, index, form) {
        (_, _, Form::Memory { shift: Some(4..), .. }) => false,
        (Opcode::Load | Opcode::Store | Opcode::LoadAddress, 0, _) => true,
        (Opcode::Store, 1, Form::Constant(_)) => !is_float,
        (Opcode::Compare, 0, Form::Memory { .. }) => !is_float,
        (Opcode::Compare, 1, _) => true,
        (Opcode::Binary(Add | Sub | Mul | And | Or | Xor) | Opcode::Checked(_), 1, _) => true,
        (Opcode::Binary(Div), 1, _) => is_float,
        (Opcode::Binary(Shl | Shr | ShrUnsigned), 1, Form::Constant(count)) => {
            matches!(count, Constant::Int(0..64))
        }
        (Opcode::Select(_), _, Form::Constant(_)) => true,
        _ => false,
    }
}
// ANCHOR_END: accepts

// ANCHOR: constraints
fn constraints(op: Binary, width: Width) -> Option<Constraints> {
    let division = |result| Constraints {
        operands: smallvec![Some(RAX)],
        results: smallvec![Some(result)],
        clobbers: RegisterSet::of(&[RAX, RDX]),
    };
    match op {
        Binary::Div if Class::of(width) == Class::Int => Some(division(RAX)),
        Binary::Rem => Some(division(RDX)),
        Binary::Shl | Binary::Shr | Binary::ShrUnsigned => {
            Some(Constraints { operands: smallvec![None, Some(RCX)], ..Constraints::default() })
        }
        _ => None,
    }
}
// ANCHOR_END: constraints

fn mnemonic(opcode: Opcode, width: Width) -> Option<&'static str> {
    use Width::*;
    Some(match (opcode, width) {
        (Opcode::Parameters, _) => "parameters",
        (Opcode::Move, F32 | F64) => "movaps",
        (Opcode::Load | Opcode::Store, F32) => "movss",
        (Opcode::Load | Opcode::Store, F64) => "movsd",
        (Opcode::Load, I8 | I16) => "movzx",
        (Opcode::Move | Opcode::Load | Opcode::Store, I8 | I16 | I32 | I64) => "mov",
        (Opcode::LoadAddress, I64) => "lea",
        (Opcode::StackPointer, I64) => "stack_pointer",
        (Opcode::Binary(op), I32 | I64) => on_ints(op)?,
        (Opcode::Checked(op @ (Binary::Add | Binary::Sub | Binary::Mul)), I32 | I64) => {
            on_ints(op)?
        }
        (Opcode::Binary(op), F64) => on_floats(op)?,
        (Opcode::Unary(op, from), to) => unary(op, from, to)?,
        (Opcode::Compare, I8 | I16 | I32 | I64) => "cmp",
        (Opcode::Compare, F64) => "ucomisd",
        (Opcode::Set(_), I8) => "set",
        (Opcode::Select(_), I8 | I16 | I32 | I64 | F32 | F64) => "cmov",
        (Opcode::PassExtra, _) => "pass_extra",
        (Opcode::Call(..), _) => "call",
        (Opcode::Jump, _) => "jmp",
        (Opcode::Branch(_), _) => "j",
        (Opcode::Switch(_), _) => "switch",
        (Opcode::Return, _) => "ret",
        (Opcode::TailCall, _) => "tail_call",
        (Opcode::Trap, _) => "ud2",
        _ => return None,
    })
}

fn on_ints(op: Binary) -> Option<&'static str> {
    Some(match op {
        Binary::Add => "add",
        Binary::Sub => "sub",
        Binary::Mul => "imul",
        Binary::Div => "idiv",
        Binary::Rem => "irem",
        Binary::And => "and",
        Binary::Or => "or",
        Binary::Xor => "xor",
        Binary::Shl => "shl",
        Binary::Shr => "sar",
        Binary::ShrUnsigned => "shr",
        Binary::Min | Binary::Max | Binary::MinUnsigned => return None,
    })
}

fn on_floats(op: Binary) -> Option<&'static str> {
    Some(match op {
        Binary::Add => "addsd",
        Binary::Sub => "subsd",
        Binary::Mul => "mulsd",
        Binary::Div => "divsd",
        Binary::Min => "minsd",
        Binary::Max => "maxsd",
        _ => return None,
    })
}

fn unary(op: Unary, from: Width, to: Width) -> Option<&'static str> {
    use Width::*;
    Some(match (op, from, to) {
        (Unary::Abs, F64, F64) => "fabs",
        (Unary::Sqrt, F64, F64) => "sqrtsd",
        (Unary::Floor, F64, F64) => "floorsd",
        (Unary::Ceil, F64, F64) => "ceilsd",
        (Unary::Trunc, F64, F64) => "truncsd",
        (Unary::Clz, I32, I32) | (Unary::Clz, I64, I64) => "clz",
        (Unary::Narrow, I8 | I16 | I32 | I64, I8 | I16 | I32) => "movzx",
        (Unary::SignExtend, I8 | I16, I32 | I64) | (Unary::SignExtend, I32, I64) => "movsx",
        (Unary::Convert, I32 | I64, F64) => "cvtsi2sd",
        (Unary::Convert, F64, I32 | I64) => "cvttsd2si",
        (Unary::Convert, F64, F32) => "cvtsd2ss",
        (Unary::Convert, F32, F64) => "cvtss2sd",
        (Unary::Bitcast, I32, F32) | (Unary::Bitcast, F32, I32) => "movd",
        (Unary::Bitcast, I64, F64) | (Unary::Bitcast, F64, I64) => "movq",
        _ => return None,
    })
}

fn condition_name(condition: Condition) -> &'static str {
    use Condition::*;
    match condition {
        Eq => "e",
        Ne => "ne",
        Lt => "l",
        Ge => "ge",
        Gt => "g",
        Le => "le",
        Below | FloatNotGe => "b",
        AtLeast | FloatGe => "ae",
        Above | FloatGt => "a",
        AtMost | FloatNotGt => "be",
        Overflow => "o",
        NoOverflow => "no",
        // A NaN sets the zero flag, and the parity flag to say so.
        FloatEq => "e_and_np",
        FloatNe => "ne_or_p",
    }
}

fn register_name(register: Register) -> String {
    match (register.class(), register.number()) {
        (Class::Int, number @ 0..8) => NAMES[usize::from(number)].into(),
        (Class::Int, number) => format!("r{number}"),
        (Class::Float, number) => format!("xmm{number}"),
    }
}
