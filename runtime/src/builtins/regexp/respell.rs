//! Pieces of a pattern that regress gets wrong, in a spelling that it gets right.

use super::compile::codes;
use super::flags::Flags;
use super::pieces::{Group, Piece};

/// Under `iu` the long `ſ` and the Kelvin sign fold to letters, so `\W` leaves them out.
const NOT_WORD: &str = r"\0-\x2f\x3a-\x40\x5b-\x5e\x60\x7b-\u017e\u0180-\u2129\u212b-\u{10ffff}";

pub fn respell(pieces: &[(Piece, &[u32])], flags: Flags) -> Vec<u32> {
    let mut spelt = Vec::new();
    // For each group that is open, the references that name it.
    let mut open: Vec<Vec<Vec<u32>>> = Vec::new();
    let mut numbers = (1..).map(|number: u32| codes(&format!("\\{number}")).collect());
    for &(piece, text) in pieces {
        match piece {
            Piece::Open(Group::Numbered) => open.push(Vec::from_iter(numbers.next())),
            Piece::Open(Group::Named) => {
                let by_name = codes(r"\k").chain(text[2..].iter().copied()).collect();
                open.push(numbers.next().into_iter().chain([by_name]).collect());
            }
            Piece::Open(_) => open.push(Vec::new()),
            Piece::Close => _ = open.pop(),
            _ => {}
        }
        match piece {
            // A group has captured nothing while it is open, but regress remembers an earlier try.
            Piece::Reference if open.iter().flatten().any(|it| it == text) => {
                spelt.extend(codes("(?:)"));
            }
            // Under `v` case is folded before the complement is taken.
            Piece::Set if flags.has('v') && text.get(1) == Some(&'P'.into()) => {
                spelt.extend(codes(r"[^\p").chain(text[2..].iter().copied()).chain(codes("]")));
            }
            Piece::Class => class(text, flags, &mut spelt),
            _ => spelt.extend(text),
        }
    }
    spelt
}

fn class(mut text: &[u32], flags: Flags, spelt: &mut Vec<u32>) {
    while let Some(&first) = text.first() {
        let escaped = text.get(1).filter(|_| first == '\\'.into());
        let (atom, rest) = text.split_at(1 + escaped.iter().count());
        match escaped.and_then(|&code| char::from_u32(code)) {
            Some('b') if flags.has('v') => spelt.extend(codes(r"\x08")),
            Some('W') if flags.has('i') && flags.has('u') => spelt.extend(codes(NOT_WORD)),
            Some('W') if flags.has('i') && flags.has('v') => {
                spelt.extend(codes(&format!("[{NOT_WORD}]")));
            }
            _ => spelt.extend(atom),
        }
        text = rest;
    }
}
