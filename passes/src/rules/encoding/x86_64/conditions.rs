//! What sets the flags, and what reads them.

use dynasmrt::DynamicLabel;
use nanojs_ir::assembly::{
    Class, Condition, Constant, Field, Instruction, Operand, Placed, Register, Source,
};
use nanojs_ir::graph::machine::Width;

use super::places::{self, Memory, Place};
use super::{SCRATCH, X86_64, moves};
use crate::rules::encoding::{in_register, result, source};

/// Writes the one of these twelve instructions that is for the condition.
macro_rules! by_condition {
    ($out:expr, $condition:expr, [$e:ident $ne:ident $l:ident $ge:ident $g:ident $le:ident $b:ident $ae:ident $a:ident $be:ident $o:ident $no:ident] $($operands:tt)*) => {{
        use Condition::*;
        match $condition {
            Eq | FloatEq => x64!($out; $e $($operands)*),
            Ne | FloatNe => x64!($out; $ne $($operands)*),
            Lt => x64!($out; $l $($operands)*),
            Ge => x64!($out; $ge $($operands)*),
            Gt => x64!($out; $g $($operands)*),
            Le => x64!($out; $le $($operands)*),
            Below | FloatNotGe => x64!($out; $b $($operands)*),
            AtLeast | FloatGe => x64!($out; $ae $($operands)*),
            Above | FloatGt => x64!($out; $a $($operands)*),
            AtMost | FloatNotGt => x64!($out; $be $($operands)*),
            Overflow => x64!($out; $o $($operands)*),
            NoOverflow => x64!($out; $no $($operands)*),
        }
    }};
}

pub fn compare(out: &mut X86_64, it: &Instruction<Placed>) {
    let (width, [a, b]) = (it.width, [it.operands[0], it.operands[1]]);
    if let Operand::Memory(_) = a {
        return compare_memory(out, width, places::address(a), b);
    }
    let a = in_register(a).number();
    match (width, places::immediate(b, width)) {
        (Width::F64, _) => with_place!(out, ucomisd Rx(a), QWORD places::of(out, b)),
        (Width::I8 | Width::I16, _) => {
            let b = in_register_or_scratch(out, width, b);
            if width == Width::I8 {
                x64!(out; cmp Rb(a), Rb(b))
            } else {
                x64!(out; cmp Rw(a), Rw(b))
            }
        }
        (Width::I32, Some(0)) => x64!(out; test Rd(a), Rd(a)),
        (Width::I32, Some(small)) => x64!(out; cmp Rd(a), small),
        (Width::I32, None) => with_place!(out, cmp Rd(a), DWORD places::of(out, b)),
        (_, Some(0)) => x64!(out; test Rq(a), Rq(a)),
        (_, Some(small)) => x64!(out; cmp Rq(a), small),
        (_, None) => with_place!(out, cmp Rq(a), QWORD places::of(out, b)),
    }
}

fn compare_memory(out: &mut X86_64, width: Width, a: Memory, b: Operand<Placed>) {
    match (width, places::immediate(b, width), b) {
        (Width::I8, Some(small), _) => with_memory!(out, [cmp BYTE], a, [, small as i8]),
        (Width::I32, Some(small), _) => with_memory!(out, [cmp DWORD], a, [, small]),
        (Width::I64, Some(small), _) => with_memory!(out, [cmp QWORD], a, [, small]),
        // This is how a shape is checked.
        (Width::I32, _, Operand::Constant(Constant::Linked(index))) => {
            with_memory!(out, [cmp DWORD], a, [, DWORD 0]);
            out.output.relocate(Field::Bytes(4), index);
        }
        _ => {
            let b = in_register_or_scratch(out, width, b);
            match width {
                Width::I8 => with_memory!(out, [cmp], a, [, Rb(b)]),
                Width::I16 => with_memory!(out, [cmp], a, [, Rw(b)]),
                Width::I32 => with_memory!(out, [cmp], a, [, Rd(b)]),
                _ => with_memory!(out, [cmp], a, [, Rq(b)]),
            }
        }
    }
}

fn in_register_or_scratch(out: &mut X86_64, width: Width, operand: Operand<Placed>) -> u8 {
    let Operand::Memory(_) = operand else { return moves::in_some_register(out, operand) };
    moves::load_from(out, width, SCRATCH, places::address(operand));
    SCRATCH
}

/// A NaN looks equal to anything, but for the parity flag.
pub fn jump_if(out: &mut X86_64, condition: Condition, label: DynamicLabel) {
    match condition {
        Condition::FloatEq => x64!(out; jp BYTE >nan; je =>label; nan:),
        Condition::FloatNe => x64!(out; jp =>label; jne =>label),
        _ => by_condition!(out, condition, [je jne jl jge jg jle jb jae ja jbe jo jno] =>label),
    }
}

pub fn set(out: &mut X86_64, condition: Condition, to: u8) {
    by_condition!(out, condition, [sete setne setl setge setg setle setb setae seta setbe seto setno] Rb(to));
    x64!(out; movzx Rd(to), Rb(to));
    if matches!(condition, Condition::FloatEq | Condition::FloatNe) {
        x64!(out; mov r11d, (condition == Condition::FloatNe).into(); cmovp Rd(to), r11d);
    }
}

pub fn select(out: &mut X86_64, mut condition: Condition, it: &Instruction<Placed>) {
    let (to, [mut a, mut b]) = (result(it), [it.operands[0], it.operands[1]]);
    if source(a) == Source::Location(to.into()) {
        (a, b, condition) = (b, a, condition.opposite());
    }
    moves::fill(out, to, source(b));
    // There is no conditional move of floats, nor one that asks two flags.
    if to.class() == Class::Float || matches!(condition, Condition::FloatEq | Condition::FloatNe) {
        return move_if(out, condition, to, source(a));
    }
    let (to, a) = (to.number(), moves::in_some_register(out, a));
    by_condition!(out, condition, [cmove cmovne cmovl cmovge cmovg cmovle cmovb cmovae cmova cmovbe cmovo cmovno] Rq(to), Rq(a));
}

fn move_if(out: &mut X86_64, condition: Condition, to: Register, from: Source) {
    let done = out.output.code.new_dynamic_label();
    jump_if(out, condition.opposite(), done);
    moves::fill(out, to, from);
    x64!(out; =>done);
}
