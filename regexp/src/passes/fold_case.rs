//! `fold-case`: gives each set that ignores case all the cases of its members.
//!
//!     k/i   [^a-c]/i   =>   [Kk]   [^[A-Ca-c]]
//!
//! It must come before the operators of a class are worked out. The complement of `a` has `A`, and to fold that would
//! bring `a` back.

use crate::ir::{Cased, Class, Folded, Listed, Members, Tree};
use crate::unicode::Folding;

pub fn run(tree: Listed) -> Folded {
    tree.expand_characters(|Cased(class, folding)| match folding {
        Some(folding) => Tree::character(class.expand(&|it| Class::Item(fold(it, folding)))),
        None => Tree::character(class),
    })
}

fn fold(Members { characters, strings }: Members, folding: Folding) -> Members {
    let fold_string = |letters: Vec<_>| letters.into_iter().map(|it| folding.close(it)).collect();
    Members {
        characters: folding.close(characters),
        strings: strings.into_iter().map(fold_string).collect(),
    }
}
