//! The backtracking program.
//!
//! Its machine has a position in the text, some registers, and a stack. An instruction that *fails* pops the stack:
//! an entry either gives a register its old value back, or is a choice point, from which the run goes on.

use super::{CharSet, Direction, Encoding, Facts, Lookahead};
use crate::unicode::Folding;

/// The index of an instruction.
pub type Label = u32;
/// Group `n` starts at register `2n` and ends at the next. The others serve loops and lookarounds.
pub type Register = u32;

/// In a register of a group that has not matched.
pub const UNSET: u32 = u32::MAX;

pub struct Program {
    pub instructions: Vec<Instruction>,
    pub register_count: u32,
    pub encoding: Encoding,
    pub facts: Facts,
}

// ANCHOR: instructions
pub enum Instruction {
    /// Steps over a character of the set, or fails.
    Match(Set, Reading),
    Jump(Label),
    /// Goes on, and leaves a choice point: on failure, try that label from this position.
    Fork(Label),
    Fail,
    Accept,
    /// On failure, the register is to get back the value that it has now.
    Keep(Register),
    /// Puts the position in the register.
    Save(Register),
    // ANCHOR_END: instructions
    Assign(Register, u32),
    Increment(Register),
    JumpIfBelow(Register, u32, Label),
    /// Fails if the position is still the one in the register.
    Progress(Register),
    /// A greedy loop over one set, forwards, with one choice point for all its iterations.
    Span(Span),
    /// Fails if there is a character on that side, and it is not in the set.
    Edge(Direction, Set),
    /// Fails unless just one of the two neighbours is in the set; or if it is negated, when that is so.
    Boundary {
        word: Set,
        is_negated: bool,
    },
    Reference {
        group: u32,
        folding: Option<Folding>,
        reading: Reading,
    },
    /// Starts a lookaround: notes the position in the register, and the stack's height in the next.
    Enter {
        register: Register,
        after: Label,
    },
    /// Goes back to that position and that height.
    Leave(Register),
    /// Jumps if the next symbol is not expected. If it is, and there is a `retry`, it is a fork to there.
    Peek {
        expected: Lookahead,
        otherwise: Label,
        retry: Option<Label>,
    },
    /// Jumps by the next symbol.
    Switch(Box<[Label; Lookahead::SYMBOLS]>),
}

pub struct Span {
    pub set: Set,
    /// Then it has no bounds.
    pub reads_pairs: bool,
    pub min: u32,
    pub max: Option<u32>,
    /// If it may give characters back: before which symbols it is worth stopping.
    pub gives_back: Option<Lookahead>,
}

#[derive(Clone, Copy)]
pub struct Reading {
    pub direction: Direction,
    /// A pair of surrogates is one character.
    pub reads_pairs: bool,
}

/// A set with a bit for each of the commonest characters.
pub struct Set {
    pub first: Lookahead,
    pub characters: CharSet,
}

impl From<CharSet> for Set {
    fn from(characters: CharSet) -> Set {
        Set { first: Lookahead::of(&characters), characters }
    }
}

impl Set {
    #[inline]
    pub fn contains(&self, character: u32) -> bool {
        match character {
            0..Lookahead::HIGH => self.first.has(character),
            _ => self.characters.contains(character),
        }
    }
}

impl Instruction {
    /// Where it can go, other than to the next instruction.
    pub fn targets(&self) -> impl Iterator<Item = Label> {
        let (labels, retry): (&[Label], _) = match self {
            Instruction::Jump(label)
            | Instruction::Fork(label)
            | Instruction::JumpIfBelow(.., label) => (std::slice::from_ref(label), None),
            Instruction::Peek { otherwise, retry, .. } => (std::slice::from_ref(otherwise), *retry),
            Instruction::Switch(table) => (&table[..], None),
            _ => (&[], None),
        };
        labels.iter().copied().chain(retry)
    }
}

impl Program {
    /// For each instruction, whether any jumps to it.
    pub fn are_targets(&self) -> Vec<bool> {
        let mut are_targets = vec![false; self.instructions.len()];
        let targets = self.instructions.iter().flat_map(Instruction::targets);
        targets.for_each(|label| are_targets[label as usize] = true);
        are_targets
    }
}
