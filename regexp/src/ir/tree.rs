//! The skeleton of every IR up to `analyse`.

use std::ops::Range;

use super::{Core, Encoding, Term};

// ANCHOR: tree
pub enum Tree<Leaf> {
    Leaf(Leaf),
    /// With no parts, it matches the empty string.
    Sequence(Vec<Tree<Leaf>>),
    /// Tried in order. With none, it never matches.
    Alternatives(Vec<Tree<Leaf>>),
    Capture(u32, Box<Tree<Leaf>>),
    Look(Look, Box<Tree<Leaf>>),
    Repeat(Quantifier, Box<Tree<Leaf>>),
}
// ANCHOR_END: tree

#[derive(Clone, Copy)]
pub struct Look {
    pub direction: Direction,
    pub is_negated: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

#[derive(Clone, Copy)]
pub struct Quantifier {
    pub min: u32,
    pub max: Option<u32>,
    pub is_greedy: bool,
}

/// What stands between brackets.
#[derive(Clone)]
pub enum Class<Item> {
    Item(Item),
    Union(Vec<Class<Item>>),
    Intersection(Vec<Class<Item>>),
    /// The first, without the others.
    Difference(Vec<Class<Item>>),
    Complement(Box<Class<Item>>),
}

/// In code units.
#[derive(Clone, Copy)]
pub struct Lengths {
    pub min: u32,
    /// `u32::MAX` if there is no bound.
    pub max: u32,
}

impl<Leaf> Tree<Leaf> {
    pub const EMPTY: Self = Tree::Sequence(Vec::new());
    pub const NEVER: Self = Tree::Alternatives(Vec::new());

    /// A single part stands for itself.
    pub fn sequence(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Tree::Sequence(parts) }
    }

    pub fn alternatives(mut arms: Vec<Self>) -> Self {
        if arms.len() == 1 { arms.remove(0) } else { Tree::Alternatives(arms) }
    }

    pub fn children(&self) -> &[Self] {
        match self {
            Tree::Leaf(_) => &[],
            Tree::Sequence(children) | Tree::Alternatives(children) => children,
            Tree::Capture(_, body) | Tree::Look(_, body) | Tree::Repeat(_, body) => {
                std::slice::from_ref(body)
            }
        }
    }

    pub fn children_mut(&mut self) -> &mut [Self] {
        match self {
            Tree::Leaf(_) => &mut [],
            Tree::Sequence(children) | Tree::Alternatives(children) => children,
            Tree::Capture(_, body) | Tree::Look(_, body) | Tree::Repeat(_, body) => {
                std::slice::from_mut(body)
            }
        }
    }

    pub fn map_children(mut self, mut change: impl FnMut(Self) -> Self) -> Self {
        for child in self.children_mut() {
            *child = change(std::mem::replace(child, Tree::EMPTY));
        }
        self
    }

    /// Puts a tree in the place of each leaf.
    pub fn expand<New>(self, leaf: &impl Fn(Leaf) -> Tree<New>) -> Tree<New> {
        let all = |trees: Vec<Self>| trees.into_iter().map(|it| it.expand(leaf)).collect();
        match self {
            Tree::Leaf(it) => leaf(it),
            Tree::Sequence(parts) => Tree::Sequence(all(parts)),
            Tree::Alternatives(arms) => Tree::Alternatives(all(arms)),
            Tree::Capture(group, body) => Tree::Capture(group, body.expand(leaf).into()),
            Tree::Look(look, body) => Tree::Look(look, body.expand(leaf).into()),
            Tree::Repeat(times, body) => Tree::Repeat(times, body.expand(leaf).into()),
        }
    }
}

impl Core {
    pub fn lengths(&self, encoding: Encoding) -> Lengths {
        let children = self.children().iter().map(|it| it.lengths(encoding));
        let between = |min, max| Lengths { min, max };
        match self {
            Tree::Leaf(Term::Character(set)) => {
                between(1, 1 + u32::from(encoding.needs_pairs(set)))
            }
            Tree::Leaf(Term::Reference { .. }) => between(0, u32::MAX),
            Tree::Leaf(Term::Assertion(_)) | Tree::Look(..) => between(0, 0),
            Tree::Sequence(_) | Tree::Capture(..) => children.fold(between(0, 0), |a, b| {
                between(a.min.saturating_add(b.min), a.max.saturating_add(b.max))
            }),
            Tree::Alternatives(_) => children
                .fold(between(u32::MAX, 0), |a, b| between(a.min.min(b.min), a.max.max(b.max))),
            Tree::Repeat(times, body) => {
                let (once, most) = (body.lengths(encoding), times.max.unwrap_or(u32::MAX));
                between(once.min.saturating_mul(times.min), once.max.saturating_mul(most))
            }
        }
    }

    /// The groups within it. They are numbered in a row.
    pub fn groups(&self) -> Range<u32> {
        let own = if let &Tree::Capture(group, _) = self { group..group + 1 } else { 0..0 };
        let all = self.children().iter().map(Core::groups).chain([own]).filter(|it| !it.is_empty());
        all.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..0)
    }
}

impl<Item> Class<Item> {
    pub fn expand<New>(self, item: &impl Fn(Item) -> Class<New>) -> Class<New> {
        let all = |classes: Vec<Self>| classes.into_iter().map(|it| it.expand(item)).collect();
        match self {
            Class::Item(it) => item(it),
            Class::Union(operands) => Class::Union(all(operands)),
            Class::Intersection(operands) => Class::Intersection(all(operands)),
            Class::Difference(operands) => Class::Difference(all(operands)),
            Class::Complement(operand) => Class::Complement(operand.expand(item).into()),
        }
    }
}
