//! Where a match can start. regress tries every position of UTF-16 text, so ruling some out saves most of
//! its work, and keeps `/^…/` from reading a long text to its end.

use super::compile::{codes, compile};
use super::flags::Flags;
use super::pieces::{Group, Piece, pieces};
use crate::Units;

pub struct Start {
    /// Every alternative opens with a `^` that means the start of the text.
    pub is_anchored: bool,
    /// An escape such as `\1` names no group, and might change its meaning if one were added.
    pub refers_past_last_group: bool,
    /// Which of the units below 256 can open a match. `None` if that is unknown, or a match can be empty.
    pub openers: Option<[bool; 256]>,
}

impl Start {
    pub fn of(source: &[u32], flags: Flags) -> Start {
        let pieces = pieces(source, flags);
        let mut reader = Reader { rest: &pieces, flags, openers: Some(Vec::new()) };
        let whole = reader.alternatives(true);
        Start {
            is_anchored: whole.is_anchored,
            refers_past_last_group: pieces.iter().any(|(piece, text)| {
                *piece == Piece::Character && codes("123456789").any(|it| text.get(1) == Some(&it))
            }),
            openers: reader
                .openers
                .filter(|_| !whole.may_be_empty)
                .and_then(|atoms| matched_by(atoms, flags)),
        }
    }

    /// The first position from `from` on that is not ruled out.
    #[inline]
    pub fn first_candidate(&self, text: Units, from: usize, is_sticky: bool) -> Option<usize> {
        if self.is_anchored && from > 0 {
            return None;
        }
        let Some(openers) = &self.openers else { return Some(from) };
        let end = if is_sticky || self.is_anchored { text.len().min(from + 1) } else { text.len() };
        let skipped = match text.slice(from..end) {
            Units::Latin1(units) => units.iter().position(|&unit| openers[usize::from(unit)]),
            Units::Wide(units) => {
                units.iter().position(|&unit| openers.get(usize::from(unit)) != Some(&false))
            }
        };
        Some(from + skipped?)
    }
}

/// The units below 256 that any of the atoms matches.
fn matched_by(mut atoms: Vec<&[u32]>, flags: Flags) -> Option<[bool; 256]> {
    atoms.sort_unstable();
    atoms.dedup();
    let regex = compile(&atoms.join(&u32::from('|')), flags).ok()?;
    let mut is_matched = [false; 256];
    let units: [u16; 256] = std::array::from_fn(|unit| unit as u16);
    for found in regex.find_from_ucs2(&units, 0) {
        is_matched[found.range].fill(true);
    }
    Some(is_matched)
}

/// What is known of a part of a pattern.
#[derive(Clone, Copy)]
struct Part {
    is_anchored: bool,
    may_be_empty: bool,
}

const ASSERTION: Part = Part { is_anchored: false, may_be_empty: true };
const CHARACTER: Part = Part { is_anchored: false, may_be_empty: false };

/// In its methods, `is_first` says that a match may have consumed nothing so far.
struct Reader<'a> {
    rest: &'a [(Piece, &'a [u32])],
    flags: Flags,
    /// The atoms that can open a match, unless one is not understood.
    openers: Option<Vec<&'a [u32]>>,
}

impl Reader<'_> {
    fn alternatives(&mut self, is_first: bool) -> Part {
        let mut whole = self.sequence(is_first);
        while self.eat(Piece::Bar) {
            let next = self.sequence(is_first);
            whole.is_anchored &= next.is_anchored;
            whole.may_be_empty |= next.may_be_empty;
        }
        whole
    }

    fn sequence(&mut self, is_first: bool) -> Part {
        let mut whole = ASSERTION;
        while let Some(term) = self.term(is_first && whole.may_be_empty) {
            if !self.eat(Piece::Quantifier { allows_none: true }) {
                self.eat(Piece::Quantifier { allows_none: false });
                whole.is_anchored |= term.is_anchored;
                whole.may_be_empty &= term.may_be_empty;
            }
        }
        whole
    }

    fn term(&mut self, is_first: bool) -> Option<Part> {
        let ends_sequence = |piece| matches!(piece, Piece::Bar | Piece::Close);
        let &(piece, text) = self.rest.first().filter(|(piece, _)| !ends_sequence(*piece))?;
        self.rest = &self.rest[1..];
        let is_one_character = match piece {
            Piece::Caret => return Some(Part { is_anchored: !self.flags.has('m'), ..ASSERTION }),
            Piece::Boundary => return Some(ASSERTION),
            Piece::Open(group) => return Some(self.group(group, is_first)),
            Piece::Character => true,
            // Under `v` these can hold strings.
            Piece::Set | Piece::Class => !self.flags.has('v'),
            _ => false,
        };
        if is_first && is_one_character {
            self.openers.iter_mut().for_each(|openers| openers.push(text));
        } else if is_first {
            self.openers = None;
        }
        Some(CHARACTER)
    }

    fn group(&mut self, group: Group, is_first: bool) -> Part {
        let inside = self.alternatives(is_first && group != Group::Lookaround);
        self.eat(Piece::Close);
        match group {
            Group::Numbered | Group::Named | Group::Plain => inside,
            Group::Lookaround => ASSERTION,
            Group::Modified => {
                self.openers = None;
                ASSERTION
            }
        }
    }

    fn eat(&mut self, piece: Piece) -> bool {
        let is_next = self.rest.first().is_some_and(|(next, _)| *next == piece);
        self.rest = &self.rest[usize::from(is_next)..];
        is_next
    }
}
