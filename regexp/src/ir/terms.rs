//! The leaves from `apply-flags` on.

use super::{CharSet, Direction, Tree};
use crate::unicode::Folding;

/// Only the way to describe a character changes from pass to pass.
pub enum Term<Character> {
    Character(Character),
    Assertion(Assertion),
    /// The text of a group again. One that has not matched is empty.
    Reference {
        group: u32,
        folding: Option<Folding>,
    },
}

#[derive(Clone, Copy)]
pub enum Assertion {
    /// On that side there is no more text.
    TextEnds(Direction),
    LineEnds(Direction),
    Boundary {
        is_negated: bool,
        folding: Option<Folding>,
    },
}

/// A class, and how it ignores case, if it does.
pub struct Cased<Class>(pub Class, pub Option<Folding>);

/// What a class matches.
#[derive(Clone, Default)]
pub struct Members {
    pub characters: CharSet,
    /// Those of any other length than one. A letter is a set, so that it can have all its cases.
    pub strings: Vec<Vec<CharSet>>,
}

impl From<CharSet> for Members {
    fn from(characters: CharSet) -> Members {
        Members { characters, strings: Vec::new() }
    }
}

impl Members {
    pub fn of_strings(strings: impl IntoIterator<Item = Vec<u32>>) -> Members {
        let (single, other): (Vec<_>, Vec<_>) = strings.into_iter().partition(|it| it.len() == 1);
        let spell = |string: Vec<u32>| string.into_iter().map(CharSet::single).collect();
        Members {
            characters: single.iter().map(|it| (it[0], it[0])).collect(),
            strings: other.into_iter().map(spell).collect(),
        }
    }
}

impl<Character> Tree<Term<Character>> {
    pub fn character(character: Character) -> Self {
        Tree::Leaf(Term::Character(character))
    }

    pub fn expand_characters<New>(
        self,
        character: impl Fn(Character) -> Tree<Term<New>>,
    ) -> Tree<Term<New>> {
        self.expand(&|term| match term {
            Term::Character(it) => character(it),
            Term::Assertion(it) => Tree::Leaf(Term::Assertion(it)),
            Term::Reference { group, folding } => Tree::Leaf(Term::Reference { group, folding }),
        })
    }
}
