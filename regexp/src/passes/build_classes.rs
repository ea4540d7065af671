//! `build-classes`: works out the operators of each class. Its strings become alternatives, the longest first.
//!
//!     [[a-z]--[aeiou]]   =>   [b-df-hj-np-tv-z]
//!     [a\q{ch|sch}]      =>   sch | ch | a

use std::cmp::Reverse;

use crate::ir::{CharSet, Class, Core, Folded, Members, Tree};

pub fn run(tree: Folded) -> Core {
    tree.expand_characters(|class| {
        let Members { characters, mut strings } = evaluate(class);
        if strings.is_empty() {
            return Tree::character(characters);
        }
        strings.extend((!characters.is_empty()).then(|| vec![characters]));
        strings.sort_by_key(|string| Reverse(string.len()));
        let spell = |it: Vec<_>| Tree::sequence(it.into_iter().map(Tree::character).collect());
        Tree::alternatives(strings.into_iter().map(spell).collect())
    })
}

/// The strings come out in order, and each once.
fn evaluate(class: Class<Members>) -> Members {
    match class {
        Class::Item(members) => sorted(members),
        Class::Union(operands) => {
            let operands = Vec::from_iter(operands.into_iter().map(evaluate));
            let ranges = operands.iter().flat_map(|it| it.characters.ranges());
            let characters = ranges.copied().collect();
            let strings = operands.into_iter().flat_map(|it| it.strings).collect();
            sorted(Members { characters, strings })
        }
        Class::Intersection(operands) => whittle(operands, CharSet::intersection, true),
        Class::Difference(operands) => whittle(operands, CharSet::difference, false),
        Class::Complement(operand) => evaluate(*operand).characters.complement().into(),
    }
}

/// Cuts the first operand down by each of the others.
fn whittle(
    operands: Vec<Class<Members>>,
    operator: fn(&CharSet, &CharSet) -> CharSet,
    keeps_shared: bool,
) -> Members {
    let step = |mut kept: Members, other: Members| {
        kept.strings.retain(|it| other.strings.binary_search(it).is_ok() == keeps_shared);
        Members { characters: operator(&kept.characters, &other.characters), ..kept }
    };
    operands.into_iter().map(evaluate).reduce(step).unwrap_or_default()
}

fn sorted(mut members: Members) -> Members {
    members.strings.sort_unstable();
    members.strings.dedup();
    members
}
