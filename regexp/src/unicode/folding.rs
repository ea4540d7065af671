//! Which characters are the same under `i`: those that have one canonical form.

use std::sync::LazyLock;

use icu_casemap::CaseMapper;
use icu_properties::CodePointSetData;
use icu_properties::props::ChangesWhenCasemapped;

use crate::ir::CharSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Folding {
    /// Without `u` or `v`: the upper case, if that is one code unit and does not cross into ASCII.
    UpperCase,
    /// Unicode's simple case folding.
    Simple,
}

/// Only for the characters that have a case.
struct Tables {
    /// A character and its canonical form, in order.
    forms: Vec<(u32, u32)>,
    /// The same pairs, turned round.
    members: Vec<(u32, u32)>,
}

impl Folding {
    /// The standard's Canonicalize.
    pub fn canonical(self, character: u32) -> u32 {
        let Some(letter) = char::from_u32(character) else { return character };
        if self == Folding::Simple {
            return CaseMapper::new().simple_fold(letter).into();
        }
        let mut uppers = letter.to_uppercase();
        match (uppers.next(), uppers.next()) {
            (Some(upper), None) if upper <= '\u{ffff}' && upper.is_ascii() == letter.is_ascii() => {
                upper.into()
            }
            _ => character,
        }
    }

    /// Adds every character that is the same as a member.
    pub fn close(self, set: CharSet) -> CharSet {
        let Tables { forms, members } = self.tables();
        let forms = set.ranges().iter().flat_map(|&(first, last)| within(forms, first, last));
        let same = forms.flat_map(|form| within(members, form, form));
        let added = same.filter(|&it| !set.contains(it)).map(|it| (it, it));
        set.ranges().iter().copied().chain(added).collect()
    }

    /// Each character that has a case, in order, with its canonical form.
    pub fn forms(self) -> &'static [(u32, u32)] {
        &self.tables().forms
    }

    fn tables(self) -> &'static Tables {
        static UPPER_CASE: LazyLock<Tables> = LazyLock::new(|| Tables::new(Folding::UpperCase));
        static SIMPLE: LazyLock<Tables> = LazyLock::new(|| Tables::new(Folding::Simple));
        if self == Folding::Simple { &SIMPLE } else { &UPPER_CASE }
    }
}

impl Tables {
    fn new(folding: Folding) -> Tables {
        let cased = CodePointSetData::new::<ChangesWhenCasemapped>().iter_ranges().flatten();
        let forms = Vec::from_iter(cased.map(|it| (it, folding.canonical(it))));
        let mut members = Vec::from_iter(forms.iter().map(|&(member, form)| (form, member)));
        members.sort_unstable();
        Tables { forms, members }
    }
}

/// The values of the keys from `first` to `last`.
fn within(table: &[(u32, u32)], first: u32, last: u32) -> impl Iterator<Item = u32> {
    let rest = &table[table.partition_point(|it| it.0 < first)..];
    rest.iter().take_while(move |it| it.0 <= last).map(|it| it.1)
}
