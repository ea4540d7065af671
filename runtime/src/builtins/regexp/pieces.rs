//! Cuts a valid pattern into its pieces. What each of them matches is for regress to say.

use super::flags::Flags;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Piece {
    /// As itself or as an escape.
    Character,
    /// A `\` that escapes nothing, as in `\c1`.
    Backslash,
    /// `.`, `\d` or the like.
    Set,
    /// In brackets.
    Class,
    Reference,
    Caret,
    /// `$`, `\b` or `\B`.
    Boundary,
    Quantifier {
        allows_none: bool,
    },
    Bar,
    Open(Group),
    Close,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Numbered,
    Named,
    Plain,
    Lookaround,
    /// With flags of its own, as in `(?i:`.
    Modified,
}

/// Each piece, with its text.
pub fn pieces(source: &[u32], flags: Flags) -> Vec<(Piece, &[u32])> {
    // Whether `\2` and `\k` are references depends on the groups, which may come later.
    let draft = Reader { rest: source, flags, captures: 0, has_names: false }.all();
    let count = |group| draft.iter().filter(|(piece, _)| *piece == Piece::Open(group)).count();
    let (numbered, named) = (count(Group::Numbered), count(Group::Named));
    Reader { rest: source, flags, captures: numbered + named, has_names: named > 0 }.all()
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    rest: &'a [u32],
    flags: Flags,
    captures: usize,
    has_names: bool,
}

impl<'a> Reader<'a> {
    fn all(mut self) -> Vec<(Piece, &'a [u32])> {
        let next = || {
            let before = self.rest;
            let piece = self.piece()?;
            Some((piece, &before[..before.len() - self.rest.len()]))
        };
        std::iter::from_fn(next).collect()
    }

    fn piece(&mut self) -> Option<Piece> {
        if let Some(least) = self.attempt(Reader::least_repeats) {
            self.eat("?");
            return Some(Piece::Quantifier { allows_none: least == 0 });
        }
        Some(match self.next()? {
            '^' => Piece::Caret,
            '$' => Piece::Boundary,
            '.' => Piece::Set,
            '|' => Piece::Bar,
            '(' => Piece::Open(self.group()),
            ')' => Piece::Close,
            '[' => self.class(),
            '\\' => self.escape(),
            _ => Piece::Character,
        })
    }

    fn least_repeats(&mut self) -> Option<usize> {
        match self.next()? {
            '*' | '?' => Some(0),
            '+' => Some(1),
            '{' => self.number().filter(|_| {
                self.eat(",").then(|| self.number());
                self.eat("}")
            }),
            _ => None,
        }
    }

    fn group(&mut self) -> Group {
        if ["?=", "?!", "?<=", "?<!"].into_iter().any(|opening| self.eat(opening)) {
            Group::Lookaround
        } else if self.eat("?:") {
            Group::Plain
        } else if self.eat("?<") {
            self.skip_past('>');
            Group::Named
        } else if self.eat("?") {
            self.skip_past(':');
            Group::Modified
        } else {
            Group::Numbered
        }
    }

    fn class(&mut self) -> Piece {
        loop {
            match self.next() {
                Some(']') | None => return Piece::Class,
                Some('[') if self.flags.has('v') => _ = self.class(),
                Some('\\') => _ = self.next(),
                Some(_) => {}
            }
        }
    }

    fn escape(&mut self) -> Piece {
        let is_reference = |it: &mut Self| {
            (it.peek() != Some('0') && it.number()? <= it.captures).then_some(Piece::Reference)
        };
        if let Some(reference) = self.attempt(is_reference) {
            return reference;
        }
        let (before, is_unicode) = (*self, self.flags.is_unicode());
        match self.next().unwrap_or_default() {
            'b' | 'B' => return Piece::Boundary,
            'd' | 'D' | 's' | 'S' | 'w' | 'W' => return Piece::Set,
            'p' | 'P' if is_unicode => {
                self.skip_past('}');
                return Piece::Set;
            }
            'k' if self.has_names => {
                self.skip_past('>');
                return Piece::Reference;
            }
            'c' if self.next().is_none_or(|letter| !letter.is_ascii_alphabetic()) => {
                *self = before;
                return Piece::Backslash;
            }
            'u' if is_unicode && self.eat("{") => self.skip_past('}'),
            'u' => {
                let is_lead = matches!(self.digits(16, 4), Some(0xd800..0xdc00));
                if is_unicode && is_lead {
                    let is_trail = |unit: &u32| (0xdc00..0xe000).contains(unit);
                    self.attempt(|it| it.eat("\\u").then(|| it.digits(16, 4))?.filter(is_trail));
                }
            }
            'x' => _ = self.digits(16, 2),
            '0'..='3' => _ = self.digits(8, 2).or_else(|| self.digits(8, 1)),
            '4'..='7' => _ = self.digits(8, 1),
            _ => {}
        }
        Piece::Character
    }

    /// Reads nothing unless `read` succeeds.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        read(&mut ahead).inspect(|_| *self = ahead)
    }

    fn digits(&mut self, radix: u32, count: usize) -> Option<u32> {
        self.attempt(|it| {
            (0..count).try_fold(0, |value, _| Some(value * radix + it.next()?.to_digit(radix)?))
        })
    }

    fn number(&mut self) -> Option<usize> {
        std::iter::from_fn(|| self.digits(10, 1).map(|digit| digit as usize))
            .reduce(|number, digit| number.saturating_mul(10).saturating_add(digit))
    }

    fn skip_past(&mut self, end: char) {
        while self.next().is_some_and(|next| next != end) {}
    }

    fn eat(&mut self, text: &str) -> bool {
        self.attempt(|it| text.chars().all(|next| it.next() == Some(next)).then_some(())).is_some()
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
