//! A program, with an instruction on each line. Only those that something jumps to show their label.

use std::fmt::{Display, Formatter, Result};
use std::ops::BitOr;

use crate::ir::program::{Instruction, Label, Reading, Set, Span, UNSET};
use crate::ir::{Cased, Direction, Lookahead, Program, Quantifier};

impl Display for Program {
    fn fmt(&self, f: &mut Formatter) -> Result {
        for (label, (it, is_target)) in self.instructions.iter().zip(self.are_targets()).enumerate()
        {
            writeln!(
                f,
                "{:<5} {it}",
                if is_target { format!("L{label}:") } else { String::new() }
            )?;
        }
        Ok(())
    }
}

impl Display for Instruction {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Instruction::Match(set, reading) => write!(f, "match {set}{reading}"),
            Instruction::Jump(label) => write!(f, "jump L{label}"),
            Instruction::Fork(label) => write!(f, "fork L{label}"),
            Instruction::Fail => f.write_str("fail"),
            Instruction::Accept => f.write_str("accept"),
            Instruction::Keep(register) => write!(f, "keep r{register}"),
            Instruction::Save(register) => write!(f, "save r{register}"),
            Instruction::Assign(register, UNSET) => write!(f, "unset r{register}"),
            Instruction::Assign(register, value) => write!(f, "r{register} = {value}"),
            Instruction::Increment(register) => write!(f, "r{register} += 1"),
            Instruction::JumpIfBelow(register, count, label) => {
                write!(f, "jump L{label} if r{register} < {count}")
            }
            Instruction::Progress(register) => write!(f, "progress since r{register}"),
            Instruction::Span(span) => span.fmt(f),
            Instruction::Edge(side, set) => {
                let edge = if *side == Direction::Forward { "end" } else { "start" };
                write!(f, "at {edge}")?;
                if set.characters.is_empty() { Ok(()) } else { write!(f, " or next to {set}") }
            }
            Instruction::Boundary { word, is_negated } => {
                write!(f, "{}at boundary of {word}", if *is_negated { "not " } else { "" })
            }
            Instruction::Reference { group, folding, reading } => {
                write!(f, "match group {}{reading}", Cased(group, *folding))
            }
            Instruction::Enter { register, .. } => write!(f, "enter r{register}"),
            Instruction::Leave(register) => write!(f, "leave r{register}"),
            Instruction::Peek { expected, otherwise, retry } => {
                write!(f, "peek {expected} else L{otherwise}")?;
                retry.map_or(Ok(()), |label| write!(f, ", and fork L{label}"))
            }
            Instruction::Switch(table) => switch(f, &table[..]),
        }
    }
}

fn switch(f: &mut Formatter, table: &[Label]) -> Result {
    let mut targets = table.to_vec();
    targets.sort_unstable();
    targets.dedup();
    f.write_str("switch")?;
    targets.into_iter().try_for_each(|target| {
        let symbols = (0..).zip(table).filter(|(_, it)| **it == target);
        let symbols = symbols.map(|(symbol, _)| Lookahead::range(symbol, symbol));
        write!(f, "\n        L{target} on {}", symbols.fold(Lookahead::NOTHING, BitOr::bitor))
    })
}

impl Display for Span {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let times = Quantifier { min: self.min, max: self.max, is_greedy: true };
        let reading = Reading { direction: Direction::Forward, reads_pairs: self.reads_pairs };
        write!(f, "span {times} of {}{reading}", self.set)?;
        match self.gives_back {
            None => Ok(()),
            Some(Lookahead::ANYTHING) => f.write_str(", and give back"),
            Some(next) => write!(f, ", and give back until {next}"),
        }
    }
}

impl Display for Set {
    fn fmt(&self, f: &mut Formatter) -> Result {
        self.characters.fmt(f)
    }
}

impl Display for Reading {
    fn fmt(&self, f: &mut Formatter) -> Result {
        f.write_str(if self.direction == Direction::Backward { " backwards" } else { "" })?;
        f.write_str(if self.reads_pairs { " by code point" } else { "" })
    }
}
