//! What stands between brackets. Under `v` a class may hold classes, strings and operators.

use super::escapes::Place;
use super::{Parser, Result, error};
use crate::ir::Class;
use crate::ir::syntax::{Item, NamedSet};

const BAD_OPERATION: &str = "Invalid set operation in character class";
const BAD_CHARACTER: &str = "Invalid character in character class";

/// Only a character can be the end of a range.
enum Operand {
    Character(u32),
    Class(Class<Item>),
}

impl Parser<'_> {
    pub(super) fn class(&mut self) -> Result<Class<Item>> {
        let start = self.text.at;
        self.text.eat("[");
        let is_negated = self.text.eat("^");
        let class = if self.flags.has('v') { self.expression()? } else { self.union(None)? };
        if !self.text.eat("]") {
            return error(start, "Unterminated character class");
        }
        if is_negated && may_have_strings(&class) {
            return error(start, "Negated character class may contain strings");
        }
        Ok(if is_negated { Class::Complement(class.into()) } else { class })
    }

    fn expression(&mut self) -> Result<Class<Item>> {
        let Some((start, first)) = self.operand()? else { return Ok(Class::Union(Vec::new())) };
        let (operator, operation): (_, fn(_) -> _) = match () {
            () if self.text.sees("&&") => ("&&", Class::Intersection),
            () if self.text.sees("--") => ("--", Class::Difference),
            () => return self.union(Some((start, first))),
        };
        let mut operands = vec![first.into()];
        while !self.is_at_end_of_class() {
            if !self.text.eat(operator) {
                return error(self.text.at, BAD_OPERATION);
            }
            let is_tripled = operator == "&&" && self.text.sees("&");
            match (self.text.at, self.operand()?) {
                (_, Some((_, operand))) if !is_tripled => operands.push(operand.into()),
                (at, _) => return error(at, BAD_CHARACTER),
            }
        }
        Ok(operation(operands))
    }

    fn union(&mut self, mut first: Option<(usize, Operand)>) -> Result<Class<Item>> {
        let mut members = Vec::new();
        while let Some((start, low)) =
            first.take().map_or_else(|| self.operand(), |it| Ok(Some(it)))?
        {
            if self.flags.has('v') && self.text.sees("--") {
                return error(self.text.at, BAD_OPERATION);
            }
            if self.text.sees("-]") || self.text.peek_past(1).is_none() || !self.text.eat("-") {
                members.push(low.into());
                continue;
            }
            match (low, self.operand()?.map(|(_, high)| high)) {
                (Operand::Character(low), Some(Operand::Character(high))) if low > high => {
                    return error(start, "Range out of order in character class");
                }
                (Operand::Character(low), Some(Operand::Character(high))) => {
                    members.push(Class::Item(Item::Range(low, high)));
                }
                (low, Some(high)) if !self.flags.is_unicode() => {
                    members.extend([low.into(), Class::character('-'.into()), high.into()]);
                }
                _ => return error(start, "Invalid character class"),
            }
        }
        Ok(Class::Union(members))
    }

    fn is_at_end_of_class(&self) -> bool {
        self.text.is_done() || self.text.sees("]")
    }

    /// With where it starts.
    fn operand(&mut self) -> Result<Option<(usize, Operand)>> {
        let (start, has_sets) = (self.text.at, self.flags.has('v'));
        let operand = match () {
            () if self.is_at_end_of_class() => return Ok(None),
            () if has_sets && self.text.sees("[") => Operand::Class(self.nested(Self::class)?),
            () if has_sets && self.text.eat(r"\q{") => Operand::Class(self.strings(start)?),
            () => match self.set_escape(Place::Class)? {
                Some(item) => Operand::Class(Class::Item(item)),
                None => Operand::Character(self.class_character()?),
            },
        };
        Ok(Some((start, operand)))
    }

    fn strings(&mut self, start: usize) -> Result<Class<Item>> {
        let (mut strings, mut string) = (Vec::new(), Vec::new());
        while !self.text.is_done() {
            let Some(end) = self.text.eat_if(|it| "|}".contains(it)) else {
                string.push(self.class_character()?);
                continue;
            };
            strings.push(Class::Item(Item::String(std::mem::take(&mut string))));
            if end == '}' {
                return Ok(Class::Union(strings));
            }
        }
        error(start, "Unterminated character class")
    }

    /// Under `v` much punctuation is kept for later editions.
    fn class_character(&mut self) -> Result<u32> {
        let is_doubled = self.text.peek() == self.text.peek_past(1);
        match self.text.peek() {
            Some('\\') => self.character_escape(Place::Class),
            Some(it) if self.flags.has('v') && "()[]{}/-|".contains(it) => {
                error(self.text.at, BAD_CHARACTER)
            }
            Some(it) if self.flags.has('v') && is_doubled && "&!#$%*+,.:;<=>?@^`~".contains(it) => {
                error(self.text.at, BAD_OPERATION)
            }
            _ => Ok(self.text.take()),
        }
    }
}

impl From<Operand> for Class<Item> {
    fn from(operand: Operand) -> Self {
        match operand {
            Operand::Character(character) => Class::character(character),
            Operand::Class(class) => class,
        }
    }
}

fn may_have_strings(class: &Class<Item>) -> bool {
    match class {
        Class::Item(Item::String(string)) => string.len() != 1,
        Class::Item(Item::Named { set: NamedSet::Property(it), .. }) => it.has_strings(),
        Class::Item(Item::Range(..) | Item::Named { .. }) | Class::Complement(_) => false,
        Class::Union(operands) => operands.iter().any(may_have_strings),
        Class::Intersection(operands) => operands.iter().all(may_have_strings),
        Class::Difference(operands) => may_have_strings(&operands[0]),
    }
}
