//! `localeCompare`: Unicode's collation in small, enough to order Latin text as a dictionary does.
//!
//! Letters decide first, then accents, then case. Other scripts follow Latin, in code point order.

use std::cmp::Ordering;

use icu_normalizer::DecomposingNormalizerBorrowed;
use smallvec::SmallVec;

use super::this_string;
use crate::builtins::locale_options::{option, text_option};
use crate::{Args, Item, JsResult, Units, Vm};

/// What comes before the digits, in order.
const PUNCTUATION: &str =
    "\t\n\x0b\x0c\r _-–—,;:!¡?¿.·'‘’\"“”«»()[]{}§¶@*/\\&#%`´^°©®+±÷×<=>¬|¦~¤¢$£¥€";
/// The common combining accents, in order, and the stroke of `ø`.
const ACCENTS: &str = "\u{301}\u{300}\u{306}\u{302}\u{30c}\u{30a}\u{308}\u{30b}\u{303}\u{307}\u{338}\u{327}\u{328}\u{304}";

pub fn locale_compare(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (left, right) = (this_string(vm, args)?, vm.to_flat_string(args[0])?);
    let is_numeric = option(vm, args[2], "numeric")?.is_some_and(Item::is_truthy);
    let (minds_accents, minds_case) = match text_option(vm, args[2], "sensitivity")?.as_deref() {
        None | Some("variant") => (true, true),
        Some("accent") => (true, false),
        Some("case") => (false, true),
        Some("base") => (false, false),
        Some(other) => return vm.throw_range_error(format!("Unsupported sensitivity: {other}")),
    };
    let (left, right) = (SortKey::new(left.units()), SortKey::new(right.units()));
    let by_letters = if is_numeric {
        compare_with_numbers(&left.letters, &right.letters)
    } else {
        left.letters.cmp(&right.letters)
    };
    let order = by_letters
        .then_with(|| if minds_accents { left.compare_accents(&right) } else { Ordering::Equal })
        .then_with(|| if minds_case { left.compare_capitals(&right) } else { Ordering::Equal });
    Ok(Item::int(order as i32))
}

#[derive(Default)]
struct SortKey {
    letters: SmallVec<[u32; 32]>,
    /// Accents and capitals, each after how many letters it comes. Digits do not count.
    accents: Vec<(usize, u32)>,
    capitals: SmallVec<[usize; 8]>,
    counted: usize,
}

impl SortKey {
    fn new(text: Units) -> SortKey {
        let mut key = SortKey::default();
        match text {
            Units::Latin1(text) if text.is_ascii() => {
                text.iter()
                    .for_each(|&unit| key.push_letter(unit.into(), unit.is_ascii_uppercase()));
            }
            _ => DecomposingNormalizerBorrowed::new_nfd()
                .normalize_iter(text.chars().map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)))
                .for_each(|character| key.push(character)),
        }
        key
    }

    fn push(&mut self, character: char) {
        for lower in character.to_lowercase() {
            let spelling = match lower {
                '\u{300}'..='\u{36f}' => return self.push_accent(lower),
                'ß' => "ss",
                'æ' => "ae",
                'œ' => "oe",
                'ø' => "o",
                'ł' => "l",
                'đ' | 'ð' => "d",
                _ => return self.push_letter(lower, lower != character),
            };
            spelling.chars().for_each(|letter| self.push_letter(letter, lower != character));
            self.push_accent('\u{338}');
        }
    }

    fn push_accent(&mut self, accent: char) {
        self.accents.push((self.counted, place_in(ACCENTS, accent)));
    }

    #[inline]
    fn push_letter(&mut self, letter: char, is_capital: bool) {
        let weight = match letter {
            '0'..='9' | 'a'..='z' | 'A'..='Z' => AFTER_LISTED + letter.to_ascii_lowercase() as u32,
            _ if letter.is_control() && !letter.is_whitespace() => return,
            _ => place_in(PUNCTUATION, letter),
        };
        self.capitals.extend(is_capital.then_some(self.counted));
        self.counted += usize::from(!letter.is_ascii_digit());
        self.letters.push(weight);
    }

    /// The text with the earlier accent comes later.
    fn compare_accents(&self, other: &SortKey) -> Ordering {
        let rank = |&(place, accent): &(usize, u32)| (usize::MAX - place, accent);
        self.accents.iter().map(rank).cmp(other.accents.iter().map(rank))
    }

    /// So does the text with the earlier capital.
    fn compare_capitals(&self, other: &SortKey) -> Ordering {
        let rank = |&place: &usize| usize::MAX - place;
        self.capitals.iter().map(rank).cmp(other.capitals.iter().map(rank))
    }
}

/// Added to a code point, it gives a weight above those of the characters in a list.
const AFTER_LISTED: u32 = 256;
const ZERO: u32 = AFTER_LISTED + '0' as u32;

fn place_in(list: &str, character: char) -> u32 {
    list.find(character).map_or(AFTER_LISTED + character as u32, |place| place as u32)
}

/// Runs of digits compare by their value.
fn compare_with_numbers(left: &[u32], right: &[u32]) -> Ordering {
    fn pieces(letters: &[u32]) -> impl Iterator<Item = (u32, usize, &[u32])> {
        let is_digit = |weight: &u32| (ZERO..ZERO + 10).contains(weight);
        letters.chunk_by(move |one, next| is_digit(one) && is_digit(next)).map(move |piece| {
            let zeros = piece.iter().take_while(|&&weight| weight == ZERO).count();
            let first = if is_digit(&piece[0]) { ZERO } else { piece[0] };
            (first, piece.len() - zeros, &piece[zeros..])
        })
    }
    pieces(left).cmp(pieces(right))
}
