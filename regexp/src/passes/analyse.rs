//! `analyse`: finds what is true of every match, so that a search can pass over the places where none can start.
//!
//!     (?:cat|cow)s?$   =>   length: 3 to 4, anchored at the end, prefix: c [ao] [tw]

use crate::ir::{
    Analysed, Assertion, CharSet, Core, Direction, Encoding, Facts, Lookahead, Oriented, Term, Tree,
};

/// A bit for each of the first few offsets into a match. Later ones are shifted out.
type Offsets = u8;

pub fn run(Oriented(tree): Oriented, encoding: Encoding) -> Analysed {
    let lengths = tree.lengths(encoding);
    let mut prefix = Prefix { bytes: Default::default(), encoding };
    prefix.note(&tree, 1);
    let facts = Facts {
        lengths,
        is_at_start: is_anchored(&tree, Direction::Backward),
        is_at_end: is_anchored(&tree, Direction::Forward),
        prefix: prefix.bytes.into_iter().take(lengths.min as usize).collect(),
    };
    Analysed { tree, facts }
}

/// If any part of a match touches an end of the text, the whole match does.
fn is_anchored(tree: &Core, side: Direction) -> bool {
    let mut children = tree.children().iter().map(|child| is_anchored(child, side));
    match tree {
        Tree::Leaf(Term::Assertion(Assertion::TextEnds(end))) => *end == side,
        Tree::Leaf(_) | Tree::Look(..) => false,
        Tree::Sequence(_) | Tree::Capture(..) => children.any(|it| it),
        Tree::Alternatives(_) => children.all(|it| it),
        Tree::Repeat(times, body) => times.min > 0 && is_anchored(body, side),
    }
}

struct Prefix {
    bytes: [Lookahead; Offsets::BITS as usize],
    encoding: Encoding,
}

impl Prefix {
    /// Takes the offsets at which the tree may start, and gives those at which it may end.
    fn note(&mut self, tree: &Core, starts: Offsets) -> Offsets {
        let (any_byte, onwards) = (Lookahead::range(0, 0xff), starts | starts.wrapping_neg());
        match tree {
            _ if starts == 0 => 0,
            Tree::Leaf(Term::Character(set)) if self.encoding.needs_pairs(set) => {
                self.admit(any_byte, starts | starts << 1);
                starts << 1 | starts << 2
            }
            Tree::Leaf(Term::Character(set)) => {
                let possible = set.clone().up_to(self.encoding.last_character());
                self.admit(low_bytes(&possible), starts) << 1
            }
            Tree::Leaf(Term::Reference { .. }) => self.admit(any_byte, onwards),
            Tree::Leaf(Term::Assertion(_)) | Tree::Look(..) => starts,
            Tree::Sequence(_) | Tree::Capture(..) => {
                tree.children().iter().fold(starts, |starts, part| self.note(part, starts))
            }
            Tree::Alternatives(arms) => {
                arms.iter().fold(0, |ends, arm| ends | self.note(arm, starts))
            }
            // A character's repeats are followed one by one. A longer body may start anywhere from here on.
            Tree::Repeat(times, body) if matches!(**body, Tree::Leaf(Term::Character(_))) => {
                let (mut ends, mut next) = (0, starts);
                for count in 0..times.max.unwrap_or(u32::MAX).min(Offsets::BITS) {
                    ends |= if count >= times.min { next } else { 0 };
                    next = self.note(body, next);
                }
                ends | next
            }
            Tree::Repeat(times, body) => {
                let ends = self.note(body, if times.max == Some(1) { starts } else { onwards });
                if times.min == 0 { starts | ends } else { ends }
            }
        }
    }

    fn admit(&mut self, bytes: Lookahead, offsets: Offsets) -> Offsets {
        let admitted = self.bytes.iter_mut().zip(0..).filter(|(_, bit)| offsets >> bit & 1 != 0);
        admitted.for_each(|(known, _)| *known = *known | bytes);
        offsets
    }
}

fn low_bytes(set: &CharSet) -> Lookahead {
    set.ranges().iter().fold(Lookahead::NOTHING, |bytes, &(first, last)| match last - first {
        0xff.. => Lookahead::range(0, 0xff),
        _ if first % 256 <= last % 256 => bytes | Lookahead::range(first % 256, last % 256),
        _ => bytes | Lookahead::range(first % 256, 0xff) | Lookahead::range(0, last % 256),
    })
}
