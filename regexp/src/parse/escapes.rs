//! What follows a backslash. Each method starts at that.

use super::cursor::Cursor;
use super::{Parser, Result, error};
use crate::ir::syntax::{Item, NamedSet, Written};
use crate::ir::{CharSet, Class};
use crate::unicode::{Property, join_pair};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Atom,
    Class,
}

impl Parser<'_> {
    pub(super) fn atom_escape(&mut self) -> Result<Written> {
        let (start, total) = (self.text.at, self.groups.total);
        let number = self.text.attempt(|text| {
            (text.eat("\\") && !text.sees("0")).then(|| text.number(10))?.filter(|&it| it <= total)
        });
        if let Some(group) = number {
            return Ok(Written::Reference(group));
        }
        if (self.flags.is_unicode() || self.groups.has_names) && self.text.eat(r"\k") {
            if !self.text.eat("<") {
                return error(start, "Invalid named reference");
            }
            let name = self.group_name()?;
            self.groups.references.push((start, name.clone()));
            return Ok(Written::NamedReference(name));
        }
        Ok(Written::Class(match self.set_escape(Place::Atom)? {
            Some(item) => Class::Item(item),
            None => Class::character(self.character_escape(Place::Atom)?),
        }))
    }

    /// Such as `\d` and `\P{Letter}`.
    pub(super) fn set_escape(&mut self, place: Place) -> Result<Option<Item>> {
        let start = self.text.at;
        let letters = if self.flags.is_unicode() { "dDsSwWpP" } else { "dDsSwW" };
        let escape =
            |text: &mut Cursor| text.eat("\\").then(|| text.eat_if(|it| letters.contains(it)))?;
        let Some(letter) = self.text.attempt(escape) else { return Ok(None) };
        let is_negated = letter.is_ascii_uppercase();
        let set = match letter.to_ascii_lowercase() {
            'd' => NamedSet::Digit,
            's' => NamedSet::Space,
            'w' => NamedSet::Word,
            _ => match self.text.attempt(property) {
                Some(it) if !it.has_strings() || (self.flags.has('v') && !is_negated) => {
                    NamedSet::Property(it.into())
                }
                _ if place == Place::Atom => return error(start, "Invalid property name"),
                _ => return error(start, "Invalid property name in character class"),
            },
        };
        Ok(Some(Item::Named { set, is_negated }))
    }

    pub(super) fn character_escape(&mut self, place: Place) -> Result<u32> {
        let (start, is_unicode) = (self.text.at, self.flags.is_unicode());
        self.text.eat("\\");
        let Some(letter) = self.text.peek() else { return error(start, r"\ at end of pattern") };
        if let Some(character) = self.text.attempt(|text| coded(text, place, is_unicode)) {
            return Ok(character);
        }
        let stands_for_itself = match place {
            _ if !is_unicode => letter != 'k' || !self.groups.has_names,
            _ if r"^$\.*+?()[]{}|/".contains(letter) => true,
            Place::Class if self.flags.has('v') => "&-!#%,:;<=>@`~".contains(letter),
            Place::Class => letter == '-',
            Place::Atom => false,
        };
        match letter {
            // Only the backslash is read: the `c` comes next, as an ordinary letter.
            'c' if !is_unicode => Ok('\\'.into()),
            _ if stands_for_itself => Ok(self.text.take()),
            'c' | 'u' => error(start, "Invalid Unicode escape"),
            '0'..='7' if place == Place::Class => error(start, "Invalid class escape"),
            '0' => error(start, "Invalid decimal escape"),
            _ => error(start, "Invalid escape"),
        }
    }
}

fn property(text: &mut Cursor) -> Option<Property> {
    text.eat("{").then_some(())?;
    let name = text.eat_while(|it| it.is_ascii_alphanumeric() || "_=".contains(it));
    text.eat("}").then(|| Property::named(name))?
}

/// An escape that stands for another character than its own letter.
fn coded(text: &mut Cursor, place: Place, is_unicode: bool) -> Option<u32> {
    let is_old_class = place == Place::Class && !is_unicode;
    let is_control =
        |it: char| it.is_ascii_alphabetic() || (is_old_class && (it.is_ascii_digit() || it == '_'));
    match text.eat_if(|_| true)? {
        'b' if place == Place::Class => Some(0x08),
        't' => Some(0x09),
        'n' => Some(0x0a),
        'v' => Some(0x0b),
        'f' => Some(0x0c),
        'r' => Some(0x0d),
        'c' => Some(u32::from(text.eat_if(is_control)?) % 32),
        'x' => hexadecimal(text, 2),
        'u' => unicode_escape(text, is_unicode),
        '0' if is_unicode => text.digit(10).is_none().then_some(0),
        first @ '0'..='7' if !is_unicode => {
            let more = std::iter::from_fn(|| text.digit(8)).take(if first < '4' { 2 } else { 1 });
            Some(more.fold(first.to_digit(8)?, |value, digit| 8 * value + digit))
        }
        _ => None,
    }
}

/// After its `\u`.
pub fn unicode_escape(text: &mut Cursor, is_unicode: bool) -> Option<u32> {
    if is_unicode && text.eat("{") {
        return text.number(16).filter(|&it| it <= CharSet::LAST && text.eat("}"));
    }
    let unit = hexadecimal(text, 4)?;
    let pair = |text: &mut Cursor| {
        (is_unicode && text.eat(r"\u")).then(|| join_pair(unit, hexadecimal(text, 4)?))?
    };
    Some(text.attempt(pair).unwrap_or(unit))
}

fn hexadecimal(text: &mut Cursor, digits: usize) -> Option<u32> {
    (0..digits).try_fold(0, |value, _| Some(16 * value + text.digit(16)?))
}
