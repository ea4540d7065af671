//! The text that is searched, and how a character is read from it.

use crate::ir::Direction;
use crate::ir::program::Reading;
use crate::unicode::join_pair;

/// It must be shorter than 2³¹ code units.
#[derive(Clone, Copy)]
pub enum Text<'t> {
    Latin1(&'t [u8]),
    Wide(&'t [u16]),
}

pub trait Unit: Copy + Into<u32> {
    fn as_bytes(text: &[Self]) -> Option<&[u8]>;
}

impl Unit for u8 {
    fn as_bytes(text: &[u8]) -> Option<&[u8]> {
        Some(text)
    }
}

impl Unit for u16 {
    fn as_bytes(_: &[u16]) -> Option<&[u8]> {
        None
    }
}

#[inline(always)]
pub fn unit<U: Unit>(text: &[U], at: usize) -> Option<u32> {
    text.get(at).map(|&it| it.into())
}

/// The character that is met from a position, and the position past it.
#[inline(always)]
pub fn read<U: Unit>(text: &[U], at: usize, reading: Reading) -> Option<(u32, usize)> {
    let pair = |first: usize| reading.reads_pairs.then(|| pair_at(text, first))?;
    Some(match reading.direction {
        Direction::Forward => match pair(at) {
            Some(character) => (character, at + 2),
            None => (unit(text, at)?, at + 1),
        },
        Direction::Backward => match pair(at.wrapping_sub(2)) {
            Some(character) => (character, at - 2),
            None => (unit(text, at.checked_sub(1)?)?, at - 1),
        },
    })
}

#[inline(always)]
pub fn pair_at<U: Unit>(text: &[U], at: usize) -> Option<u32> {
    join_pair(unit(text, at)?, unit(text, at + 1)?)
}
