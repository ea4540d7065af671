//! `lay-out`: turns the tree into a program for the backtracking machine.
//!
//!                      fork L1                          L0: fork L1
//!     a|b   =>         match a              (ab)*  =>       …
//!                      jump L2                              jump L0
//!                  L1: match b                          L1:
//!                  L2:
//!
//! It is Thompson's construction: an instruction is a state of the automaton, and a fork has two ways out of one.

use crate::ir::program::{Instruction, Label, Reading, Register, Span, UNSET};
use crate::ir::{
    Analysed, Assertion, CharSet, Core, Direction, Encoding, Look, Lookahead, Program, Quantifier,
    Term, Tree,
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
            Tree::Repeat(times, body) => match &**body {
                Tree::Leaf(Term::Character(set)) if self.can_span(set, *times, context) => {
                    self.span(set, *times)
                }
                _ => self.repeat(*times, body, uncertain),
            },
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

    /// A span counts code units, so it has no bounds if a character may take two.
    fn can_span(&self, set: &CharSet, times: Quantifier, context: Context) -> bool {
        (times.is_greedy || times.max == Some(times.min))
            && context.direction == Direction::Forward
            && (!self.encoding.needs_pairs(set) || (times.min <= 1 && times.max.is_none()))
    }

    fn span(&mut self, set: &CharSet, Quantifier { mut min, max, .. }: Quantifier) {
        let reads_pairs = self.encoding.needs_pairs(set);
        if reads_pairs && std::mem::take(&mut min) == 1 {
            self.emit(self.term(&Term::Character(set.clone()), Direction::Forward));
        }
        let (set, gives_back) =
            (set.clone().into(), (max != Some(min)).then_some(Lookahead::ANYTHING));
        self.emit(Instruction::Span(Span { set, reads_pairs, min, max, gives_back }));
    }

    /// `?`, `*` and most of `+` need no counter.
    fn repeat(&mut self, times: Quantifier, body: &Core, context: Context) {
        let Quantifier { min, max, is_greedy } = times;
        let may_be_empty = body.lengths(self.encoding).min == 0;
        let is_counted = min > 1 || max > Some(1) || (min == 1 && may_be_empty);
        let counter = is_counted.then(|| self.register());
        let (mut entries, mut exits) = (Vec::new(), Vec::new());
        match counter {
            Some(counter) => self.change(counter, Instruction::Assign(counter, 0)),
            None => entries.extend((min == 1).then(|| self.emit(Instruction::Jump(LATER)))),
        }
        let head = self.here();
        if let Some(counter) = counter {
            entries.extend((min > 0).then(|| self.jump_if_below(counter, min)));
            if let Some(max) = max {
                let may_go_on = self.jump_if_below(counter, max);
                exits.push(self.emit(Instruction::Jump(LATER)));
                self.land(may_go_on);
            }
        }
        let fork = self.emit(Instruction::Fork(LATER));
        if is_greedy {
            exits.push(fork);
        } else {
            entries.push(fork);
            exits.push(self.emit(Instruction::Jump(LATER)));
        }
        entries.into_iter().for_each(|entry| self.land(entry));

        let start = may_be_empty.then(|| self.register());
        start.inspect(|&start| self.change(start, Instruction::Save(start)));
        if max != Some(1) {
            self.forget_groups(body);
        }
        self.tree(body, context);
        // An iteration that is not required must consume something, or `(a*)*` would never end.
        if let Some(start) = start {
            let is_required = counter.map(|counter| self.jump_if_below(counter, min));
            self.emit(Instruction::Progress(start));
            is_required.inspect(|&jump| self.land(jump));
        }
        counter.inspect(|&counter| self.change(counter, Instruction::Increment(counter)));
        self.code.extend((max != Some(1)).then_some(Instruction::Jump(head)));
        exits.into_iter().for_each(|exit| self.land(exit));
    }

    /// An iteration starts with its groups unset. That cannot be seen of one that it is sure to set.
    fn forget_groups(&mut self, body: &Core) {
        match body {
            Tree::Sequence(_) | Tree::Capture(..) if !self.has_references => {
                body.children().iter().for_each(|part| self.forget_groups(part))
            }
            _ => registers_of_groups(body)
                .for_each(|it| self.change(it, Instruction::Assign(it, UNSET))),
        }
    }

    fn change(&mut self, register: Register, change: Instruction) {
        self.code.extend([Instruction::Keep(register), change]);
    }

    fn jump_if_below(&mut self, counter: Register, count: u32) -> Label {
        self.emit(Instruction::JumpIfBelow(counter, count, LATER))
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
