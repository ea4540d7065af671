//! The blocks for each instruction. Each does what the interpreter's case for it does.

use nanojs_ir::graph::machine::{Binary, Condition};
use nanojs_ir::graph::{Edge, Value};

use super::{Lowering, Resumption};
use crate::ir::program::{Instruction, Label, Reading, Set, Span, UNSET};
use crate::ir::{CharSet, Direction, Lookahead};
use crate::native::boundary::Outcome;
use crate::native::writer::edge;
use crate::unicode::Folding;

impl Lowering {
    pub(super) fn instruction(&mut self, instruction: &Instruction, label: Label) {
        let (at, fail) = (self.out.at, edge(self.backtrack, [self.out.top]));
        match *instruction {
            Instruction::Match(ref set, reading) => {
                let [character, past] = self.out.read(at, reading, fail.clone());
                self.out.expect_member(character, &set.characters, fail);
                self.out.at = past;
            }
            Instruction::Span(ref span) => self.span(span, fail),
            Instruction::Edge(side, ref set) => self.peek(side, &set.characters, true, fail),
            Instruction::Boundary { ref word, is_negated } => self.boundary(word, is_negated, fail),
            Instruction::Reference { group, folding, reading } => {
                self.reference(group, folding, reading, fail)
            }
            Instruction::Jump(target) => {
                if target <= label {
                    self.out.poll();
                }
                self.out.code.jump(self.to(target));
            }
            Instruction::JumpIfBelow(register, count, target) => {
                let counter = self.out.register(register);
                let goes_on = self.out.compare_int(Condition::AtLeast, counter, count);
                self.out.expect(goes_on, self.to(target));
            }
            Instruction::Fork(other) => self.push(Resumption::Retry(other), &[at]),
            Instruction::Peek { expected, otherwise, retry } => {
                self.expect_symbol(expected, self.to(otherwise));
                retry.inspect(|&other| self.push(Resumption::Retry(other), &[at]));
            }
            Instruction::Switch(ref table) => self.switch_on_symbol(&table[..]),
            Instruction::Fail => self.out.code.jump(fail),
            Instruction::Accept => self.out.give(Outcome::Match),
            Instruction::Keep(register) => {
                let value = self.out.register(register);
                self.push(Resumption::Restore(register), &[value]);
            }
            Instruction::Save(register) => self.out.set_register(register, at),
            Instruction::Assign(register, value) => {
                let value = self.out.int(value);
                self.out.set_register(register, value);
            }
            Instruction::Increment(register) => {
                let count = self.out.register(register);
                let count = self.out.with_int(Binary::Add, count, 1);
                self.out.set_register(register, count);
            }
            Instruction::Progress(register) => {
                let before = self.out.register(register);
                let has_moved = self.out.compare(Condition::Ne, at, before);
                self.out.expect(has_moved, fail);
            }
            Instruction::Enter { register, .. } => {
                let height = self.out.binary(Binary::Sub, self.out.top, self.bottom);
                self.out.set_register(register, at);
                self.out.set_register(register + 1, height);
            }
            Instruction::Leave(register) => {
                let height = self.out.register(register + 1);
                self.out.at = self.out.register(register);
                self.out.top = self.out.binary(Binary::Add, self.bottom, height);
            }
        }
    }

    fn span(&mut self, span: &Span, fail: Edge) {
        let out = &mut self.out;
        let floor = out.with_int(Binary::Add, out.at, span.min);
        let end = span.max.map(|max| out.with_int(Binary::Add, out.at, max));
        let [again, done] = ["span", "spanned"].map(|name| out.code.block(name));
        out.code.jump(edge(again, [out.at]));
        let [at] = out.begin(again, ["at"]);
        if let Some(end) = end {
            let may_go_on = out.compare(Condition::Below, at, end);
            out.expect(may_go_on, done);
        }
        let reading = Reading { direction: Direction::Forward, reads_pairs: span.reads_pairs };
        let [character, past] = out.read(at, reading, done.into());
        out.expect_member(character, &span.set.characters, done.into());
        out.code.jump(edge(again, [past]));

        out.begin(done, []);
        out.at = at;
        if span.min > 0 {
            let has_enough = out.compare(Condition::AtLeast, at, floor);
            out.expect(has_enough, fail);
        }
        if let Some(expected) = span.gives_back {
            self.give_back(expected, Reading { direction: Direction::Backward, ..reading }, floor);
        }
    }

