//! `narrow`: forgets what each set says of the characters that the text cannot hold.
//!
//!     [$£€]   [^$€]   for Latin-1   =>   [$£]   [^$]
//!
//! Most strings have a byte for each character. For those, even `\p{Letter}` is a table of 256 entries.

use crate::ir::{CharSet, Core, Encoding, Term, Tree};

pub fn run(tree: Core, encoding: Encoding) -> Core {
    match tree {
        Tree::Leaf(Term::Character(set)) => Tree::character(narrow(set, encoding.last_character())),
        tree => tree.map_children(|child| run(child, encoding)),
    }
}

/// A negated set stays one, which is easier to read.
fn narrow(set: CharSet, last: u32) -> CharSet {
    let is_negated = set.contains(0) && set.contains(last);
    if is_negated { set.complement().up_to(last).complement() } else { set.up_to(last) }
}
