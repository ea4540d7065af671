//! What the standard takes from Unicode, and the sets that it names itself.

mod emoji;
mod folding;
mod property;

use icu_properties::CodePointSetData;
use icu_properties::props::{IdContinue, IdStart};

pub use self::folding::Folding;
pub use self::property::Property;
use crate::ir::CharSet;

pub fn digits() -> CharSet {
    set(&[('0', '9')])
}

/// Under `i` with `u` or `v` it also has the long s and the Kelvin sign, which fold to ASCII.
pub fn word(folding: Option<Folding>) -> CharSet {
    let word = set(&[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')]);
    if folding == Some(Folding::Simple) { Folding::Simple.close(word) } else { word }
}

pub fn line_terminators() -> CharSet {
    set(&[('\n', '\n'), ('\r', '\r'), ('\u{2028}', '\u{2029}')])
}

pub fn spaces() -> CharSet {
    let single = " \u{a0}\u{1680}\u{202f}\u{205f}\u{3000}\u{feff}".chars().map(|it| (it, it));
    let ranges = [('\t', '\r'), ('\u{2000}', '\u{200a}'), ('\u{2028}', '\u{2029}')];
    single.chain(ranges).map(|(first, last)| (first.into(), last.into())).collect()
}

pub fn may_start_name(character: char) -> bool {
    matches!(character, '$' | '_') || CodePointSetData::new::<IdStart>().contains(character)
}

pub fn may_continue_name(character: char) -> bool {
    matches!(character, '$' | '\u{200c}' | '\u{200d}')
        || CodePointSetData::new::<IdContinue>().contains(character)
}

/// The character that two code units spell, if they are a pair of surrogates.
#[inline]
pub fn join_pair(lead: u32, trail: u32) -> Option<u32> {
    let is_pair = (0xd800..0xdc00).contains(&lead) && (0xdc00..0xe000).contains(&trail);
    is_pair.then(|| 0x10000 + ((lead - 0xd800) << 10) + (trail - 0xdc00))
}

fn set(ranges: &[(char, char)]) -> CharSet {
    ranges.iter().map(|&(first, last)| (first.into(), last.into())).collect()
}
