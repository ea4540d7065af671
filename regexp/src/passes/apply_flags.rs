//! `apply-flags`: gives each leaf the meaning that the flags around it give it, and numbers the named references.
//!
//!     ^a(?-i:b)  with m and i   =>   start of line, a/i, b
//!
//! Of the groups that have one name at most one has matched, and a reference to any other is empty. So a named
//! reference is one to each of them in turn.

use rustc_hash::FxHashMap;

use crate::Flags;
use crate::ir::syntax::{Item, Written};
use crate::ir::{Assertion, Cased, Class, Direction, Parsed, Resolved, Term, Tree};
use crate::unicode::{self, Folding};

type Names<'p> = FxHashMap<&'p str, &'p [u32]>;

pub fn run(parsed: &Parsed, flags: Flags) -> Resolved {
    let names = parsed.names.iter().map(|it| (&*it.name, &*it.groups)).collect();
    apply(&parsed.tree, flags, &names)
}

fn apply(tree: &Tree<Written>, flags: Flags, names: &Names) -> Resolved {
    let within = |tree: &Tree<Written>| apply(tree, flags, names);
    match tree {
        Tree::Leaf(written) => leaf(written, flags, names),
        Tree::Sequence(parts) => Tree::Sequence(parts.iter().map(within).collect()),
        Tree::Alternatives(arms) => Tree::Alternatives(arms.iter().map(within).collect()),
        Tree::Capture(group, body) => Tree::Capture(*group, within(body).into()),
        Tree::Look(look, body) => Tree::Look(*look, within(body).into()),
        Tree::Repeat(times, body) => Tree::Repeat(*times, within(body).into()),
    }
}

fn leaf(written: &Written, flags: Flags, names: &Names) -> Resolved {
    let folding = if flags.is_unicode() { Folding::Simple } else { Folding::UpperCase };
    let folding = flags.has('i').then_some(folding);
    let ends = if flags.has('m') { Assertion::LineEnds } else { Assertion::TextEnds };
    let assertion = |it| Tree::Leaf(Term::Assertion(it));
    let reference = |&group: &u32| Tree::Leaf(Term::Reference { group, folding });
    match written {
        Written::Class(class) => Tree::character(Cased(class.clone(), folding)),
        Written::Dot => Tree::character(Cased(dot(flags), None)),
        Written::Caret => assertion(ends(Direction::Backward)),
        Written::Dollar => assertion(ends(Direction::Forward)),
        &Written::Boundary { is_negated } => assertion(Assertion::Boundary { is_negated, folding }),
        Written::Reference(group) => reference(group),
        Written::NamedReference(name) => {
            Tree::sequence(names[&**name].iter().map(reference).collect())
        }
        Written::Modified { added, removed, body } => {
            apply(body, flags.modified(*added, *removed), names)
        }
    }
}

fn dot(flags: Flags) -> Class<Item> {
    let excluded = if flags.has('s') { Default::default() } else { unicode::line_terminators() };
    let characters = excluded.ranges().iter().flat_map(|it| it.0..=it.1).map(Class::character);
    Class::Complement(Class::Union(characters.collect()).into())
}
