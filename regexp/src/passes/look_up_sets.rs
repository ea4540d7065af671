//! `look-up-sets`: lists the members of each set that goes by a name.
//!
//!     \d   \p{ASCII_Hex_Digit}   =>   [0-9]   [0-9A-Fa-f]

use crate::ir::syntax::{Item, NamedSet};
use crate::ir::{Cased, CharSet, Class, Listed, Members, Resolved, Tree};
use crate::unicode::Folding;
use crate::{Flags, unicode};

pub fn run(tree: Resolved, flags: Flags) -> Listed {
    tree.expand_characters(|Cased(class, folding)| {
        Tree::character(Cased(class.expand(&|item| look_up(item, flags, folding)), folding))
    })
}

fn look_up(item: Item, flags: Flags, folding: Option<Folding>) -> Class<Members> {
    let (set, is_negated) = match item {
        Item::Range(first, last) => return Class::Item(CharSet::range(first, last).into()),
        Item::String(string) => return Class::Item(Members::of_strings([string])),
        Item::Named { set, is_negated } => (set, is_negated),
    };
    let members: Members = match set {
        NamedSet::Digit => unicode::digits().into(),
        NamedSet::Space => unicode::spaces().into(),
        NamedSet::Word => unicode::word(folding).into(),
        NamedSet::Property(property) => property.members(),
    };
    match is_negated {
        false => Class::Item(members),
        // `\P{Lu}` under `i` differs: `v` takes the complement after case is folded, and `u` before.
        true if flags.has('v') => Class::Complement(Class::Item(members).into()),
        true => Class::Item(members.characters.complement().into()),
    }
}
