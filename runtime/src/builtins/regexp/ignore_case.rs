//! The `i` flag without `u` or `v`.
//!
//! A letter matches those that have the same single upper case, and never crosses into ASCII: `ı` is no `i`,
//! and the Kelvin sign no `k`. regress joins more than that. So it gets a pattern that heeds case, with the
//! other cases spelt out.
//!
//! ```text
//! /(a)[b-c]\1/i   =>   /([Aa])[B-BC-Cb-c](?i:\1)/
//! ```

use std::sync::LazyLock;

use regress::Regex;
use rustc_hash::{FxHashMap, FxHashSet};

use super::compile::codes;
use super::pieces::{Group, Piece};

static ASCII: LazyLock<Cases> = LazyLock::new(|| Cases::up_to(0x7f));
static ALL: LazyLock<Cases> = LazyLock::new(|| Cases::up_to(u16::MAX));

/// `None` if a group has flags of its own.
pub fn spell_out_cases(pieces: &[(Piece, &[u32])]) -> Option<Vec<u32>> {
    let mut spelt = Vec::new();
    for &(piece, text) in pieces {
        let cases = if may_pass_ascii(text) { &ALL } else { &ASCII };
        match (piece, text) {
            (Piece::Open(Group::Modified), _) => return None,
            (Piece::Character, &[unit]) => spelt.extend(cases.class_of(unit as u16)),
            (Piece::Character, _) => spelt.extend(cases.widen(&enclose("[", text, "]"))?),
            (Piece::Class, _) => spelt.extend(cases.widen(text)?),
            (Piece::Reference, _) => spelt.extend(enclose("(?i:", text, ")")),
            (Piece::Backslash, _) => spelt.extend(codes(r"\\")),
            _ => spelt.extend(text),
        }
    }
    Some(spelt)
}

/// Sets such as `\S` do not count, since they have every case of what they have.
fn may_pass_ascii(text: &[u32]) -> bool {
    let is_number = |pair: &[u32]| {
        pair[0] == u32::from('\\') && codes("ux23").any(|opening| opening == pair[1])
    };
    text.iter().any(|&code| code > 0x7f) || text.windows(2).any(is_number)
}

fn enclose(before: &str, text: &[u32], after: &str) -> Vec<u32> {
    codes(before).chain(text.iter().copied()).chain(codes(after)).collect()
}

/// The code units that match more than themselves.
struct Cases {
    units: Vec<u16>,
    by_canonical: FxHashMap<u16, Vec<u16>>,
}

impl Cases {
    fn up_to(last: u16) -> Cases {
        let mut by_canonical: FxHashMap<u16, Vec<u16>> = FxHashMap::default();
        for (unit, upper) in (0..=last).map(|unit| (unit, canonicalize(unit))) {
            if unit != upper {
                by_canonical.entry(upper).or_insert_with(|| vec![upper]).push(unit);
            }
        }
        Cases { units: by_canonical.values().flatten().copied().collect(), by_canonical }
    }

    fn class_of(&self, unit: u16) -> Vec<u32> {
        match self.by_canonical.get(&canonicalize(unit)) {
            Some(units) => enclose("[", &Vec::from_iter(units.iter().map(|&it| it.into())), "]"),
            None => vec![unit.into()],
        }
    }

    /// The class, with the other cases of what it lists.
    fn widen(&self, class: &[u32]) -> Option<Vec<u32>> {
        let (opening, inside) = class.split_at(if class[1] == '^'.into() { 2 } else { 1 });
        // What is put before the inside is whole ranges, so that a `-` or `^` there means what it did.
        let positive = enclose("[!-!", inside, "");
        let positive = Regex::from_unicode(positive.into_iter(), regress::Flags::default()).ok()?;
        let found = positive.find_from_ucs2(&self.units, 0);
        let listed: FxHashSet<u16> = found.map(|found| self.units[found.start()]).collect();
        let cases = listed.iter().flat_map(|&unit| &self.by_canonical[&canonicalize(unit)]);
        let ranges = cases.filter(|it| !listed.contains(it)).flat_map(|&it| [it, b'-'.into(), it]);
        Some(opening.iter().copied().chain(ranges.map(u32::from)).chain(inside.to_vec()).collect())
    }
}

fn canonicalize(unit: u16) -> u16 {
    let upper = char::from_u32(unit.into()).map(char::to_uppercase).filter(|it| it.len() == 1);
    let upper = upper.and_then(|mut it| u16::try_from(it.next()?).ok());
    upper.filter(|&upper| upper > 0x7f || unit <= 0x7f).unwrap_or(unit)
}
