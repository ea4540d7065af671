//! A pattern for one encoding: chooses where to try it, and whether the interpreter or machine code does.

use std::cell::{Cell, OnceCell};
use std::ops::RangeInclusive;

use nanojs_ir::graph::Function;
use nanojs_ir::graph::machine::Low;

use super::interpreter::Interpreter;
use super::scanner::Scanner;
use super::text::{Unit, pair_at};
use super::{Search, Stop};
use crate::NativeCode;
use crate::ir::{Encoding, Program};
use crate::native::Native;

/// A pattern is hot after so many steps for each instruction, since a longer one takes longer to compile.
const STEPS_PER_INSTRUCTION: isize = 1000;
/// What any compilation costs, as a number of instructions.
const OVERHEAD: isize = 10;
/// Where the scanner's places lie close together, the program is quicker to try the next few itself.
const STRIDE: usize = 8;

pub struct Matcher {
    program: Program,
    scanner: Option<Scanner>,
    /// How many more steps the interpreter may take before the pattern is hot.
    steps_left: Cell<isize>,
    /// `None` inside if there is to be no machine code.
    native: OnceCell<Option<Native>>,
}

impl Matcher {
    pub fn new(program: Program) -> Matcher {
        Matcher {
            scanner: Scanner::new(&program.facts.prefix, program.encoding),
            steps_left: Cell::new(
                STEPS_PER_INSTRUCTION
                    .saturating_mul(program.instructions.len() as isize + OVERHEAD),
            ),
            native: OnceCell::new(),
            program,
        }
    }

    pub fn compile(&self, back_end: impl FnOnce(Function<Low>) -> Option<Box<dyn NativeCode>>) {
        self.native.get_or_init(|| Native::new(&self.program, back_end));
    }

    #[inline]
    pub fn find<U: Unit>(
        &self,
        text: &[U],
        from: usize,
        is_sticky: bool,
        search: &mut Search,
    ) -> Result<bool, Stop> {
        let Some((mut from, last)) = self.starts(text, from, is_sticky) else { return Ok(false) };
        let scanner = match &self.scanner {
            Some(scanner) if from < last => scanner,
            Some(scanner) if !scanner.admits(text[from]) => return Ok(false),
            _ => return self.attempt(text, from..=last, search),
        };
        while from <= last
            && let Some(first) = scanner.next(text, from, last)
        {
            let until = last.min(first + STRIDE);
            if self.attempt(text, self.align(text, first)..=until, search)? {
                return Ok(true);
            }
            from = until + 1;
        }
        Ok(false)
    }

    // ANCHOR: starts
    /// The first and the last place at which the lengths and the anchors let a match start.
    #[inline]
    fn starts<U: Unit>(&self, text: &[U], from: usize, is_sticky: bool) -> Option<(usize, usize)> {
        let facts = &self.program.facts;
        let mut first = self.align(text, from);
        let mut last = text.len().checked_sub(facts.lengths.min as usize)?;
        if is_sticky {
            last = last.min(first);
        }
        if facts.is_at_start {
            last = 0;
        }
        if facts.is_at_end {
            let earliest = text.len().saturating_sub(facts.lengths.max as usize);
            first = first.max(self.align(text, earliest));
        }
        (first <= last).then_some((first, last))
    }
    // ANCHOR_END: starts

    /// Where a pair is one character, no match starts in the middle of it.
    #[inline]
    fn align<U: Unit>(&self, text: &[U], at: usize) -> usize {
        let has_pairs = self.program.encoding == Encoding::Utf16;
        at - usize::from(has_pairs && pair_at(text, at.wrapping_sub(1)).is_some())
    }

    /// Runs the program from each start in turn.
    #[inline]
    fn attempt<U: Unit>(
        &self,
        text: &[U],
        starts: RangeInclusive<usize>,
        search: &mut Search,
    ) -> Result<bool, Stop> {
        let outcome = match self.native.get() {
            Some(Some(native)) => native.run(text, starts, search),
            _ => self.interpret(text, starts, search),
        };
        search.workspace.release_stack();
        outcome
    }

    #[inline(never)]
    fn interpret<U: Unit>(
        &self,
        text: &[U],
        starts: RangeInclusive<usize>,
        search: &mut Search,
    ) -> Result<bool, Stop> {
        let may_get_hot = self.native.get().is_none();
        if may_get_hot && (search.workspace.is_eager || self.steps_left.get() < 0) {
            return Err(Stop::Hot);
        }
        search.found.clear(self.program.register_count);
        search.workspace.stack.clear();
        let mut interpreter = Interpreter {
            program: &self.program,
            text,
            registers: &mut search.found.registers,
            workspace: search.workspace,
            interruption: search.interruption,
            steps_left: self.steps_left.get(),
            may_get_hot,
        };
        let outcome = interpreter.run(starts);
        self.steps_left.set(interpreter.steps_left);
        outcome
    }
}
