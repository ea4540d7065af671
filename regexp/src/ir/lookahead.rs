//! What may come next in the text, coarsely enough to be a few words of bits.

use std::ops::{BitAnd, BitOr};

use super::CharSet;

/// A set of symbols: each code unit below 256, one symbol for all the others, and one for the end of the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lookahead([u64; 5]);

impl Lookahead {
    pub const HIGH: u32 = 256;
    pub const END: u32 = 257;
    pub const SYMBOLS: usize = 258;

    pub const NOTHING: Lookahead = Lookahead([0; 5]);
    pub const ANYTHING: Lookahead = Lookahead([!0, !0, !0, !0, 0b11]);

    /// What the characters of the set start with.
    pub fn of(set: &CharSet) -> Lookahead {
        let symbols = |&(first, last): &(u32, u32)| {
            Lookahead::range(first.min(Lookahead::HIGH), last.min(Lookahead::HIGH))
        };
        set.ranges().iter().map(symbols).fold(Lookahead::NOTHING, BitOr::bitor)
    }

    pub fn range(first: u32, last: u32) -> Lookahead {
        let below = |end: u32, word: usize| match end.saturating_sub(64 * word as u32) {
            count @ 0..64 => (1 << count) - 1,
            _ => !0,
        };
        Lookahead(std::array::from_fn(|word| below(last + 1, word) & !below(first, word)))
    }

    /// The symbol for the text at a position.
    #[inline]
    pub fn symbol(unit: Option<u32>) -> u32 {
        unit.map_or(Lookahead::END, |unit| unit.min(Lookahead::HIGH))
    }

    #[inline]
    pub fn has(&self, symbol: u32) -> bool {
        self.0[symbol as usize / 64] >> (symbol % 64) & 1 != 0
    }

    pub fn symbols(self) -> impl Iterator<Item = u32> {
        self.0.into_iter().zip((0..).step_by(64)).flat_map(|(word, base)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| base + rest.trailing_zeros())
        })
    }

    /// The code units that it admits.
    pub fn units(self) -> CharSet {
        let units = self.symbols().filter(|&it| it != Lookahead::END);
        units.map(|it| (it, if it == Lookahead::HIGH { CharSet::LAST } else { it })).collect()
    }
}

impl BitOr for Lookahead {
    type Output = Lookahead;

    fn bitor(self, other: Lookahead) -> Lookahead {
        Lookahead(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}

impl BitAnd for Lookahead {
    type Output = Lookahead;

    fn bitand(self, other: Lookahead) -> Lookahead {
        Lookahead(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}