    /// Steps back until what follows is expected. Unless that is at the floor, it leaves a choice point to do so again.
    fn give_back(&mut self, expected: Lookahead, reading: Reading, floor: Value) {
        let [offer, retreat, next] = ["offer", "retreat", "next"].map(|it| self.out.code.block(it));
        self.out.code.jump(edge(offer, [self.out.at, self.out.top, floor]));

        let [at, top, floor] = self.out.begin(retreat, ["at", "top", "floor"]);
        let [_, before] = self.out.read(at, reading, edge(next, [at, top]));
        self.out.code.jump(edge(offer, [before, top, floor]));

        let [at, top, floor] = self.out.begin(offer, ["at", "top", "floor"]);
        (self.out.at, self.out.top) = (at, top);
        let has_more = self.out.compare(Condition::Below, floor, at);
        self.out.expect(has_more, edge(next, [at, top]));
        self.expect_symbol(expected, edge(retreat, [at, top, floor]));
        self.push(Resumption::GiveBack(retreat), &[floor, at]);
        self.go_on_in(next);
    }

    fn expect_symbol(&mut self, expected: Lookahead, otherwise: Edge) {
        if expected != Lookahead::ANYTHING {
            let admits_end = expected.has(Lookahead::END);
            self.peek(Direction::Forward, &expected.units(), admits_end, otherwise);
        }
    }

    /// Goes on only if the code unit on that side is in the set, or perhaps if there is none.
    fn peek(&mut self, side: Direction, set: &CharSet, admits_end: bool, otherwise: Edge) {
        let fits = self.out.code.block("fits");
        let at_end = if admits_end { fits.into() } else { otherwise.clone() };
        let [unit, _] = self.out.read_unit(self.out.at, side, at_end);
        self.out.expect_member(unit, set, otherwise);
        self.out.code.jump(fits);
        self.out.begin(fits, []);
    }

    fn boundary(&mut self, word: &Set, is_negated: bool, fail: Edge) {
        let [before, after] = [Direction::Backward, Direction::Forward].map(|side| {
            let (known, [no, yes]) =
                (self.out.code.block("known"), [0, 1].map(|it| self.out.int(it)));
            self.peek(side, &word.characters, false, edge(known, [no]));
            self.out.code.jump(edge(known, [yes]));
            self.out.begin(known, ["is_word"])[0]
        });
        let holds =
            self.out.compare(if is_negated { Condition::Eq } else { Condition::Ne }, before, after);
        self.out.expect(holds, fail);
    }

    fn reference(&mut self, group: u32, folding: Option<Folding>, reading: Reading, fail: Edge) {
        let out = &mut self.out;
        let [again, done] = ["compare", "compared"].map(|name| out.code.block(name));
        let [start, end] = [2 * group, 2 * group + 1].map(|register| {
            let position = out.register(register);
            let is_set = out.compare_int(Condition::Ne, position, UNSET);
            out.expect(is_set, edge(done, [out.at]));
            position
        });
        let is_forward = reading.direction == Direction::Forward;
        out.code.jump(edge(again, [out.at, if is_forward { start } else { end }]));
        let [at, source] = out.begin(again, ["at", "source"]);
        let (low, high) = if is_forward { (source, end) } else { (start, source) };
        let has_more = out.compare(Condition::Below, low, high);
        out.expect(has_more, edge(done, [at]));
        let [[found, at], [expected, source]] =
            [at, source].map(|it| out.read(it, reading, fail.clone()));
        let [found, expected] =
            [found, expected].map(|it| folding.map_or(it, |folding| out.canonical(it, folding)));
        let is_same = out.compare(Condition::Eq, found, expected);
        out.expect(is_same, fail);
        out.code.jump(edge(again, [at, source]));
        [out.at] = out.begin(done, ["at"]);
    }

    fn switch_on_symbol(&mut self, table: &[Label]) {
        let at_end = self.to(table[Lookahead::END as usize]);
        let [unit, _] = self.out.read_unit(self.out.at, Direction::Forward, at_end);
        let (low, high) = (&table[..Lookahead::HIGH as usize], table[Lookahead::HIGH as usize]);
        let mut targets = low.to_vec();
        targets.sort_unstable();
        targets.dedup();
        let entries = low.iter().map(|label| targets.partition_point(|it| it < label) as u32);
        let arms = targets.iter().chain([&high]).map(|&label| self.to(label)).collect();
        self.switch(unit, entries.collect(), arms);
    }
}
