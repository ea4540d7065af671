//! The call from Rust to a pattern's machine code. That calls nothing, and touches only what it is given here.

use std::ops::RangeInclusive;
use std::sync::atomic::AtomicUsize;

use nanojs_ir::graph::Function;
use nanojs_ir::graph::machine::Low;

use super::lower::{self, Lowered};
use crate::ir::{Encoding, Program};
use crate::run::{Entry, Unit};
use crate::{Search, Stop};

/// What a back end has made of a function that takes one word and gives one.
///
/// # Safety
/// `call` must do just what that function says.
pub unsafe trait NativeCode {
    /// # Safety
    /// All that the function reads and writes must be there.
    unsafe fn call(&self, argument: *const ()) -> u64;
}

/// The function's argument points to this.
#[repr(C)]
pub(super) struct Arguments {
    pub text: *const u8,
    pub length: usize,
    pub first: usize,
    pub last: usize,
    pub registers: *mut u32,
    pub tables: *const u8,
    pub stack: *mut Entry,
    /// No push may start at this address, or above it.
    pub stack_limit: usize,
    pub interruption: *const AtomicUsize,
}

/// What the function returns.
#[derive(Clone, Copy)]
pub(super) enum Outcome {
    NoMatch,
    Match,
    StackIsFull,
    Interrupted,
}

/// The most entries that are pushed after one check.
pub(super) const LARGEST_PUSH: usize = 2;

pub struct Native {
    code: Box<dyn NativeCode>,
    /// Words, for the sake of their alignment.
    tables: Box<[u32]>,
    register_count: u32,
    unit_size: usize,
}

impl Native {
    pub fn new(
        program: &Program,
        back_end: impl FnOnce(Function<Low>) -> Option<Box<dyn NativeCode>>,
    ) -> Option<Native> {
        let Lowered { function, tables } = lower::run(program);
        Some(Native {
            code: back_end(function)?,
            tables: tables.into(),
            register_count: program.register_count,
            unit_size: if program.encoding == Encoding::Latin1 { 1 } else { 2 },
        })
    }

    /// The code cannot grow its stack. If that is full, it starts again with one twice as large.
    #[inline]
    pub fn run<U: Unit>(
        &self,
        text: &[U],
        starts: RangeInclusive<usize>,
        search: &mut Search,
    ) -> Result<bool, Stop> {
        let (mut first, last) = starts.into_inner();
        assert!(size_of::<U>() == self.unit_size && first.max(last) <= text.len());
        assert!(text.len() <= i32::MAX as usize, "a position must fit a register");
        loop {
            search.found.clear(self.register_count);
            search.workspace.stack.clear();
            let stack = search.workspace.stack.as_mut_ptr();
            let room = search.workspace.stack.capacity().saturating_sub(LARGEST_PUSH - 1);
            let arguments = Arguments {
                text: text.as_ptr().cast(),
                length: text.len(),
                first,
                last,
                registers: search.found.registers.as_mut_ptr(),
                tables: self.tables.as_ptr().cast(),
                stack,
                stack_limit: stack.wrapping_add(room) as usize,
                interruption: search.interruption.0,
            };
            // SAFETY: `lower` checks each read of the text against its length, and each push against the limit. It pops
            // only what it has pushed, and the registers and tables are the program's own.
            match unsafe { self.code.call((&raw const arguments).cast()) } {
                it if it == Outcome::NoMatch as u64 => return Ok(false),
                it if it == Outcome::Match as u64 => return Ok(true),
                it if it == Outcome::Interrupted as u64 => return Err(Stop::Interrupted),
                _ => search.workspace.grow_stack()?,
            }
            // Group 0 says which start it had got to.
            first = search.found.registers[0] as usize;
        }
    }
}
