//! A set of characters, as ranges.

use smallvec::{SmallVec, smallvec};

/// The first and last member of each range. They are in order, and no two touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CharSet(SmallVec<[(u32, u32); 2]>);

impl CharSet {
    pub const LAST: u32 = 0x10ffff;

    pub fn range(first: u32, last: u32) -> CharSet {
        CharSet(smallvec![(first, last)])
    }

    pub fn single(character: u32) -> CharSet {
        CharSet::range(character, character)
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn last(&self) -> Option<u32> {
        self.0.last().map(|&(_, last)| last)
    }

    pub fn contains(&self, character: u32) -> bool {
        self.meets(character, character)
    }

    pub fn overlaps(&self, other: &CharSet) -> bool {
        other.0.iter().any(|&(first, last)| self.meets(first, last))
    }

    fn meets(&self, first: u32, last: u32) -> bool {
        self.0.get(self.0.partition_point(|it| it.1 < first)).is_some_and(|it| it.0 <= last)
    }

    pub fn union(&self, other: &CharSet) -> CharSet {
        self.0.iter().chain(&other.0).copied().collect()
    }

    pub fn complement(&self) -> CharSet {
        let firsts = [0].into_iter().chain(self.0.iter().map(|it| it.1 + 1));
        let ends = self.0.iter().map(|it| it.0).chain([CharSet::LAST + 1]);
        let gaps = firsts.zip(ends).filter(|(first, end)| first < end);
        CharSet(gaps.map(|(first, end)| (first, end - 1)).collect())
    }

    pub fn intersection(&self, other: &CharSet) -> CharSet {
        self.complement().union(&other.complement()).complement()
    }

    pub fn difference(&self, other: &CharSet) -> CharSet {
        self.complement().union(other).complement()
    }

    pub fn up_to(mut self, last: u32) -> CharSet {
        self.0.truncate(self.0.partition_point(|it| it.0 <= last));
        self.0.last_mut().into_iter().for_each(|it| it.1 = it.1.min(last));
        self
    }
}

/// From ranges in any order, which may overlap.
impl FromIterator<(u32, u32)> for CharSet {
    fn from_iter<I: IntoIterator<Item = (u32, u32)>>(ranges: I) -> CharSet {
        let mut ranges: SmallVec<[(u32, u32); 2]> = ranges.into_iter().collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        CharSet(ranges)
    }
}
