//! `orient`: turns round each sequence in a lookbehind, which is matched from right to left.
//!
//!     (?<=ab+)c   =>   (?<=b+a)c
//!
//! From here on, the first part of a sequence is the first to be tried.

use crate::ir::{Core, Direction, Oriented, Tree};

pub fn run(mut tree: Core) -> Oriented {
    orient(&mut tree, Direction::Forward);
    Oriented(tree)
}

fn orient(tree: &mut Core, mut direction: Direction) {
    match tree {
        Tree::Look(look, _) => direction = look.direction,
        Tree::Sequence(parts) if direction == Direction::Backward => parts.reverse(),
        _ => {}
    }
    tree.children_mut().iter_mut().for_each(|child| orient(child, direction));
}
