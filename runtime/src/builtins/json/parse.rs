//! `JSON.parse`: recursive descent over the text's own units.

use std::ops::Range;

use smallvec::SmallVec;

use super::revive::{Sources, revive};
use super::syntax_error::{throw_at, throw_unexpected};
use crate::{
    Args, FlatString, Item, ItemList, JsResult, Key, KeyList, Object, Shape, StringBuilder, Units,
    Vm, number,
};

/// An object with more properties than this is built one property at a time, as a dictionary.
const MAX_LAID_OUT: usize = 64;
const LAYOUTS: usize = 16;
/// A whole number of so many digits is exact in a double.
const EXACT_DIGITS: usize = 15;

pub fn parse(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let string = vm.to_flat_string(args[0])?;
    let Some(reviver) = args[1].as_function() else { return parse_text(vm, string) };
    let mut sources = Sources::default();
    parse_noting(vm, string, Some(&mut sources))?;
    revive(vm, string, &sources, reviver)
}

pub fn parse_text(vm: &mut Vm, text: FlatString) -> JsResult<Item> {
    parse_noting(vm, text, None)
}

fn parse_noting(vm: &mut Vm, text: FlatString, sources: Option<&mut Sources>) -> JsResult<Item> {
    match text.units() {
        Units::Latin1(units) => Parser::new(vm, units, sources).whole_text(),
        Units::Wide(units) => Parser::new(vm, units, sources).whole_text(),
    }
}

struct Parser<'a, Unit> {
    vm: &'a mut Vm,
    units: &'a [Unit],
    position: usize,
    sources: Option<&'a mut Sources>,
    /// The keys and values of the arrays and objects that are open.
    keys: KeyList,
    values: ItemList,
    /// Recent shapes, by a hash of their keys, which the shapes keep alive.
    layouts: [Option<(Shape, SmallVec<[Key; 4]>)>; LAYOUTS],
}

/// A string's contents.
enum Contents {
    Verbatim(Range<usize>),
    Unescaped(StringBuilder),
}

