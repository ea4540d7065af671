//! `*`, `+`, `?` and `{2,5}`.

use super::cursor::Cursor;
use super::{Parser, Result, error};
use crate::ir::Quantifier;

/// No text is so long, so a larger count means the same.
const LARGEST: u32 = 1 << 31;

impl Parser<'_> {
    pub(super) fn sees_braces(&self) -> bool {
        braces(&mut { self.text }).is_some()
    }

    pub(super) fn quantifier(&mut self) -> Result<Option<Quantifier>> {
        let start = self.text.at;
        let (min, max) = match self.text.eat_if(|it| "*+?".contains(it)) {
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some(_) => (0, Some(1)),
            None => match self.text.attempt(braces) {
                Some((min, Some(max))) if min > max => {
                    return error(start, "numbers out of order in {} quantifier");
                }
                Some((min, max)) => (min.value(), max.map(Count::value).filter(|&it| it < LARGEST)),
                None if self.flags.is_unicode() && self.text.sees("{") => {
                    return error(start, "Incomplete quantifier");
                }
                None => return Ok(None),
            },
        };
        Ok(Some(Quantifier { min, max, is_greedy: !self.text.eat("?") }))
    }
}

fn braces(text: &mut Cursor) -> Option<(Count, Option<Count>)> {
    text.eat("{").then_some(())?;
    let min = Count::read(text)?;
    let max = if text.eat(",") { Count::read(text) } else { Some(min.clone()) };
    text.eat("}").then_some((min, max))
}

/// A number of any size, so that two compare exactly.
#[derive(Clone, PartialEq, PartialOrd)]
struct Count {
    length: usize,
    digits: String,
}

impl Count {
    fn read(text: &mut Cursor) -> Option<Count> {
        text.peek().filter(char::is_ascii_digit)?;
        while text.eat("0") {}
        let digits = text.eat_while(|it| it.is_ascii_digit());
        Some(Count { length: digits.len(), digits })
    }

    fn value(self) -> u32 {
        if self.length == 0 { 0 } else { self.digits.parse().unwrap_or(LARGEST).min(LARGEST) }
    }
}
