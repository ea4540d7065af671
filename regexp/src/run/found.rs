//! Where a match and its groups lie.

use std::ops::Range;

use smallvec::SmallVec;

use crate::ir::program::UNSET;

/// Enough for most patterns.
const INLINE: usize = 16;

/// The machine's registers, which start with the ends of each group. A search fills the caller's: to return them by
/// value would take longer than most matches.
pub struct Match {
    pub(crate) registers: SmallVec<[u32; INLINE]>,
    pub(super) group_count: usize,
}

impl Default for Match {
    #[inline]
    fn default() -> Match {
        Match { registers: SmallVec::from_buf([UNSET; INLINE]), group_count: 0 }
    }
}

impl Match {
    /// In code units, as are the groups.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.registers[0] as usize..self.registers[1] as usize
    }

    /// `None` if there is no such group, or it took no part in the match. Group 0 is the whole.
    #[inline]
    pub fn group(&self, number: usize) -> Option<Range<usize>> {
        self.pairs().get(number).and_then(range)
    }

    #[inline]
    pub fn groups(&self) -> impl ExactSizeIterator<Item = Option<Range<usize>>> {
        self.pairs().iter().map(range)
    }

    #[inline]
    fn pairs(&self) -> &[[u32; 2]] {
        &self.registers.as_chunks().0[..self.group_count]
    }

    /// Afterwards it has at least so many registers, and none is set.
    #[inline]
    pub(crate) fn clear(&mut self, register_count: u32) {
        match self.registers.first_chunk_mut() {
            Some(usual) if register_count as usize <= INLINE => *usual = [UNSET; INLINE],
            _ => {
                self.registers.clear();
                self.registers.resize(register_count as usize, UNSET);
            }
        }
    }
}

#[inline]
fn range(&[start, end]: &[u32; 2]) -> Option<Range<usize>> {
    (end != UNSET).then_some(start as usize..end as usize)
}
