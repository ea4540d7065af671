//! `simplify`: flattens nested sequences and alternatives, and removes what is empty or can never match.
//!
//!     a(?:bc){1}(?:[]|d)   =>   abcd

use crate::ir::{Core, Oriented, Quantifier, Term, Tree};

pub fn run(Oriented(tree): Oriented) -> Oriented {
    Oriented(simplify(tree))
}

fn simplify(tree: Core) -> Core {
    match tree.map_children(simplify) {
        Tree::Leaf(Term::Character(set)) if set.is_empty() => Tree::NEVER,
        Tree::Sequence(parts) if parts.iter().any(is_never) => Tree::NEVER,
        Tree::Sequence(parts) => Tree::sequence(flatten(parts, |part| match part {
            Tree::Sequence(inner) => Ok(inner),
            part => Err(part),
        })),
        Tree::Alternatives(arms) => Tree::alternatives(flatten(arms, |arm| match arm {
            Tree::Alternatives(inner) => Ok(inner),
            arm => Err(arm),
        })),
        Tree::Capture(_, body) if is_never(&body) => Tree::NEVER,
        Tree::Repeat(Quantifier { max: Some(0), .. }, _) => Tree::EMPTY,
        Tree::Repeat(Quantifier { min: 0, .. }, body) if is_never(&body) => Tree::EMPTY,
        Tree::Repeat(Quantifier { min: 1, max: Some(1), .. }, body) => *body,
        Tree::Repeat(_, body) if is_never(&body) || is_empty(&body) => *body,
        tree => tree,
    }
}

/// `open` gives the children of a tree that is to give way to them.
fn flatten(trees: Vec<Core>, open: fn(Core) -> Result<Vec<Core>, Core>) -> Vec<Core> {
    let mut flat = Vec::with_capacity(trees.len());
    for tree in trees {
        match open(tree) {
            Ok(children) => flat.extend(children),
            Err(tree) => flat.push(tree),
        }
    }
    flat
}

fn is_never(tree: &Core) -> bool {
    matches!(tree, Tree::Alternatives(arms) if arms.is_empty())
}

fn is_empty(tree: &Core) -> bool {
    matches!(tree, Tree::Sequence(parts) if parts.is_empty())
}
