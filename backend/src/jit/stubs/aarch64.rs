//! The stubs for AArch64. Cranelift's `tail` convention passes six integers in x2 to x7 and returns in x2, where Rust
//! starts from x0. Machine code keeps the VM in x21. Any call may change x16 and x17, and x18 is the system's.

use dynasmrt::aarch64::Assembler;
use dynasmrt::{AssemblyOffset, DynasmApi, DynasmLabelApi, dynasm};
use nanojs_ir::layout::vm;

use super::assembled::{Assembled, finish};
use crate::jit::boundary::Callback;

pub fn assemble(callbacks: [Callback; 4]) -> Option<Assembled> {
    let mut code = Assembler::new().ok()?;
    let calls_of_rust = callbacks.map(|callback| call_rust(&mut code, callback));
    let (enter, keep_registers) = (enter(&mut code), keep_registers(&mut code));
    let note_caller = Some(code.offset());
    dynasm!(code; .arch aarch64;; note(&mut code); ret);
    let enter_leaf = enter_leaf(&mut code);
    Some(Assembled {
        memory: finish(code)?,
        enter,
        enter_leaf,
        calls_of_rust,
        keep_registers,
        note_caller,
    })
}

fn enter(code: &mut Assembler) -> [AssemblyOffset; 2] {
    let start = code.offset();
    dynasm!(code; .arch aarch64
        ; stp x29, x30, [sp, -16]!; mov x29, sp
        ; sub sp, sp, 32
        ; stur x21, [x29, -8]
        ; mov x21, x6
        ; ldp x16, x17, [x21, vm::CALLER_PLACE]; stp x17, x16, [x29, -24]
        ; mov x16, x7
        ; mov x7, x5; mov x6, x4; mov x5, x3; mov x4, x2; mov x3, x1; mov x2, x0
        ; blr x16
    );
    let return_address = code.offset();
    dynasm!(code; .arch aarch64
        ; mov x0, x2
        ; ldp x17, x16, [x29, -24]; stp x16, x17, [x21, vm::CALLER_PLACE]
        ; ldur x21, [x29, -8]
        ; mov sp, x29; ldp x29, x30, [sp], 16
        ; ret
    );
    [start, return_address]
}

fn enter_leaf(code: &mut Assembler) -> AssemblyOffset {
    let start = code.offset();
    dynasm!(code; .arch aarch64
        ; stp x29, x30, [sp, -16]!; mov x29, sp
        ; mov x2, x0
        ; blr x1
        ; mov x0, x2
        ; ldp x29, x30, [sp], 16
        ; ret
    );
    start
}

/// Hands the registers to Rust, and then returns or makes the tail call that Rust asks for.
fn call_rust(code: &mut Assembler, callback: Callback) -> AssemblyOffset {
    dynasm!(code; .arch aarch64; .align 8; callback:; .u64 callback as usize as u64);
    let start = code.offset();
    dynasm!(code; .arch aarch64
        ;; note(code)
        ; stp x29, x30, [sp, -64]!; mov x29, sp
        ; stp x2, x3, [sp, 16]; stp x4, x5, [sp, 32]; stp x6, x7, [sp, 48]
        ; mov x0, x21
        ; add x1, sp, 16
        ; ldr x16, <callback
        ; blr x16
        ; cbnz x1, >tail_call
        ; mov x2, x0
        ; ldp x29, x30, [sp], 64
        ; ret
        ; tail_call:
        ; ldp x2, x3, [sp, 16]; ldp x4, x5, [sp, 32]; ldp x6, x7, [sp, 48]
        ; ldp x29, x30, [sp], 64
        ; br x1
    );
    start
}

/// The saved registers are on the stack, where the collector finds the pointers among them. Rust keeps the others.
fn keep_registers(code: &mut Assembler) -> AssemblyOffset {
    let (ints, floats) = ((0..16u8).step_by(2), (0..8u8).chain(16..32).filter(|it| it % 2 == 0));
    let start = code.offset();
    dynasm!(code; .arch aarch64;; note(code); stp x29, x30, [sp, -16]!; mov x29, sp);
    for it in ints.clone() {
        dynasm!(code; .arch aarch64; stp X(it), X(it + 1), [sp, -16]!);
    }
    for it in floats.clone() {
        dynasm!(code; .arch aarch64; stp D(it), D(it + 1), [sp, -16]!);
    }
    dynasm!(code; .arch aarch64
        ; mov x16, x0
        ; mov x0, x21
        ; blr x16
        ; str x0, [x21, vm::RARE_RESULT as u32]
    );
    for it in floats.rev() {
        dynasm!(code; .arch aarch64; ldp D(it), D(it + 1), [sp], 16);
    }
    for it in ints.rev() {
        dynasm!(code; .arch aarch64; ldp X(it), X(it + 1), [sp], 16);
    }
    dynasm!(code; .arch aarch64; ldp x29, x30, [sp], 16; ret);
    start
}

/// Leaves the stub's caller in the VM.
fn note(code: &mut Assembler) {
    dynasm!(code; .arch aarch64; stp x30, x29, [x21, vm::CALLER_PLACE]);
}
