//! `factor`: alternatives that start alike share their start, so a list of words becomes a trie.
//!
//!     for|if|from|in   =>   f(?:or|rom)|i[fn]
//!
//! This is a grammar's left factoring, but here the order of alternatives decides which match is found. One may be
//! moved past another only if no text starts both.

use std::collections::VecDeque;

use crate::ir::{CharSet, Core, Oriented, Term, Tree};

/// `a|aa|aaa|…` would otherwise nest as deep as it is long.
const DEEPEST: usize = 16;
/// How far back an alternative looks for its like, so that the pass takes linear time.
const FURTHEST: usize = 256;

/// What is left of an alternative.
type Arm = VecDeque<Core>;

pub fn run(Oriented(tree): Oriented) -> Oriented {
    Oriented(visit(tree))
}

fn visit(tree: Core) -> Core {
    let parts = |arm| if let Tree::Sequence(parts) = arm { parts.into() } else { [arm].into() };
    match tree.map_children(visit) {
        Tree::Alternatives(arms) => factor(arms.into_iter().map(parts).collect(), 0),
        tree => tree,
    }
}

fn factor(arms: Vec<Arm>, depth: usize) -> Core {
    let mut arms = families(arms, depth).into_iter().map(|it| share_start(it, depth)).peekable();
    let mut factored = Vec::new();
    while let Some(arm) = arms.next() {
        // Neighbours that are each one character are one set.
        let Some(set) = as_set(&arm) else {
            factored.push(arm);
            continue;
        };
        let others = Vec::from_iter(std::iter::from_fn(|| arms.next_if(|it| as_set(it).is_some())));
        let sets = others.iter().filter_map(as_set).chain([set]);
        factored.push(Tree::character(sets.flat_map(CharSet::ranges).copied().collect()));
    }
    Tree::alternatives(factored)
}

// ANCHOR: families
/// Each arm joins the latest family that starts as it does, if it may pass those between.
fn families(arms: Vec<Arm>, depth: usize) -> Vec<Vec<Arm>> {
    let mut families: Vec<Vec<Arm>> = Vec::new();
    for arm in arms {
        let may_pass = |family: &[Arm]| match (start(&arm), start(&family[0])) {
            (Some(own), Some(other)) => !own.overlaps(other),
            _ => false,
        };
        match families.iter_mut().rev().take(FURTHEST).find(|family| !may_pass(family)) {
            Some(family) if may_join(&arm, &family[0], depth) => family.push(arm),
            _ => families.push(vec![arm]),
        }
    }
    families
}
// ANCHOR_END: families

fn share_start(mut family: Vec<Arm>, depth: usize) -> Core {
    if let [arm] = &mut family[..] {
        return Tree::sequence(std::mem::take(arm).into());
    }
    let mut shared = Vec::new();
    while family.iter().all(|arm| starts_alike(arm, &family[0])) {
        shared.extend(family.iter_mut().map(Arm::pop_front).reduce(Option::or).flatten());
    }
    shared.push(factor(family, depth + 1));
    Tree::Sequence(shared)
}

fn as_set(tree: &Core) -> Option<&CharSet> {
    if let Tree::Leaf(Term::Character(set)) = tree { Some(set) } else { None }
}

fn start(arm: &Arm) -> Option<&CharSet> {
    arm.front().and_then(as_set)
}

fn starts_alike(one: &Arm, other: &Arm) -> bool {
    start(one).is_some() && start(one) == start(other)
}

/// An arm with subtrees is moved only one level down, or the levels of nested alternatives would add up.
fn may_join(one: &Arm, other: &Arm, depth: usize) -> bool {
    let is_flat = |arm: &Arm| arm.iter().all(|part| matches!(part, Tree::Leaf(_)));
    starts_alike(one, other) && (depth == 0 || (depth < DEEPEST && is_flat(one) && is_flat(other)))
}
