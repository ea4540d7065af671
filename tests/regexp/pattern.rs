//! A pattern as the standard's grammar has it, and its source. Nothing here comes from the product.

use std::fmt::Write;

/// It has every case of each of its letters, so that a set can be listed.
pub const ALPHABET: &[u32] = &[
    0x61, 0x62, 0x63, 0x41, 0x42, 0x43, 0x31, 0x20, 0x0a, 0x2d, 0x5f, 0x6b, 0x4b, 0x73, 0x53, 0xe9,
    0xc9, 0xff, 0x178, 0x17f, 0x212a, 0x2028, 0x3000, 0x436, 0x416, 0xd801, 0xdc00, 0xdc28,
    0x10400, 0x10428,
];

#[derive(Clone, Copy, Default)]
pub struct Flags {
    pub ignore_case: bool,
    pub multiline: bool,
    pub dot_all: bool,
    /// `u` or `v`
    pub unicode: bool,
    pub unicode_sets: bool,
    pub sticky: bool,
}

pub enum Pattern {
    Class(Class),
    Dot,
    /// `^`, `$`, `b` or `B`
    Assertion(char),
    Sequence(Vec<Pattern>),
    Disjunction(Vec<Pattern>),
    Capture {
        number: usize,
        name: Option<usize>,
        body: Box<Pattern>,
    },
    Reference(usize),
    NamedReference(usize),
    Look {
        is_behind: bool,
        is_negated: bool,
        body: Box<Pattern>,
    },
    Repeat {
        min: u32,
        max: Option<u32>,
        is_greedy: bool,
        body: Box<Pattern>,
    },
    Modified {
        letter: char,
        is_set: bool,
        body: Box<Pattern>,
    },
}

pub enum Class {
    Character(u32),
    Range(u32, u32),
    /// The letter of `\d` or its like. `p` and `P` are for the property `Lu`.
    Escape(char),
    Strings(Vec<Vec<u32>>),
    Brackets {
        is_negated: bool,
        operator: &'static str,
        operands: Vec<Class>,
    },
}

impl Flags {
    pub fn letters(self) -> String {
        let all = [
            ('i', self.ignore_case),
            ('m', self.multiline),
            ('s', self.dot_all),
            ('u', self.unicode && !self.unicode_sets),
            ('v', self.unicode_sets),
            ('y', self.sticky),
        ];
        all.into_iter().filter_map(|(letter, is_set)| is_set.then_some(letter)).collect()
    }
}

impl Pattern {
    pub fn children(&self) -> &[Pattern] {
        match self {
            Pattern::Sequence(all) | Pattern::Disjunction(all) => all,
            Pattern::Capture { body, .. }
            | Pattern::Look { body, .. }
            | Pattern::Repeat { body, .. }
            | Pattern::Modified { body, .. } => std::slice::from_ref(body),
            _ => &[],
        }
    }

    /// The number and the name of each group in it.
    pub fn groups(&self) -> Vec<(usize, Option<usize>)> {
        let own = if let &Pattern::Capture { number, name, .. } = self {
            Some((number, name))
        } else {
            None
        };
        own.into_iter().chain(self.children().iter().flat_map(Pattern::groups)).collect()
    }

    pub fn source(&self, flags: Flags) -> String {
        let source = |it: &Pattern| it.source(flags);
        let enclosed = |it: &Pattern| format!("(?:{})", source(it));
        match self {
            Pattern::Class(class) => class.source(flags),
            Pattern::Dot => ".".into(),
            Pattern::Assertion(sign @ ('^' | '$')) => sign.to_string(),
            Pattern::Assertion(letter) => format!("\\{letter}"),
            Pattern::Sequence(parts) => {
                let part = |it: &Pattern| match it {
                    Pattern::Disjunction(_) | Pattern::Reference(_) => enclosed(it),
                    _ => source(it),
                };
                parts.iter().map(part).collect()
            }
            Pattern::Disjunction(arms) => Vec::from_iter(arms.iter().map(source)).join("|"),
            Pattern::Capture { name: None, body, .. } => format!("({})", source(body)),
            Pattern::Capture { name: Some(name), body, .. } => {
                format!("(?<n{name}>{})", source(body))
            }
            Pattern::Reference(number) => format!("\\{number}"),
            Pattern::NamedReference(name) => format!("\\k<n{name}>"),
            Pattern::Look { is_behind, is_negated, body } => {
                let (side, sign) =
                    (if *is_behind { "<" } else { "" }, if *is_negated { '!' } else { '=' });
                format!("(?{side}{sign}{})", source(body))
            }
            Pattern::Modified { letter, is_set, body } => {
                format!("(?{}{letter}:{})", if *is_set { "" } else { "-" }, source(body))
            }
            Pattern::Repeat { min, max, is_greedy, body } => {
                let is_atom =
                    matches!(**body, Pattern::Class(_) | Pattern::Dot | Pattern::Capture { .. });
                let times = match (min, max) {
                    (0, None) => "*".into(),
                    (1, None) => "+".into(),
                    (0, Some(1)) => "?".into(),
                    (_, None) => format!("{{{min},}}"),
                    (_, Some(max)) => format!("{{{min},{max}}}"),
                };
                let atom = if is_atom { source(body) } else { enclosed(body) };
                format!("{atom}{times}{}", if *is_greedy { "" } else { "?" })
            }
        }
    }
}

impl Class {
    fn source(&self, flags: Flags) -> String {
        let spell = |character: u32| match char::from_u32(character) {
            Some(it) if it.is_ascii_alphanumeric() => it.to_string(),
            _ if flags.unicode => format!("\\u{{{character:x}}}"),
            _ => format!("\\u{character:04x}"),
        };
        match self {
            Class::Character(character) => spell(*character),
            Class::Range(first, last) => format!("{}-{}", spell(*first), spell(*last)),
            Class::Escape(letter @ ('p' | 'P')) => format!("\\{letter}{{Lu}}"),
            Class::Escape(letter) => format!("\\{letter}"),
            Class::Strings(strings) => {
                let strings =
                    strings.iter().map(|it| String::from_iter(it.iter().copied().map(spell)));
                format!("\\q{{{}}}", Vec::from_iter(strings).join("|"))
            }
            Class::Brackets { is_negated, operator, operands } => {
                let operands = Vec::from_iter(operands.iter().map(|it| it.source(flags)));
                format!("[{}{}]", if *is_negated { "^" } else { "" }, operands.join(operator))
            }
        }
    }
}

/// As JSON spells it.
pub fn quoted(units: impl IntoIterator<Item = u16>) -> String {
    let mut text = String::from('"');
    for unit in units {
        match u8::try_from(unit) {
            Ok(byte @ (b'"' | b'\\')) => text.extend(['\\', byte.into()]),
            Ok(byte @ b' '..=b'~') => text.push(byte.into()),
            _ => write!(text, "\\u{unit:04x}").unwrap(),
        }
    }
    text + "\""
}
