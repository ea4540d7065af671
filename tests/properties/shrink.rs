//! Offers proptest ever smaller variants of a failing program, until none of them fails.

use proptest::strategy::ValueTree;

use crate::grammar::{self, Name};
use crate::program::Tree;

pub struct Shrinker {
    /// The smallest program that is known to fail.
    failing: Tree,
    /// Its variants that are yet to be tried. The first is on trial.
    variants: Vec<Tree>,
    /// How many variants have passed. The next program's first so many are likely to pass too.
    passed: usize,
}

impl Shrinker {
    pub fn new(program: Tree) -> Shrinker {
        Shrinker { failing: program, variants: Vec::new(), passed: 0 }
    }
}

impl ValueTree for Shrinker {
    type Value = Tree;

    fn current(&self) -> Tree {
        self.variants.first().unwrap_or(&self.failing).clone()
    }

    /// The current program has failed.
    fn simplify(&mut self) -> bool {
        self.failing = self.current();
        self.variants = smaller(&self.failing);
        self.passed %= self.variants.len().max(1);
        self.variants.rotate_left(self.passed);
        !self.variants.is_empty()
    }

    /// The current program has passed.
    fn complicate(&mut self) -> bool {
        self.passed += 1;
        self.variants.drain(..self.variants.len().min(1));
        !self.variants.is_empty()
    }
}

/// Each has one subtree replaced by a shorter one. The largest steps come first.
fn smaller(tree: &Tree) -> Vec<Tree> {
    let mut variants = vec![first_form(tree.rule, None), first_form(tree.rule, Some(tree))];
    variants.extend(tree.parts(tree.rule));
    let length = tree.text(0).len();
    variants.retain(|variant| variant.text(0).len() < length);
    variants.dedup_by_key(|variant| variant.text(0));
    for (index, child) in tree.children.iter().enumerate() {
        variants.extend(smaller(child).into_iter().map(|variant| {
            let mut children = tree.children.to_vec();
            children[index] = variant;
            Tree { children: children.into(), ..*tree }
        }));
    }
    variants
}

/// Its holes take what fits from `donor`, and otherwise their own first forms.
fn first_form(rule: Name, donor: Option<&Tree>) -> Tree {
    let form = &grammar::rule(rule).forms[0];
    let fill =
        |rule| donor.and_then(|it| it.parts(rule).pop()).unwrap_or_else(|| first_form(rule, None));
    Tree { rule, form, children: form.holes().map(|hole| fill(hole.rule)).collect() }
}
