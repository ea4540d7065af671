//! The stubs for x86-64. Cranelift's `tail` convention passes six integers in the registers that System V does, and
//! machine code keeps the VM in r15.

use dynasmrt::x64::Assembler;
use dynasmrt::{AssemblyOffset, DynasmApi, DynasmLabelApi, dynasm};
use nanojs_ir::layout::vm;

use super::assembled::{Assembled, finish};
use crate::jit::boundary::Callback;

pub fn assemble(callbacks: [Callback; 4]) -> Option<Assembled> {
    let mut code = Assembler::new().ok()?;
    let calls_of_rust = callbacks.map(|callback| call_rust(&mut code, callback));
    let (enter, keep_registers) = (enter(&mut code), keep_registers(&mut code));
    let enter_leaf = code.offset();
    dynasm!(code; .arch x64; jmp rsi);
    Some(Assembled {
        memory: finish(code)?,
        enter,
        enter_leaf,
        calls_of_rust,
        keep_registers,
        note_caller: None,
    })
}

fn enter(code: &mut Assembler) -> [AssemblyOffset; 2] {
    let start = code.offset();
    dynasm!(code; .arch x64
        ; push rbp; mov rbp, rsp
        ; push r15
        ; mov r15, [rbp + 16]
        ; push QWORD [r15 + vm::CALLER_PLACE]
        ; push QWORD [r15 + vm::CALLER_FRAME_POINTER]
        ; push rax // Aligns the stack.
        ; call QWORD [rbp + 24]
    );
    let return_address = code.offset();
    dynasm!(code; .arch x64
        ; pop rcx
        ; pop rcx; mov [r15 + vm::CALLER_FRAME_POINTER], rcx
        ; pop rcx; mov [r15 + vm::CALLER_PLACE], rcx
        ; pop r15
        ; pop rbp
        ; ret
    );
    [start, return_address]
}

// ANCHOR: call_rust
/// Hands the registers to Rust, and then returns or makes the tail call that Rust asks for.
fn call_rust(code: &mut Assembler, callback: Callback) -> AssemblyOffset {
    let start = code.offset();
    dynasm!(code; .arch x64
        ; push rax // Aligns the stack.
        ; push r9; push r8; push rcx; push rdx; push rsi; push rdi
        ;; note_caller(code, 56)
        ; mov rdi, r15
        ; mov rsi, rsp
        ; mov rax, QWORD callback as usize as i64
        ; call rax
        ; test rdx, rdx
        ; jnz >tail_call
        ; add rsp, 56
        ; ret
        ; tail_call:
        ; mov rax, rdx
        ; pop rdi; pop rsi; pop rdx; pop rcx; pop r8; pop r9
        ; add rsp, 8
        ; jmp rax
    );
    start
}
// ANCHOR_END: call_rust

/// The saved registers are on the stack, where the collector finds the pointers among them.
fn keep_registers(code: &mut Assembler) -> AssemblyOffset {
    const FLOAT_REGISTERS: u8 = 16;
    let start = code.offset();
    dynasm!(code; .arch x64
        ; push rax; push rcx; push rdx; push rsi; push rdi; push r8; push r9; push r10; push r11
        ;; note_caller(code, 72)
        ; sub rsp, 8 * FLOAT_REGISTERS as i32
    );
    for register in 0..FLOAT_REGISTERS {
        dynasm!(code; .arch x64; movsd [rsp + 8 * register as i32], Rx(register));
    }
    dynasm!(code; .arch x64
        ; mov rax, rdi
        ; mov rdi, r15
        ; call rax
        ; mov [r15 + vm::RARE_RESULT], rax
    );
    for register in 0..FLOAT_REGISTERS {
        dynasm!(code; .arch x64; movsd Rx(register), [rsp + 8 * register as i32]);
    }
    dynasm!(code; .arch x64
        ; add rsp, 8 * FLOAT_REGISTERS as i32
        ; pop r11; pop r10; pop r9; pop r8; pop rdi; pop rsi; pop rdx; pop rcx; pop rax
        ; ret
    );
    start
}

/// For a stub that has pushed so many bytes since it was called. It uses rax.
fn note_caller(code: &mut Assembler, pushed: i32) {
    dynasm!(code; .arch x64
        ; lea rax, [rsp + pushed + 8]
        ; mov [r15 + vm::CALLER_PLACE], rax
        ; mov [r15 + vm::CALLER_FRAME_POINTER], rbp
    );
}
