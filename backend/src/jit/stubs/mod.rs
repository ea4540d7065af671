//! What the low IR cannot say, in each processor's own instructions. Both back ends keep to Cranelift's `tail` convention,
//! and Rust's routines to the one of [`nanojs_platform::routine`], so no stub depends on the operating system.

// dynasm converts the number of every register, and checks each immediate in its own way.
#![allow(clippy::useless_conversion, clippy::unnecessary_cast)]

mod aarch64;
mod assembled;
mod x86_64;

use dynasmrt::ExecutableBuffer;
use nanojs_ir::assembly::Target;
use nanojs_platform::processor::runs_machine_code;
use nanojs_platform::routine;
use nanojs_runtime::EnterCode;

use super::callbacks::Callbacks;
use super::link::Targets;

/// Where `enter` keeps the place and the frame pointer of the VM's caller, from its own frame pointer.
pub const SAVED_CALLER: [isize; 2] = [-16, -24];

/// Calls the code at an address with one argument, and without the VM.
type EnterLeaf = routine!(unsafe fn(*const (), usize) -> u64);

pub struct Stubs {
    _memory: ExecutableBuffer,
    pub enter: EnterCode,
    pub enter_leaf: EnterLeaf,
    /// The address in `enter` that machine code returns to.
    pub return_to_rust: usize,
    pub interpret: usize,
    pub targets: Targets,
}

impl Stubs {
    /// `None` if the system refuses the memory, or if the processor is too old for our code.
    pub fn assemble(callbacks: &Callbacks) -> Option<Stubs> {
        let assemble = match Target::HOST {
            _ if !runs_machine_code() => return None,
            Target::X86_64 => x86_64::assemble,
            Target::Aarch64 => aarch64::assemble,
        };
        let code = assemble(callbacks.with_stubs())?;
        let address = |offset| code.memory.ptr(offset) as usize;
        let [enter, return_to_rust] = code.enter.map(address);
        let [interpret, reject, deoptimize, tail_call_with_array] = code.calls_of_rust.map(address);
        let targets = Targets {
            reject,
            deoptimize,
            tail_call_with_array,
            keep_registers: address(code.keep_registers),
            note_caller: code.note_caller.map(address),
            routines: callbacks.routines,
        };
        // SAFETY: the stub keeps to the convention of a routine with this signature.
        let enter = unsafe { std::mem::transmute::<usize, EnterCode>(enter) };
        // SAFETY: so does this one.
        let enter_leaf =
            unsafe { std::mem::transmute::<usize, EnterLeaf>(address(code.enter_leaf)) };
        Some(Stubs { enter, enter_leaf, return_to_rust, interpret, targets, _memory: code.memory })
    }
}
