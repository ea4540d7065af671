//! `tabulate`: a long chain of peeks gets a jump table, which goes straight to the first that will succeed.
//!
//!         peek a else L1              peek a else L9
//!     L1: peek b else L2     =>       …
//!     L2: peek c else L3          L9: switch L1 on b, L2 on c, …
//!
//! The table is one row of a DFA's.

use crate::ir::program::{Instruction, Label};
use crate::ir::{Lookahead, Program};

/// For fewer, the peeks are quicker than an indirect jump.
const SHORTEST: usize = 4;

pub fn run(mut program: Program) -> Program {
    let code = &mut program.instructions;
    let mut is_tabulated = vec![false; code.len()];
    for head in 0..code.len() {
        let Instruction::Peek { otherwise, .. } = code[head] else { continue };
        if is_tabulated[head] || chain(code, otherwise).count() <= SHORTEST {
            continue;
        }
        let (mut table, chain) = ([0; Lookahead::SYMBOLS], Vec::from_iter(chain(code, otherwise)));
        for &(label, expected) in chain.iter().rev() {
            expected.symbols().for_each(|symbol| table[symbol as usize] = label);
            is_tabulated[label as usize] = true;
        }
        let switch = code.len() as Label;
        code.push(Instruction::Switch(table.into()));
        if let Instruction::Peek { otherwise, .. } = &mut code[head] {
            *otherwise = switch;
        }
    }
    program
}

/// The peeks that are tried from a label on, and then the instruction that takes whatever they leave.
fn chain(code: &[Instruction], first: Label) -> impl Iterator<Item = (Label, Lookahead)> {
    let link = |label: Label| match code[label as usize] {
        Instruction::Peek { expected, otherwise, .. } => (expected, Some(otherwise)),
        _ => (Lookahead::ANYTHING, None),
    };
    std::iter::successors(Some(first), move |&it| link(it).1).map(move |it| (it, link(it).0))
}
