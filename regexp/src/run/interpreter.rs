//! Runs a backtracking program. An entry of the stack has the label of the instruction that pushed it.

use std::ops::RangeInclusive;

use super::text::{Unit, read, unit};
use super::{Interruption, Stop, Workspace};
use crate::ir::program::{Instruction, Label, Reading, Register, Set, Span, UNSET};
use crate::ir::{Direction, Encoding, Lookahead, Program};
use crate::unicode::Folding;

pub struct Interpreter<'a, U> {
    pub program: &'a Program,
    pub text: &'a [U],
    pub registers: &'a mut [u32],
    pub workspace: &'a mut Workspace,
    pub interruption: Interruption<'a>,
    pub steps_left: isize,
    /// Whether to stop when there are none.
    pub may_get_hot: bool,
}

/// The next instruction, and the position in the text.
type State = (Label, usize);

impl<U: Unit> Interpreter<'_, U> {
    pub fn run(&mut self, starts: RangeInclusive<usize>) -> Result<bool, Stop> {
        let reads_pairs = self.program.encoding == Encoding::Utf16;
        let reading = Reading { direction: Direction::Forward, reads_pairs };
        let mut start = *starts.start();
        while !self.matches_at(start)? {
            match read(self.text, start, reading) {
                Some((_, next)) if next <= *starts.end() => start = next,
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    // ANCHOR: loop
    fn matches_at(&mut self, start: usize) -> Result<bool, Stop> {
        let (mut label, mut at) = (0, start);
        loop {
            let instruction = &self.program.instructions[label as usize];
            if let Instruction::Accept = instruction {
                return Ok(true);
            }
            match self.step(instruction, label, at)?.or_else(|| self.backtrack()) {
                Some(next) => (label, at) = next,
                None => return Ok(false),
            }
        }
    }
    // ANCHOR_END: loop

    /// `None` if the instruction fails.
    #[inline(always)]
    fn step(&mut self, it: &Instruction, label: Label, at: usize) -> Result<Option<State>, Stop> {
        self.count_step()?;
        let (text, next) = (self.text, label + 1);
        let go_on_if = |holds: bool| Ok(holds.then_some((next, at)));
        match *it {
            Instruction::Match(ref set, reading) => {
                let met = read(text, at, reading).filter(|it| set.contains(it.0));
                return Ok(met.map(|(_, past)| (next, past)));
            }
            Instruction::Span(ref span) => return self.span(span, label, at),
            Instruction::Reference { group, folding, reading } => {
                return Ok(self.reference(group, folding, reading, at).map(|past| (next, past)));
            }
            Instruction::Edge(side, ref set) => {
                return go_on_if(self.is_next_to(set, side, at) != Some(false));
            }
            Instruction::Boundary { ref word, is_negated } => {
                let is_word = |side| self.is_next_to(word, side, at) == Some(true);
                let is_boundary = is_word(Direction::Backward) != is_word(Direction::Forward);
                return go_on_if(is_boundary != is_negated);
            }
            Instruction::Progress(register) => {
                return go_on_if(*self.register(register) != at as u32);
            }
            Instruction::Fail | Instruction::Accept => return Ok(None),
            Instruction::Jump(target) => return Ok(Some((target, at))),
            Instruction::JumpIfBelow(register, count, target) => {
                return Ok(Some((
                    if *self.register(register) < count { target } else { next },
                    at,
                )));
            }
            Instruction::Switch(ref table) => {
                return Ok(Some((table[self.symbol(at) as usize], at)));
            }
            Instruction::Peek { ref expected, otherwise, .. } if !expected.has(self.symbol(at)) => {
                return Ok(Some((otherwise, at)));
            }
            Instruction::Peek { retry: None, .. } => {}
            Instruction::Peek { .. } | Instruction::Fork(_) => self.push(label, at as u32)?,
            Instruction::Keep(register) => {
                let value = *self.register(register);
                self.push(label, value)?
            }
            Instruction::Save(register) => *self.register(register) = at as u32,
            Instruction::Assign(register, value) => *self.register(register) = value,
            Instruction::Increment(register) => *self.register(register) += 1,
            Instruction::Enter { register, .. } => {
                *self.register(register) = at as u32;
                *self.register(register + 1) = self.workspace.stack.len() as u32;
            }
            Instruction::Leave(register) => {
                let height = *self.register(register + 1);
                self.workspace.stack.truncate(height as usize);
                return Ok(Some((next, *self.register(register) as usize)));
            }
        }
        go_on_if(true)
    }

    // ANCHOR: backtrack
    /// `None` if no choice is left.
    fn backtrack(&mut self) -> Option<State> {
        loop {
            let [label, value] = self.workspace.stack.pop()?;
            match self.program.instructions[label as usize] {
                Instruction::Keep(register) => *self.register(register) = value,
                Instruction::Fork(other) | Instruction::Peek { retry: Some(other), .. } => {
                    return Some((other, value as usize));
                }
                Instruction::Span(ref span) => return Some(self.give_back(span, label, value)),
                _ => unreachable!("no other instruction pushes"),
            }
        }
    }
    // ANCHOR_END: backtrack

    /// Its choice point is two entries: how far back it may go, and where it has got to.
    fn span(&mut self, span: &Span, label: Label, start: usize) -> Result<Option<State>, Stop> {
        let reading = Reading { direction: Direction::Forward, reads_pairs: span.reads_pairs };
        let end = span.max.map_or(usize::MAX, |max| start + max as usize).min(self.text.len());
        let (floor, mut at) = (start + span.min as usize, start);
        while let Some((character, past)) = read(&self.text[..end], at, reading)
            && span.set.contains(character)
        {
            at = past;
        }
        self.steps_left -= (at - start) as isize / 2;
        if span.gives_back.is_some() && at > floor {
            self.push(label, floor as u32)?;
            self.push(label, at as u32)?;
        }
        Ok((at >= floor).then_some((label + 1, at)))
    }

    fn give_back(&mut self, span: &Span, label: Label, from: u32) -> State {
        let reading = Reading { direction: Direction::Backward, reads_pairs: span.reads_pairs };
        let [_, floor] = self.workspace.stack.pop().expect("a span pushes two entries");
        let mut at = from as usize;
        while let Some((_, before)) = read(self.text, at, reading) {
            at = before;
            if at <= floor as usize {
                break;
            }
            if span.gives_back.is_some_and(|it| it.has(self.symbol(at))) {
                self.workspace.stack.extend([[label, floor], [label, at as u32]]);
                break;
            }
        }
        (label + 1, at)
    }

    /// Gives the position past the group's text, if that comes next.
    fn reference(
        &mut self,
        group: u32,
        folding: Option<Folding>,
        reading: Reading,
        mut at: usize,
    ) -> Option<usize> {
        let (start, end) = (*self.register(2 * group), *self.register(2 * group + 1));
        if start == UNSET || end == UNSET {
            return Some(at);
        }
        let original = &self.text[start as usize..end as usize];
        self.steps_left -= original.len() as isize;
        let mut source = if reading.direction == Direction::Forward { 0 } else { original.len() };
        let form = |character| folding.map_or(character, |it| it.canonical(character));
        while let Some((expected, next)) = read(original, source, reading) {
            let (found, past) = read(self.text, at, reading)?;
            (found == expected || form(found) == form(expected)).then_some(())?;
            (source, at) = (next, past);
        }
        Some(at)
    }

    /// `None` if the text ends on that side.
    fn is_next_to(&self, set: &Set, direction: Direction, at: usize) -> Option<bool> {
        read(self.text, at, Reading { direction, reads_pairs: false }).map(|it| set.contains(it.0))
    }

    fn symbol(&self, at: usize) -> u32 {
        Lookahead::symbol(unit(self.text, at))
    }

    fn register(&mut self, register: Register) -> &mut u32 {
        &mut self.registers[register as usize]
    }

    #[inline(always)]
    fn push(&mut self, label: Label, value: u32) -> Result<(), Stop> {
        if self.workspace.stack.len() == self.workspace.stack.capacity() {
            self.workspace.grow_stack()?;
        }
        self.workspace.stack.push([label, value]);
        Ok(())
    }

    /// When the steps run out, it also looks for an interruption.
    #[inline(always)]
    fn count_step(&mut self) -> Result<(), Stop> {
        self.steps_left -= 1;
        if self.steps_left < 0 {
            self.interruption.check()?;
            if self.may_get_hot {
                return Err(Stop::Hot);
            }
            self.steps_left = 1 << 16;
        }
        Ok(())
    }
}
