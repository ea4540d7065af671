//! `lay-out`: turns the tree into a program for the backtracking machine.
//!
//!                      fork L1                          L0: fork L1
//!     a|b   =>         match a              (ab)*  =>       …
//!                      jump L2                              jump L0
//!                  L1: match b                          L1:
//!                  L2:
//!
//! It is Thompson's construction: an instruction is a state of the automaton, and a fork has two ways out of one.

mod loops;

use crate::ir::program::{Instruction, Label, Reading, Register};
use crate::ir::{
    Analysed, Assertion, CharSet, Core, Direction, Encoding, Look, Program, Term, Tree,
};
use crate::unicode;

/// Stands in a jump until its target is laid out.
const LATER: Label = Label::MAX;

struct Layout {
    code: Vec<Instruction>,
    register_count: u32,
    encoding: Encoding,
    has_references: bool,
}

#[derive(Clone, Copy)]
struct Context {
    direction: Direction,
    /// Every match passes here just once, and nothing reads a group before the end. So a failure need not undo a
    /// capture: it will be made again.
    is_certain: bool,
}

pub fn run(Analysed { tree, facts }: Analysed, group_count: u32, encoding: Encoding) -> Program {
    let has_references = has_references(&tree);
    let mut out =
        Layout { code: Vec::new(), register_count: 2 * group_count, encoding, has_references };
    out.emit(Instruction::Save(0));
    out.tree(&tree, Context { direction: Direction::Forward, is_certain: !has_references });
    out.code.extend([Instruction::Save(1), Instruction::Accept]);
    Program { instructions: out.code, register_count: out.register_count, encoding, facts }
}

impl Layout {
    fn tree(&mut self, tree: &Core, context: Context) {
        let uncertain = Context { is_certain: false, ..context };
        match tree {
            Tree::Leaf(term) => _ = self.emit(self.term(term, context.direction)),
            Tree::Sequence(parts) => parts.iter().for_each(|part| self.tree(part, context)),
            Tree::Alternatives(arms) => self.alternatives(arms, uncertain),
            Tree::Capture(group, body) => self.capture(*group, body, context),
            Tree::Look(look, body) => self.look(*look, body),
            Tree::Repeat(times, body) => self.repeat(*times, body, uncertain),
        }
    }

    fn term(&self, term: &Term<CharSet>, direction: Direction) -> Instruction {
        let reading = |reads_pairs| Reading { direction, reads_pairs };
        let narrowed = |set: CharSet| set.up_to(self.encoding.last_character()).into();
        match *term {
            Term::Character(ref set) => {
                Instruction::Match(set.clone().into(), reading(self.encoding.needs_pairs(set)))
            }
            Term::Assertion(Assertion::TextEnds(side)) => {
                Instruction::Edge(side, CharSet::default().into())
            }
            Term::Assertion(Assertion::LineEnds(side)) => {
                Instruction::Edge(side, narrowed(unicode::line_terminators()))
            }
            Term::Assertion(Assertion::Boundary { is_negated, folding }) => {
                Instruction::Boundary { word: narrowed(unicode::word(folding)), is_negated }
            }
            Term::Reference { group, folding } => {
                let reading = reading(self.encoding == Encoding::Utf16);
                Instruction::Reference { group, folding, reading }
            }
        }
    }

    // ANCHOR: alternatives
    fn alternatives(&mut self, arms: &[Core], context: Context) {
        let Some((last, others)) = arms.split_last() else {
            return self.code.push(Instruction::Fail);
        };
        let mut exits = Vec::new();
        for arm in others {
            let fork = self.emit(Instruction::Fork(LATER));
            self.tree(arm, context);
            exits.push(self.emit(Instruction::Jump(LATER)));
            self.land(fork);
        }
        self.tree(last, context);
        exits.into_iter().for_each(|exit| self.land(exit));
    }
    // ANCHOR_END: alternatives

    fn capture(&mut self, group: u32, body: &Core, context: Context) {
        let save = |out: &mut Self, is_end: bool| {
            let register = 2 * group + u32::from(is_end);
            out.code.extend((!context.is_certain).then_some(Instruction::Keep(register)));
            out.emit(Instruction::Save(register));
        };
        save(self, context.direction == Direction::Backward);
        self.tree(body, context);
        save(self, context.direction == Direction::Forward);
    }

    /// `leave` drops all that the body has pushed, so its groups are kept beforehand.
    fn look(&mut self, Look { direction, is_negated }: Look, body: &Core) {
        self.code.extend(registers_of_groups(body).map(Instruction::Keep));
        let (register, _height) = (self.register(), self.register());
        let enter = self.emit(Instruction::Enter { register, after: LATER });
        let fork = is_negated.then(|| self.emit(Instruction::Fork(LATER)));
        self.tree(body, Context { direction, is_certain: false });
        if let Some(fork) = fork {
            self.code.extend([Instruction::Leave(register), Instruction::Fail]);
            self.land(fork);
        }
        self.emit(Instruction::Leave(register));
        self.land(enter);
    }

    fn register(&mut self) -> Register {
        self.register_count += 1;
        self.register_count - 1
    }

    fn here(&self) -> Label {
        self.code.len() as Label
    }

    fn emit(&mut self, instruction: Instruction) -> Label {
        self.code.push(instruction);
        self.here() - 1
    }

    /// Backpatching: the jump at this label is to come here.
    fn land(&mut self, jump: Label) {
        let here = self.here();
        match &mut self.code[jump as usize] {
            Instruction::Jump(target)
            | Instruction::Fork(target)
            | Instruction::JumpIfBelow(.., target)
            | Instruction::Enter { after: target, .. } => *target = here,
            _ => unreachable!("nothing else waits for a label"),
        }
    }
}

fn registers_of_groups(tree: &Core) -> std::ops::Range<Register> {
    let groups = tree.groups();
    2 * groups.start..2 * groups.end
}

fn has_references(tree: &Core) -> bool {
    matches!(tree, Tree::Leaf(Term::Reference { .. })) || tree.children().iter().any(has_references)
}