impl<'a, Unit: Copy + Into<u16>> Parser<'a, Unit>
where
    &'a [Unit]: Into<Units<'a>>,
{
    fn new(vm: &'a mut Vm, units: &'a [Unit], sources: Option<&'a mut Sources>) -> Self {
        let (keys, values) = (KeyList::new(), ItemList::new());
        Parser { vm, units, position: 0, sources, keys, values, layouts: Default::default() }
    }

    fn whole_text(&mut self) -> JsResult<Item> {
        let value = self.value()?;
        self.skip_whitespace();
        if self.position < self.units.len() {
            return self.fail("Unexpected non-whitespace character after");
        }
        Ok(value)
    }

    fn value(&mut self) -> JsResult<Item> {
        self.skip_whitespace();
        let start = self.position;
        let value = self.value_here()?;
        if let Some(sources) = &mut self.sources {
            sources.add(self.vm, self.keys.last().copied(), value, start..self.position);
        }
        Ok(value)
    }

    #[inline(always)]
    fn value_here(&mut self) -> JsResult<Item> {
        match self.peek() {
            Some(b'{') => self.object(),
            Some(b'[') => self.array(),
            Some(b'"') => Ok(match self.string()? {
                Contents::Verbatim(range) => self.vm.new_string_from_units(&self.units[range]),
                Contents::Unescaped(text) => text.finish(self.vm)?,
            }
            .into()),
            Some(b'-' | b'0'..=b'9') => self.number(),
            Some(b't') => self.word("true", Item::TRUE),
            Some(b'f') => self.word("false", Item::FALSE),
            _ => self.word("null", Item::NULL),
        }
    }

    fn word(&mut self, word: &str, value: Item) -> JsResult<Item> {
        if word.bytes().all(|letter| self.eat(letter)) {
            return Ok(value);
        }
        throw_unexpected(self.vm, self.units.into(), self.position)
    }

    fn array(&mut self) -> JsResult<Item> {
        self.vm.check_stack()?;
        self.position += 1;
        let first = self.values.len();
        while !self.eat_token(b']') {
            if self.values.len() > first && !self.eat(b',') {
                return self.fail("Expected ',' or ']' after array element in");
            }
            let value = self.value()?;
            self.values.push(self.vm, value);
        }
        let array = self.vm.new_array(&self.values[first..]);
        self.values.truncate(first);
        Ok(array.into())
    }

    fn object(&mut self) -> JsResult<Item> {
        self.vm.check_stack()?;
        self.position += 1;
        let (first_key, first_value) = (self.keys.len(), self.values.len());
        while !self.eat_token(b'}') {
            let key = self.key(self.keys.len() == first_key)?;
            self.keys.push(self.vm, key);
            let value = self.value()?;
            self.values.push(self.vm, value);
        }
        let object = self.build_object(first_key, first_value)?;
        self.keys.truncate(first_key);
        self.values.truncate(first_value);
        Ok(object.into())
    }

    /// Reads the comma before it and the colon after it too.
    fn key(&mut self, is_first: bool) -> JsResult<Key> {
        if !is_first && !self.eat(b',') {
            return self.fail("Expected ',' or '}' after property value in");
        }
        self.skip_whitespace();
        let key = match self.peek() {
            Some(b'"') => match self.string()? {
                Contents::Verbatim(range) => self.vm.key(self.text(range)),
                Contents::Unescaped(text) => self.vm.key(text.units()),
            },
            _ if is_first => return self.fail("Expected property name or '}' in"),
            _ => return self.fail("Expected double-quoted property name in"),
        };
        if self.eat_token(b':') {
            Ok(key)
        } else {
            self.fail("Expected ':' after property name in")
        }
    }

    fn build_object(&mut self, first_key: usize, first_value: usize) -> JsResult<Object> {
        if let Some(shape) = self.layout(first_key) {
            return Ok(self.vm.new_literal(shape, &self.values[first_value..]));
        }
        let object = self.vm.new_object();
        for (&key, &value) in self.keys[first_key..].iter().zip(&self.values[first_value..]) {
            self.vm.create_data_property(object, key, value)?;
        }
        Ok(object)
    }

    /// The shape of an object literal with the open keys, if there can be one.
    fn layout(&mut self, first_key: usize) -> Option<Shape> {
        let keys = Some(&self.keys[first_key..]).filter(|keys| keys.len() <= MAX_LAID_OUT)?;
        let hash = keys
            .iter()
            .fold(0, |hash: u64, key| (hash ^ key.bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let layout = &mut self.layouts[(hash >> 48) as usize % LAYOUTS];
        if let Some((shape, known)) = layout
            && known[..] == *keys
        {
            return Some(*shape);
        }
        let is_plain =
            |(index, key): (usize, &Key)| !key.is_index() && !keys[..index].contains(key);
        keys.iter()
            .enumerate()
            .all(is_plain)
            .then(|| layout.insert((self.vm.literal_shape(keys), keys.into())).0)
    }

    #[inline]
    fn string(&mut self) -> JsResult<Contents> {
        self.position += 1;
        let run = self.plain_run();
        if self.eat(b'"') { Ok(Contents::Verbatim(run)) } else { self.rest_of_string(run) }
    }

    fn rest_of_string(&mut self, mut run: Range<usize>) -> JsResult<Contents> {
        let mut text = StringBuilder::new();
        loop {
            text.push_units(self.text(run));
            if self.eat(b'"') {
                return Ok(Contents::Unescaped(text));
            } else if self.peek().is_none() {
                return self.fail("Unterminated string in");
            } else if !self.eat(b'\\') {
                return self.fail("Bad control character in string literal in");
            }
            text.push_unit(self.escape()?);
            run = self.plain_run();
        }
    }

    /// Skips what stands for itself in a string.
    #[inline]
    fn plain_run(&mut self) -> Range<usize> {
        let start = self.position;
        self.skip_while(|unit| unit >= b' ' && unit != b'"' && unit != b'\\');
        start..self.position
    }

    fn escape(&mut self) -> JsResult<u16> {
        let unit = match self.peek() {
            Some(same @ (b'"' | b'\\' | b'/')) => same,
            Some(b'b') => 0x08,
            Some(b'f') => 0x0c,
            Some(b'n') => b'\n',
            Some(b'r') => b'\r',
            Some(b't') => b'\t',
            Some(b'u') => return self.unicode_escape(),
            _ => return self.fail("Bad escaped character in"),
        };
        self.position += 1;
        Ok(unit.into())
    }

    fn unicode_escape(&mut self) -> JsResult<u16> {
        self.position += 1;
        let Some(unit) = self.units.into().hexadecimal(self.position, 4) else {
            self.skip_while(|unit| unit.is_ascii_hexdigit());
            return self.fail("Bad Unicode escape in");
        };
        self.position += 4;
        Ok(unit)
    }

    fn number(&mut self) -> JsResult<Item> {
        let start = self.position;
        let is_negative = self.eat(b'-');
        let whole = self.digits("No number after minus sign in")?;
        if whole.len() > 1 && self.units[whole.start].into() == u16::from(b'0') {
            self.position = whole.start + 1;
            return self.fail("Unexpected number in");
        }
        if self.eat(b'.') {
            self.digits("Unterminated fractional number in")?;
        }
        if self.eat(b'e') || self.eat(b'E') {
            _ = self.eat(b'+') || self.eat(b'-');
            self.digits("Exponent part is missing a number in")?;
        }
        if self.position > whole.end || whole.len() > EXACT_DIGITS {
            return Ok(number::parse(self.text(start..self.position)).into());
        }
        let append = |sum: i64, &digit: &Unit| 10 * sum + i64::from(digit.into() & 0xf);
        let magnitude = self.units[whole].iter().fold(0, append) as f64;
        Ok(if is_negative { -magnitude } else { magnitude }.into())
    }

    #[inline]
    fn digits(&mut self, problem_if_none: &str) -> JsResult<Range<usize>> {
        let start = self.position;
        self.skip_while(|unit| unit.is_ascii_digit());
        if self.position == start { self.fail(problem_if_none) } else { Ok(start..self.position) }
    }

    #[inline]
    fn text(&self, range: Range<usize>) -> Units<'a> {
        self.units[range].into()
    }

    #[inline]
    fn peek(&self) -> Option<u8> {
        self.units.get(self.position).copied().map(narrow)
    }

    #[inline]
    fn eat(&mut self, expected: u8) -> bool {
        let is_next = self.peek() == Some(expected);
        self.position += usize::from(is_next);
        is_next
    }

    #[inline]
    fn eat_token(&mut self, expected: u8) -> bool {
        self.skip_whitespace();
        self.eat(expected)
    }

    #[inline]
    fn skip_whitespace(&mut self) {
        self.skip_while(|unit| matches!(unit, b' ' | b'\t' | b'\n' | b'\r'));
    }

    #[inline]
    fn skip_while(&mut self, is_skipped: impl Fn(u8) -> bool) {
        let rest = &self.units[self.position..];
        self.position +=
            rest.iter().position(|&unit| !is_skipped(narrow(unit))).unwrap_or(rest.len());
    }

    fn fail<T>(&mut self, problem: &str) -> JsResult<T> {
        throw_at(self.vm, problem, self.position)
    }
}

/// To the grammar, all the units beyond ASCII are alike.
#[inline]
fn narrow(unit: impl Into<u16>) -> u8 {
    unit.into().min(0xff) as u8
}
