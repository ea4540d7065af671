//! `lower`: writes a program as a function of the low IR.
//!
//!                              %1: i8 = below at, length
//!     match [a-z]     =>       branch %1, next, backtrack(top)
//!                            next:
//!                              %2: i8 = load [text + at]
//!                              …
//!
//! The position and the top of the stack are values, which each label takes as parameters. An entry of the stack has a
//! tag in place of a label, and one `switch` on that resumes every choice point.

mod instructions;

use std::mem::offset_of;

use nanojs_ir::graph::machine::{Binary, Condition, Low};
use nanojs_ir::graph::{BlockId, Edge, Function, JumpTable, Switch, Terminator, Value};

use super::boundary::{Arguments, Outcome};
use super::writer::{Writer, edge};
use crate::ir::program::{Label, Reading, Register};
use crate::ir::{Direction, Encoding, Program};

pub struct Lowered {
    pub function: Function<Low>,
    pub tables: Vec<u32>,
}

struct Lowering {
    out: Writer,
    bottom: Value,
    /// For each instruction that something jumps to.
    labels: Vec<Option<BlockId>>,
    /// Takes the top of the stack.
    backtrack: BlockId,
    /// What to do on popping each tag.
    resumptions: Vec<Resumption>,
}

#[derive(Clone, Copy)]
enum Resumption {
    Restore(Register),
    Retry(Label),
    /// At a block that takes the position, the top, and how far back the span may go.
    GiveBack(BlockId),
}

pub fn run(program: &Program) -> Lowered {
    let mut out = Writer::new(program.encoding);
    let labels = program.are_targets().into_iter().map(|it| it.then(|| out.code.block("label")));
    let labels = labels.collect();
    let [attempt, backtrack] = ["attempt", "backtrack"].map(|name| out.code.block(name));
    let mut this = Lowering { bottom: out.top, out, labels, backtrack, resumptions: Vec::new() };

    this.out.code.jump(edge(attempt, [this.out.at]));
    let [start] = this.out.begin(attempt, ["start"]);
    this.out.at = start;
    for (instruction, label) in program.instructions.iter().zip(0..) {
        if let Some(block) = this.labels[label as usize] {
            this.go_on_in(block);
        }
        this.instruction(instruction, label);
    }
    this.backtracking();
    this.next_attempt(attempt, start);

    let Writer { stack_is_full, interrupted, .. } = this.out;
    for (block, outcome) in
        [(stack_is_full, Outcome::StackIsFull), (interrupted, Outcome::Interrupted)]
    {
        this.out.begin(block, []);
        this.out.give(outcome);
    }
    let mut function = this.out.code.finish();
    function.drop_dead_values();
    Lowered { function, tables: this.out.tables }
}

impl Lowering {
    /// The last arm is for what is beyond the entries.
    fn switch(&mut self, index: Value, entries: Vec<u32>, arms: Vec<Edge>) {
        let (subject, table) =
            (self.out.narrow(index), JumpTable { first: 0, entries: entries.into() });
        let sites = vec![self.out.code.site.clone(); arms.len()];
        self.out.code.end(Terminator::Switch(Switch { subject, table, arms, sites }));
    }

    /// Ends in a block that is reached when no choice is left.
    fn backtracking(&mut self) {
        let [top] = self.out.begin(self.backtrack, ["top"]);
        let resumptions = std::mem::take(&mut self.resumptions);
        if resumptions.is_empty() {
            return;
        }
        let exhausted = self.out.code.block("exhausted");
        let has_entry = self.out.compare(Condition::Ne, top, self.bottom);
        self.out.expect(has_entry, exhausted);
        self.out.poll();
        self.out.top = top;
        let ([tag, value], top) = (self.out.pop(), self.out.top);
        let blocks = Vec::from_iter(resumptions.iter().map(|_| self.out.code.block("resume")));
        match blocks[..] {
            [only] => self.out.code.jump(only),
            _ => {
                let arms = blocks.iter().map(|&it| it.into()).collect();
                self.switch(tag, (0..blocks.len() as u32 - 1).collect(), arms);
            }
        }
        for (block, resumption) in blocks.into_iter().zip(resumptions) {
            self.out.begin(block, []);
            (self.out.at, self.out.top) = (value, top);
            let onward = match resumption {
                Resumption::Restore(register) => {
                    self.out.set_register(register, value);
                    edge(self.backtrack, [top])
                }
                Resumption::Retry(label) => self.to(label),
                Resumption::GiveBack(retreat) => {
                    let [_, floor] = self.out.pop();
                    edge(retreat, [value, self.out.top, floor])
                }
            };
            self.out.code.jump(onward);
        }
        self.out.begin(exhausted, []);
    }

    fn next_attempt(&mut self, attempt: BlockId, start: Value) {
        let out = &mut self.out;
        let no_match = out.code.block("no_match");
        let reads_pairs = out.encoding == Encoding::Utf16;
        let reading = Reading { direction: Direction::Forward, reads_pairs };
        let next = match reads_pairs {
            true => out.read(start, reading, no_match.into())[1],
            false => out.with_int(Binary::Add, start, 1),
        };
        let last = out.argument(offset_of!(Arguments, last));
        let is_in_range = out.compare(Condition::AtLeast, last, next);
        out.expect(is_in_range, no_match);
        out.poll();
        out.code.jump(edge(attempt, [next]));
        out.begin(no_match, []);
        out.give(Outcome::NoMatch);
    }

    fn push(&mut self, resumption: Resumption, values: &[Value]) {
        self.out.push(self.resumptions.len() as u32, values);
        self.resumptions.push(resumption);
    }

    fn to(&self, label: Label) -> Edge {
        let block = self.labels[label as usize].expect("it is the target of a jump");
        edge(block, [self.out.at, self.out.top])
    }

    fn go_on_in(&mut self, block: BlockId) {
        self.out.code.jump(edge(block, [self.out.at, self.out.top]));
        [self.out.at, self.out.top] = self.out.begin(block, ["at", "top"]);
    }
}
