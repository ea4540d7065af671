//! Where a match can start. regress tries every position of UTF-16 text, so ruling some out saves most of
//! its work, and keeps `/^…/` from reading a long text to its end.
//!
//! This reads only the outline of a valid pattern. What each atom matches is for regress to say.

use super::compile::compile;
use super::flags::Flags;
use crate::Units;

pub struct Start {
    /// Every alternative opens with a `^` that means the start of the text.
    pub is_anchored: bool,
    /// An escape such as `\1` names no group, and would change its meaning if one were added.
    pub refers_past_last_group: bool,
    /// Which of the units below 256 can open a match. `None` if that is unknown, or a match can be empty.
    openers: Option<[bool; 256]>,
}

impl Start {
    pub fn of(source: &[u32], flags: Flags) -> Start {
        let mut reader = Reader {
            rest: source,
            flags,
            openers: Some(Vec::new()),
            groups: 0,
            references: Vec::new(),
        };
        let whole = reader.alternatives(true);
        Start {
            is_anchored: whole.is_anchored,
            refers_past_last_group: reader.references.contains(&(reader.groups + 1)),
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
    rest: &'a [u32],
    flags: Flags,
    /// The atoms that can open a match, unless one is not understood.
    openers: Option<Vec<&'a [u32]>>,
    groups: u32,
    references: Vec<u32>,
}

impl Reader<'_> {
    fn alternatives(&mut self, is_first: bool) -> Part {
        let mut whole = self.sequence(is_first);
        while self.eat("|") {
            let next = self.sequence(is_first);
            whole.is_anchored &= next.is_anchored;
            whole.may_be_empty |= next.may_be_empty;
        }
        whole
    }

    fn sequence(&mut self, is_first: bool) -> Part {
        let mut whole = ASSERTION;
        while self.peek().is_some_and(|next| next != '|' && next != ')') {
            let term = self.term(is_first && whole.may_be_empty);
            if !self.quantifier_allows_none() {
                whole.is_anchored |= term.is_anchored;
                whole.may_be_empty &= term.may_be_empty;
            }
        }
        whole
    }

    fn term(&mut self, is_first: bool) -> Part {
        let before = self.rest;
        if self.eat("^") {
            return Part { is_anchored: !self.flags.has('m'), ..ASSERTION };
        } else if self.eat("$") || self.eat("\\b") || self.eat("\\B") {
            return ASSERTION;
        } else if self.eat("(") {
            return self.group(is_first);
        }
        let is_understood = match self.next() {
            Some('[') => self.class(),
            Some('\\') => self.escape(),
            _ => true,
        };
        if is_first && is_understood {
            let atom = &before[..before.len() - self.rest.len()];
            self.openers.iter_mut().for_each(|openers| openers.push(atom));
        } else if is_first {
            self.openers = None;
        }
        CHARACTER
    }

    fn group(&mut self, is_first: bool) -> Part {
        let is_lookaround = ["?=", "?!", "?<=", "?<!"].into_iter().any(|opening| self.eat(opening));
        let has_modifiers = !is_lookaround && self.group_opening();
        let inside = self.alternatives(is_first && !is_lookaround);
        self.eat(")");
        if has_modifiers {
            self.openers = None;
        }
        if is_lookaround || has_modifiers { ASSERTION } else { inside }
    }

    /// Returns whether the group has flags of its own, as in `(?i:`.
    fn group_opening(&mut self) -> bool {
        if self.eat("?<") {
            self.skip_past('>');
        } else if self.eat("?") {
            let has_modifiers = self.peek() != Some(':');
            self.skip_past(':');
            return has_modifiers;
        }
        self.groups += 1;
        false
    }

    /// Returns whether the class matches one character, which under `v` it need not.
    fn class(&mut self) -> bool {
        loop {
            match self.next() {
                Some(']') | None => return !self.flags.has('v'),
                Some('[') if self.flags.has('v') => self.class(),
                Some('\\') => self.next().is_some(),
                Some(_) => continue,
            };
        }
    }

    /// Returns whether the escape is sure to match one character, and to end here.
    fn escape(&mut self) -> bool {
        if let Some(number) = self.number() {
            self.references.push(number);
            return false;
        }
        match self.next() {
            Some('p' | 'P' | 'u') if self.flags.is_unicode() && self.peek() == Some('{') => {
                self.skip_past('}');
                !self.flags.has('v')
            }
            Some('u') => self.hexadecimal(4) && !self.flags.is_unicode(),
            Some('x') => self.hexadecimal(2),
            other => !matches!(other, Some('c' | 'k')),
        }
    }

    /// Skips a quantifier, if there is one.
    fn quantifier_allows_none(&mut self) -> bool {
        let before = self.rest;
        let least = match self.next() {
            Some('*' | '?') => Some(0),
            Some('+') => Some(1),
            Some('{') => self.number().filter(|_| {
                self.eat(",").then(|| self.number());
                self.eat("}")
            }),
            _ => None,
        };
        if least.is_some() {
            self.eat("?");
        } else {
            self.rest = before;
        }
        least == Some(0)
    }

    fn number(&mut self) -> Option<u32> {
        let mut number: Option<u32> = None;
        while let Some(digit) = self.peek().and_then(|next| next.to_digit(10)) {
            number = Some(number.unwrap_or(0).saturating_mul(10).saturating_add(digit));
            self.next();
        }
        number
    }

    fn hexadecimal(&mut self, digits: usize) -> bool {
        (0..digits).all(|_| {
            self.peek().is_some_and(|next| next.is_ascii_hexdigit()) && self.next().is_some()
        })
    }

    fn skip_past(&mut self, end: char) {
        while self.next().is_some_and(|next| next != end) {}
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest.iter().copied().take(text.len()).eq(text.bytes().map(u32::from));
        if is_next {
            self.rest = &self.rest[text.len()..];
        }
        is_next
    }

    fn peek(&self) -> Option<char> {
        self.rest.first().map(|&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    fn next(&mut self) -> Option<char> {
        let next = self.peek()?;
        self.rest = &self.rest[1..];
        Some(next)
    }
}
