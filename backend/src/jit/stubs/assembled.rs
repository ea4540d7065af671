//! One processor's stubs, ready to run.

use dynasmrt::relocations::Relocation;
use dynasmrt::{Assembler, AssemblyOffset, ExecutableBuffer};

pub struct Assembled {
    pub memory: ExecutableBuffer,
    /// Its start, and where machine code returns to it.
    pub enter: [AssemblyOffset; 2],
    pub enter_leaf: AssemblyOffset,
    /// One for each of the callbacks, in order.
    pub calls_of_rust: [AssemblyOffset; 4],
    pub keep_registers: AssemblyOffset,
    pub note_caller: Option<AssemblyOffset>,
}

pub fn finish<R: Relocation>(mut code: Assembler<R>) -> Option<ExecutableBuffer> {
    code.commit().ok()?;
    code.finalize().ok()
}
