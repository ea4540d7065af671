//! Sets and classes, in the notation of a pattern.

use std::fmt::{Display, Formatter, Result};

use crate::ir::syntax::{Item, NamedSet};
use crate::ir::{CharSet, Class, Lookahead, Members};

/// A property has hundreds of ranges or strings, which nobody reads.
const MOST_SHOWN: usize = 12;

struct Character(u32);

impl Display for Character {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match char::from_u32(self.0) {
            Some(it) if r"\^$.*+?()[]{}|-".contains(it) => write!(f, "\\{it}"),
            Some(it) if it.is_ascii_graphic() => write!(f, "{it}"),
            Some(it @ ('\t' | '\n' | '\r')) => write!(f, "{}", it.escape_default()),
            _ if self.0 < 0x100 => write!(f, "\\x{:02x}", self.0),
            _ => write!(f, "\\u{{{:x}}}", self.0),
        }
    }
}

fn range(f: &mut Formatter, (first, last): (u32, u32)) -> Result {
    match last - first {
        0 => Character(first).fmt(f),
        1 => write!(f, "{}{}", Character(first), Character(last)),
        _ => write!(f, "{}-{}", Character(first), Character(last)),
    }
}

fn rest(f: &mut Formatter, count: usize, what: &str) -> Result {
    if count > MOST_SHOWN { write!(f, " and {} more {what}", count - MOST_SHOWN) } else { Ok(()) }
}

impl Display for CharSet {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let (opening, shown) = match self.ranges() {
            &[(first, last)] if first == last => return Character(first).fmt(f),
            [.., (_, CharSet::LAST)] => ("[^", &self.complement()),
            _ => ("[", self),
        };
        f.write_str(opening)?;
        shown.ranges().iter().take(MOST_SHOWN).try_for_each(|&it| range(f, it))?;
        rest(f, shown.ranges().len(), "ranges")?;
        f.write_str("]")
    }
}

impl Display for Lookahead {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match (self.units(), self.has(Lookahead::END)) {
            _ if *self == Lookahead::ANYTHING => f.write_str("anything"),
            (units, true) if units.is_empty() => f.write_str("the end"),
            (units, true) => write!(f, "{units} or the end"),
            (units, false) => units.fmt(f),
        }
    }
}

impl Display for Members {
    fn fmt(&self, f: &mut Formatter) -> Result {
        if self.strings.is_empty() || !self.characters.is_empty() {
            self.characters.fmt(f)?;
        }
        for string in self.strings.iter().take(MOST_SHOWN) {
            write!(f, "\\q{{{}}}", String::from_iter(string.iter().map(CharSet::to_string)))?;
        }
        rest(f, self.strings.len(), "strings")
    }
}

impl Display for Item {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            &Item::Range(first, last) => range(f, (first, last)),
            Item::String(string) => {
                let letters = string.iter().map(|&it| Character(it).to_string());
                write!(f, "\\q{{{}}}", String::from_iter(letters))
            }
            Item::Named { set, is_negated } => {
                let (letter, rest) = match set {
                    NamedSet::Digit => ('d', String::new()),
                    NamedSet::Space => ('s', String::new()),
                    NamedSet::Word => ('w', String::new()),
                    NamedSet::Property(property) => ('p', format!("{{{}}}", property.text)),
                };
                let letter = if *is_negated { letter.to_ascii_uppercase() } else { letter };
                write!(f, "\\{letter}{rest}")
            }
        }
    }
}

impl<Item: Display> Display for Class<Item> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let list = |operands: &[Self], operator| {
            Vec::from_iter(operands.iter().map(Self::to_string)).join(operator)
        };
        match self {
            Class::Item(item) => item.fmt(f),
            Class::Union(operands) => match list(operands, "") {
                only if operands.len() == 1 && only.starts_with('[') => f.write_str(&only),
                all => write!(f, "[{all}]"),
            },
            Class::Intersection(operands) => write!(f, "[{}]", list(operands, "&&")),
            Class::Difference(operands) => write!(f, "[{}]", list(operands, "--")),
            Class::Complement(operand) => match &**operand {
                Class::Union(operands) => write!(f, "[^{}]", list(operands, "")),
                operand => write!(f, "[^{operand}]"),
            },
        }
    }
}
