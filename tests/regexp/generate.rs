//! A pattern and some texts for each seed.

use fastrand::Rng;

use crate::pattern::{ALPHABET, Class, Flags, Pattern};

const TEXTS: usize = 6;

pub struct Case {
    pub pattern: Pattern,
    pub flags: Flags,
    /// Each with its `lastIndex`.
    pub texts: Vec<(Vec<u16>, usize)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Edition {
    Latest,
    /// Without modifiers and duplicate names.
    OfNode20,
}

struct Generator {
    random: Rng,
    flags: Flags,
    edition: Edition,
    /// A few of the alphabet, so that the texts often match.
    letters: Vec<u32>,
    groups: usize,
    names: Vec<usize>,
    /// Those of the earlier arms of the enclosing disjunctions, which one more group may take.
    free_names: Vec<usize>,
}

pub fn case(seed: u64, edition: Edition) -> Case {
    let mut random = Rng::with_seed(seed);
    let [ignore_case, multiline, dot_all, unicode, sticky] =
        [3, 4, 4, 2, 6].map(|odds| random.u32(..odds) == 0);
    let flags = Flags {
        ignore_case,
        multiline,
        dot_all,
        unicode,
        sticky,
        unicode_sets: unicode && random.bool(),
    };
    let usable = ALPHABET.len() - if unicode { 0 } else { 2 };
    let (known, count) = (*random.choice(&[3, 11, usable, usable]).unwrap(), random.usize(2..8));
    let letters = (0..count).map(|_| ALPHABET[random.usize(..known)]).collect();
    let (names, free_names) = Default::default();
    let mut generator = Generator { random, flags, edition, letters, groups: 0, names, free_names };
    let depth = generator.random.u32(1..=5);
    Case {
        pattern: generator.pattern(depth),
        flags,
        texts: (0..TEXTS).map(|_| generator.text()).collect(),
    }
}

impl Generator {
    fn text(&mut self) -> (Vec<u16>, usize) {
        let longest = if self.one_in(6) { 40 } else { 9 };
        let mut units = Vec::new();
        for _ in 0..self.random.usize(..longest) {
            let letter = self.letter();
            let other_case = char::from_u32(letter)
                .filter(|_| self.one_in(6))
                .and_then(|it| it.to_uppercase().next());
            match other_case.or(char::from_u32(letter)) {
                Some(letter) => units.extend(&*letter.encode_utf16(&mut [0; 2])),
                None => units.push(letter as u16),
            }
        }
        let from = if self.one_in(3) { self.random.usize(..=units.len() + 1) } else { 0 };
        let may_be_in_pair = matches!(units.get(from), Some(0xdc00..0xe000));
        (units, if may_be_in_pair { 0 } else { from })
    }

    fn pattern(&mut self, depth: u32) -> Pattern {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf() };
        match self.random.u32(..20) {
            0..6 => {
                Pattern::Sequence((0..self.random.u32(1..5)).map(|_| self.pattern(depth)).collect())
            }
            6..9 => self.disjunction(depth),
            9..14 => {
                let min = *self.random.choice(&[0, 0, 0, 1, 1, 2, 3]).unwrap();
                let max = self.random.bool().then(|| min + self.random.u32(..3));
                Pattern::Repeat {
                    min,
                    max,
                    is_greedy: !self.one_in(4),
                    body: self.pattern(depth).into(),
                }
            }
            14..17 => {
                self.groups += 1;
                let (number, name) = (
                    self.groups,
                    self.one_in(2).then(|| self.free_names.pop().unwrap_or(self.groups)),
                );
                self.names.extend(name);
                Pattern::Capture { number, name, body: self.pattern(depth).into() }
            }
            17 if self.edition == Edition::Latest && self.one_in(2) => {
                let (letter, is_set) =
                    (*self.random.choice(&['i', 'i', 'm', 's']).unwrap(), self.one_in(2));
                Pattern::Modified { letter, is_set, body: self.pattern(depth).into() }
            }
            17 | 18 => Pattern::Look {
                is_behind: self.one_in(2),
                is_negated: self.one_in(3),
                body: self.pattern(depth).into(),
            },
            _ => self.leaf(),
        }
    }

    fn disjunction(&mut self, depth: u32) -> Pattern {
        let most = if depth <= 1 { 9 } else { 4 };
        let mut arms: Vec<Pattern> = Vec::new();
        for _ in 0..self.random.u32(2..most) {
            let names = arms.last().into_iter().flat_map(Pattern::groups).filter_map(|it| it.1);
            self.free_names = names.take(usize::from(self.edition == Edition::Latest)).collect();
            let word =
                (0..self.random.u32(..4)).map(|_| Pattern::Class(Class::Character(self.letter())));
            let mut parts = Vec::from_iter(word);
            parts.extend(self.one_in(2).then(|| self.pattern(depth)));
            arms.push(Pattern::Sequence(parts));
        }
        self.free_names.clear();
        Pattern::Disjunction(arms)
    }

    fn leaf(&mut self) -> Pattern {
        match self.random.u32(..16) {
            0 => Pattern::Dot,
            1 | 2 => Pattern::Assertion(*self.random.choice(&['^', '$', 'b', 'B']).unwrap()),
            3 | 4 if self.groups > 0 => Pattern::Reference(self.random.usize(1..=self.groups)),
            5 if let Some(&name) = self.random.choice(&self.names) => Pattern::NamedReference(name),
            6..9 => Pattern::Class(self.brackets(2, true)),
            9 => Pattern::Class(self.escape()),
            _ => Pattern::Class(Class::Character(self.letter())),
        }
    }

    fn brackets(&mut self, depth: u32, may_have_strings: bool) -> Class {
        let (is_negated, has_sets) = (self.one_in(3), self.flags.unicode_sets);
        let operator =
            if has_sets { *self.random.choice(&["", "", "&&", "--"]).unwrap() } else { "" };
        let count = if operator.is_empty() { self.random.u32(..4) } else { 2 };
        let may_have_strings = may_have_strings && !is_negated;
        let operand = |_| match self.random.u32(..8) {
            0 if has_sets && depth > 0 => self.brackets(depth - 1, may_have_strings),
            1 if has_sets && may_have_strings => {
                let mut string = |_| (0..self.random.u32(..4)).map(|_| self.letter()).collect();
                Class::Strings((0..3).map(&mut string).collect())
            }
            2 => self.escape(),
            3 if operator.is_empty() => {
                let (one, other) = (self.letter(), self.letter());
                Class::Range(one.min(other), one.max(other))
            }
            _ => Class::Character(self.letter()),
        };
        Class::Brackets { is_negated, operator, operands: (0..count).map(operand).collect() }
    }

    fn escape(&mut self) -> Class {
        let letters = if self.flags.unicode { "dDsSwWpP" } else { "dDsSwW" };
        Class::Escape(self.random.choice(letters.bytes()).unwrap().into())
    }

    fn letter(&mut self) -> u32 {
        *self.random.choice(&self.letters).unwrap()
    }

    fn one_in(&mut self, odds: u32) -> bool {
        self.random.u32(..odds) == 0
    }
}
