//! Quantifiers. A loop over one set is mostly one instruction, a span. Any other has a choice at its head:
//!
//!     head: another iteration, or exit?
//!           the iteration
//!           jump head
//!     exit:

use super::{Context, LATER, Layout, registers_of_groups};
use crate::ir::program::{Instruction, Label, Register, Span, UNSET};
use crate::ir::{CharSet, Core, Direction, Lookahead, Quantifier, Term, Tree};

impl Layout {
    pub(super) fn repeat(&mut self, times: Quantifier, body: &Core, context: Context) {
        match body {
            Tree::Leaf(Term::Character(set)) if self.can_span(set, times, context) => {
                self.span(set, times)
            }
            _ => self.general_loop(times, body, context),
        }
    }

    /// A span counts code units, so it has no bounds if a character may take two.
    fn can_span(&self, set: &CharSet, times: Quantifier, context: Context) -> bool {
        (times.is_greedy || times.max == Some(times.min))
            && context.direction == Direction::Forward
            && (!self.encoding.needs_pairs(set) || (times.min <= 1 && times.max.is_none()))
    }

    fn span(&mut self, set: &CharSet, Quantifier { mut min, max, .. }: Quantifier) {
        let reads_pairs = self.encoding.needs_pairs(set);
        if reads_pairs && min == 1 {
            // `x+` is `xx*`.
            self.emit(self.term(&Term::Character(set.clone()), Direction::Forward));
            min = 0;
        }
        let gives_back = (max != Some(min)).then_some(Lookahead::ANYTHING);
        let set = set.clone().into();
        self.emit(Instruction::Span(Span { set, reads_pairs, min, max, gives_back }));
    }

    /// `?`, `*` and most of `+` need no counter.
    fn general_loop(&mut self, times: Quantifier, body: &Core, context: Context) {
        let Quantifier { min, max, .. } = times;
        let may_be_empty = body.lengths(self.encoding).min == 0;
        let is_counted = min > 1 || max > Some(1) || (min == 1 && may_be_empty);
        let counter = is_counted.then(|| self.register());
        if let Some(counter) = counter {
            self.change(counter, Instruction::Assign(counter, 0));
        }
        let (head, exits) = self.head(times, counter);

        let start = may_be_empty.then(|| self.register());
        if let Some(start) = start {
            self.change(start, Instruction::Save(start));
        }
        let goes_round = max != Some(1);
        if goes_round {
            self.forget_groups(body);
        }
        self.tree(body, context);
        if let Some(start) = start {
            self.require_progress(start, counter, min);
        }
        if let Some(counter) = counter {
            self.change(counter, Instruction::Increment(counter));
        }
        if goes_round {
            self.emit(Instruction::Jump(head));
        }
        exits.into_iter().for_each(|exit| self.land(exit));
    }

    /// The choice before an iteration, which is to come next. Gives its label, and its jumps out of the loop.
    fn head(&mut self, times: Quantifier, counter: Option<Register>) -> (Label, Vec<Label>) {
        let (mut entries, mut exits) = (Vec::new(), Vec::new());
        if counter.is_none() && times.min == 1 {
            entries.push(self.emit(Instruction::Jump(LATER)));
        }
        let head = self.here();
        if let Some(counter) = counter {
            if times.min > 0 {
                entries.push(self.jump_if_below(counter, times.min));
            }
            if let Some(max) = times.max {
                let may_go_on = self.jump_if_below(counter, max);
                exits.push(self.emit(Instruction::Jump(LATER)));
                self.land(may_go_on);
            }
        }
        let fork = self.emit(Instruction::Fork(LATER));
        if times.is_greedy {
            exits.push(fork);
        } else {
            entries.push(fork);
            exits.push(self.emit(Instruction::Jump(LATER)));
        }
        entries.into_iter().for_each(|entry| self.land(entry));
        (head, exits)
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

    /// An iteration that is not required must consume something, or `(a*)*` would never end.
    fn require_progress(&mut self, start: Register, counter: Option<Register>, min: u32) {
        let is_required = counter.map(|counter| self.jump_if_below(counter, min));
        self.emit(Instruction::Progress(start));
        if let Some(jump) = is_required {
            self.land(jump);
        }
    }

    fn change(&mut self, register: Register, change: Instruction) {
        self.code.extend([Instruction::Keep(register), change]);
    }

    fn jump_if_below(&mut self, counter: Register, count: u32) -> Label {
        self.emit(Instruction::JumpIfBelow(counter, count, LATER))
    }
}
