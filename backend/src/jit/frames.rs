//! Finds the frames of native code. A call costs nothing for this: frame pointers link the frames, and a table
//! gives the site that each return address belongs to.
//!
//! Rust's frames have no such links. So native code leaves its stack and frame pointers in the VM when it calls Rust,
//! and the stub by which Rust calls native code saves the pair that it finds there.

use std::ops::Range;

use cranelift_codegen::CompiledCode;
use nanojs_ir::graph::Site;
use nanojs_runtime::Vm;

use super::clif::{CALL, COLD};
use super::{Compiled, Jit, stubs};

const WORD: usize = size_of::<usize>();

/// A call instruction, as the worker reports it.
pub struct CallPlace {
    /// From the start of the compilation's code.
    pub bytes: Range<u32>,
    /// What [`super::link::Linker::call_site`] gave.
    pub site: u32,
}

/// In order, for code that will lie so far from the start of its compilation.
pub fn calls_in(code: &CompiledCode, start: u32) -> impl Iterator<Item = CallPlace> {
    let locations = code.buffer.get_srclocs_sorted().iter();
    locations.filter(|it| !it.loc.is_default() && it.loc.bits() & CALL != 0).map(move |it| {
        CallPlace { bytes: start + it.start..start + it.end, site: it.loc.bits() & !(CALL | COLD) }
    })
}

/// A frame that is waiting for a call to return.
#[derive(Clone, Copy)]
struct Caller {
    frame_pointer: usize,
    return_address: usize,
}

impl Jit {
    /// The address of each frame and the site that it is at, innermost first.
    pub fn frames<'a>(&'a self, vm: &'a Vm) -> impl Iterator<Item = (usize, Site)> + 'a {
        let innermost = Caller::of_rust(vm, vm.native_caller());
        let callers = std::iter::successors(innermost, |caller| caller.outer(vm));
        callers.filter_map(|Caller { frame_pointer, return_address }| {
            Some((frame_pointer, self.code_at(return_address - 1)?.site_at(return_address - 1)?))
        })
    }
}

impl Caller {
    fn of_rust(vm: &Vm, [stack_pointer, frame_pointer]: [usize; 2]) -> Option<Caller> {
        Some(Caller { frame_pointer, return_address: read(vm, stack_pointer.checked_sub(WORD)?)? })
    }

    // ANCHOR: outer
    fn outer(self, vm: &Vm) -> Option<Caller> {
        let word = |offset| read(vm, self.frame_pointer.wrapping_add_signed(offset));
        let outer = if self.return_address == stubs::get()?.return_to_rust {
            let [stack_pointer, frame_pointer] = stubs::SAVED_CALLER.map(word);
            Caller::of_rust(vm, [stack_pointer?, frame_pointer?])?
        } else {
            Caller { frame_pointer: word(0)?, return_address: word(WORD as isize)? }
        };
        Some(outer).filter(|outer| outer.frame_pointer > self.frame_pointer)
    }
    // ANCHOR_END: outer
}

impl Compiled {
    /// `None` where the frame stands for no call of the program's: in a wrapper, or after an exit, when the
    /// interpreter has taken over.
    fn site_at(&self, address: usize) -> Option<Site> {
        let (start, calls) = self.calls.get()?;
        let offset = (address - start) as u32;
        let call = calls.get(calls.partition_point(|call| call.bytes.end <= offset))?;
        call.bytes.contains(&offset).then(|| self.records.borrow().call_site(call.site).clone())
    }
}

fn read(vm: &Vm, address: usize) -> Option<usize> {
    let is_on_stack = address.is_multiple_of(WORD) && vm.stack_in_use().contains(&address);
    // SAFETY: it is a word of this thread's stack.
    is_on_stack.then(|| unsafe { (address as *const usize).read_volatile() })
}
