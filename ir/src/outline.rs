//! The shape of a control-flow graph in a listing, for drawing it.

use std::ops::Range;

use crate::Span;

#[derive(Clone, Debug)]
pub struct Outline {
    /// What the listing calls the function.
    pub name: String,
    pub source: Span,
    /// Each comes before its successors, except along a loop's back edge.
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub struct Block {
    /// Bytes of the listing's text: whole lines.
    pub text: Range<usize>,
    pub is_cold: bool,
    /// Positions in the outline's blocks.
    pub successors: Vec<(usize, Taken)>,
}

/// When control follows an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Taken {
    Always,
    IfTrue,
    IfFalse,
    OnThrow,
}
