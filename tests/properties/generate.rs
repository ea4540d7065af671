//! The proptest strategy: expands the grammar at random, from left to right.

use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::grammar::{self, Form, Hole, Name};
use crate::program::Tree;
use crate::shrink::Shrinker;

#[derive(Debug)]
pub struct Programs;

impl Strategy for Programs {
    type Tree = Shrinker;
    type Value = Tree;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let mut generator = Generator { runner, enclosing: Vec::new(), finished: Vec::new() };
        Ok(Shrinker::new(generator.expand("program", None)))
    }
}

struct Generator<'a> {
    runner: &'a mut TestRunner,
    /// The rules that are being expanded.
    enclosing: Vec<Name>,
    /// What a hole can copy.
    finished: Vec<Tree>,
}

impl Generator<'_> {
    fn expand(&mut self, rule: Name, without: Option<Name>) -> Tree {
        let form = self.choose(rule, without);
        self.enclosing.push(rule);
        let children = form.holes().map(|hole| self.fill(hole, without)).collect();
        self.enclosing.pop();
        self.finished.push(Tree { rule, form, children });
        self.finished[self.finished.len() - 1].clone()
    }

    fn fill(&mut self, hole: &Hole, without: Option<Name>) -> Tree {
        if !hole.is_copy {
            return self.expand(hole.rule, hole.without.or(without));
        }
        let earlier = Vec::from_iter(self.earlier(hole.rule).cloned());
        earlier[self.below(earlier.len() as u32) as usize].clone()
    }

    fn choose(&mut self, name: Name, without: Option<Name>) -> &'static Form {
        let rule = grammar::rule(name);
        if self.enclosing.iter().filter(|&&it| it == name).count() >= rule.deepest {
            return &rule.forms[0];
        }
        let can_fill = |hole: &Hole| {
            Some(hole.rule) != without
                && (!hole.is_copy || self.earlier(hole.rule).next().is_some())
        };
        let forms = Vec::from_iter(rule.forms.iter().filter(|form| form.holes().all(can_fill)));
        let mut ticket = self.below(forms.iter().map(|form| form.weight).sum());
        let wins = |form: &&Form| ticket.checked_sub(form.weight).map(|it| ticket = it).is_none();
        forms.into_iter().find(wins).expect("the ticket is below the sum of the weights")
    }

    fn earlier(&self, rule: Name) -> impl Iterator<Item = &Tree> {
        self.finished.iter().filter(move |tree| tree.rule == rule)
    }

    fn below(&mut self, limit: u32) -> u32 {
        (0..limit).new_tree(self.runner).expect("a range rejects nothing").current()
    }
}
