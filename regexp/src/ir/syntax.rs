//! The leaves that `parse` gives: each says what was written, and not yet what that means.

use super::{Class, Tree};
use crate::Flags;
use crate::unicode::Property;

pub enum Written {
    /// Also a character or an escape on its own.
    Class(Class<Item>),
    Dot,
    Caret,
    Dollar,
    Boundary {
        is_negated: bool,
    },
    Reference(u32),
    NamedReference(String),
    /// `(?i-s:…)`
    Modified {
        added: Flags,
        removed: Flags,
        body: Box<Tree<Written>>,
    },
}

#[derive(Clone)]
pub enum Item {
    Range(u32, u32),
    /// One string of a `\q{…}`.
    String(Vec<u32>),
    Named {
        set: NamedSet,
        is_negated: bool,
    },
}

#[derive(Clone)]
pub enum NamedSet {
    Digit,
    Space,
    Word,
    Property(Box<Property>),
}

impl Class<Item> {
    pub fn character(character: u32) -> Self {
        Class::Item(Item::Range(character, character))
    }
}
