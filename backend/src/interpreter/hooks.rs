//! What the interpreter asks of the engine that runs it. The loop is generic over this, so a hook costs no call.

use std::ops::ControlFlow;

use nanojs_runtime::Vm;

use super::bytecode::Bytecode;
use super::frame::Frame;
use crate::calls::{Caller, Completion};

/// The instruction to go on with, or how the frame ends.
pub type Next = ControlFlow<Completion, usize>;

pub trait Hooks: Caller {
    /// Bytecode, with whatever the engine keeps beside it.
    type Function: AsRef<Bytecode>;

    /// An iteration begins, of the loop with this index among [`Bytecode::loops`]. The engine may end the frame.
    /// `effort` is its own to count with, and starts at zero in each frame.
    fn iterate(
        &self,
        vm: &mut Vm,
        function: &Self::Function,
        frame: Frame,
        index: usize,
        effort: &mut usize,
    ) -> Option<Completion>;

    /// Runs the instruction that [`Bytecode::special`] describes.
    fn special(&self, vm: &mut Vm, function: &Self::Function, frame: Frame, at: usize) -> Next;
}
