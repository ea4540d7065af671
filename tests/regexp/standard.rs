//! The oracle: ECMA-262's "Pattern Semantics", step by step. A matcher takes a state and a continuation.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::ops::Range;

use crate::pattern::{ALPHABET, Class, Flags, Pattern};

/// Past so many steps a case is given up, since nested loops can take exponential time.
const FUEL: u32 = 20_000;

/// In code units. The first is the whole match.
pub type Groups = Vec<Option<Range<usize>>>;

pub struct OutOfFuel;

#[derive(Clone)]
struct State {
    end: usize,
    captures: Groups,
}

type Continuation<'c> = &'c dyn Fn(State) -> Option<State>;
/// A member is a string, and mostly one of a single character.
type CharSet = BTreeSet<Vec<u32>>;

#[derive(Clone, Copy)]
struct Matcher<'m> {
    whole: &'m Pattern,
    input: &'m [u32],
    fuel: &'m Cell<u32>,
    flags: Flags,
    is_forward: bool,
}

/// RegExpBuiltinExec. `last_index` is not in the middle of a pair.
pub fn exec(
    pattern: &Pattern,
    flags: Flags,
    text: &[u16],
    last_index: usize,
) -> Result<Option<Groups>, OutOfFuel> {
    let input: Vec<u32> = match flags.unicode {
        true => char::decode_utf16(text.iter().copied())
            .map(|it| it.map_or_else(|lone| lone.unpaired_surrogate().into(), u32::from))
            .collect(),
        false => text.iter().map(|&unit| unit.into()).collect(),
    };
    let offset = |index: usize| input[..index].iter().map(|&it| 1 + usize::from(it > 0xffff)).sum();
    let fuel = &Cell::new(FUEL);
    let matcher = Matcher { whole: pattern, input: &input, fuel, flags, is_forward: true };
    let starts = (0..=input.len()).filter(|&it| offset(it) >= last_index);
    let found = starts.take(if flags.sticky { 1 } else { usize::MAX }).find_map(|start| {
        let first = State { end: start, captures: vec![None; pattern.groups().len() + 1] };
        let mut last = matcher.run(pattern, first, &Some)?;
        last.captures[0] = Some(start..last.end);
        Some(last.captures)
    });
    let in_units = |range: Option<Range<usize>>| range.map(|it| offset(it.start)..offset(it.end));
    if fuel.get() == 0 {
        Err(OutOfFuel)
    } else {
        Ok(found.map(|it| it.into_iter().map(in_units).collect()))
    }
}

impl Matcher<'_> {
    fn run(self, pattern: &Pattern, x: State, c: Continuation) -> Option<State> {
        self.fuel.set(self.fuel.get().checked_sub(1)?);
        match pattern {
            Pattern::Class(class) => self.class(class, x, c),
            Pattern::Dot => {
                let mut set = self.all_characters();
                set.retain(|it| self.flags.dot_all || !is_line_terminator(it[0]));
                self.character_set(&set, false, x, c)
            }
            Pattern::Assertion(kind) => self.holds(*kind, x.end).then(|| c(x))?,
            Pattern::Sequence(parts) => self.sequence(parts, x, c),
            Pattern::Disjunction(arms) => arms.iter().find_map(|arm| self.run(arm, x.clone(), c)),
            Pattern::Capture { number, body, .. } => self.run(body, x.clone(), &|mut y| {
                y.captures[*number] = Some(x.end.min(y.end)..x.end.max(y.end));
                c(y)
            }),
            Pattern::Reference(number) => self.backreference(&[*number], x, c),
            Pattern::NamedReference(name) => {
                let named = self.whole.groups().into_iter().filter(|it| it.1 == Some(*name));
                self.backreference(&Vec::from_iter(named.map(|it| it.0)), x, c)
            }
            Pattern::Look { is_behind, is_negated, body } => {
                match (
                    Matcher { is_forward: !is_behind, ..self }.run(body, x.clone(), &Some),
                    is_negated,
                ) {
                    (Some(y), false) => c(State { end: x.end, captures: y.captures }),
                    (None, true) => c(x),
                    _ => None,
                }
            }
            Pattern::Repeat { min, max, is_greedy, body } => {
                self.repeat(body, (*min, *max, *is_greedy), x, c)
            }
            &Pattern::Modified { letter, is_set, ref body } => {
                let mut flags = self.flags;
                match letter {
                    'i' => flags.ignore_case = is_set,
                    'm' => flags.multiline = is_set,
                    _ => flags.dot_all = is_set,
                }
                Matcher { flags, ..self }.run(body, x, c)
            }
        }
    }

    /// MatchSequence.
    fn sequence(self, parts: &[Pattern], x: State, c: Continuation) -> Option<State> {
        match if self.is_forward { parts.split_first() } else { parts.split_last() } {
            Some((first, rest)) => self.run(first, x, &|y| self.sequence(rest, y, c)),
            None => c(x),
        }
    }

    /// RepeatMatcher.
    fn repeat(
        self,
        m: &Pattern,
        times: (u32, Option<u32>, bool),
        x: State,
        c: Continuation,
    ) -> Option<State> {
        let (min, max, is_greedy) = times;
        if max == Some(0) {
            return c(x);
        }
        let d = |y: State| {
            let rest = (min.saturating_sub(1), max.map(|max| max - 1), is_greedy);
            (min > 0 || y.end != x.end).then(|| self.repeat(m, rest, y, c))?
        };
        let mut cleared = x.clone();
        m.groups().into_iter().for_each(|(number, _)| cleared.captures[number] = None);
        match is_greedy {
            _ if min > 0 => self.run(m, cleared, &d),
            true => self.run(m, cleared, &d).or_else(|| c(x.clone())),
            false => c(x.clone()).or_else(|| self.run(m, cleared, &d)),
        }
    }

    fn holds(self, assertion: char, at: usize) -> bool {
        let neighbours = [at.checked_sub(1), Some(at)].map(|it| self.input.get(it?).copied());
        let ends =
            |it: Option<u32>| it.is_none_or(|it| self.flags.multiline && is_line_terminator(it));
        let [before, after] = neighbours.map(|it| it.is_some_and(|it| self.is_word(it)));
        match assertion {
            '^' => ends(neighbours[0]),
            '$' => ends(neighbours[1]),
            'b' => before != after,
            _ => before == after,
        }
    }

    /// BackreferenceMatcher.
    fn backreference(self, numbers: &[usize], x: State, c: Continuation) -> Option<State> {
        let Some(range) = numbers.iter().find_map(|&it| x.captures[it].clone()) else {
            return c(x);
        };
        let f =
            if self.is_forward { x.end + range.len() } else { x.end.checked_sub(range.len())? };
        let other = self.input.get(x.end.min(f)..x.end.max(f))?;
        let is_same = |(&a, &b)| self.canonicalize(a) == self.canonicalize(b);
        self.input[range].iter().zip(other).all(is_same).then(|| c(State { end: f, ..x }))?
    }

    /// Atom :: CharacterClass. Its strings are tried first, from the longest, and the empty one last.
    fn class(self, class: &Class, x: State, c: Continuation) -> Option<State> {
        if let Class::Brackets { is_negated: true, operator, operands } = class
            && !self.flags.unicode_sets
        {
            return self.character_set(&self.combine(operator, operands), true, x, c);
        }
        let set = self.compile_to_char_set(class);
        let mut strings = Vec::from_iter(set.iter().filter(|it| it.len() > 1));
        strings.sort_by_key(|it| std::cmp::Reverse(it.len()));
        let spelt = |it: &Vec<u32>| {
            Vec::from_iter(it.iter().map(|&it| Pattern::Class(Class::Character(it))))
        };
        (strings.into_iter().find_map(|it| self.sequence(&spelt(it), x.clone(), c)))
            .or_else(|| self.character_set(&set, false, x.clone(), c))
            .or_else(|| set.contains(&Vec::new()).then(|| c(x))?)
    }

    /// CharacterSetMatcher.
    fn character_set(
        self,
        set: &CharSet,
        invert: bool,
        x: State,
        c: Continuation,
    ) -> Option<State> {
        let f = if self.is_forward { x.end + 1 } else { x.end.checked_sub(1)? };
        let canonical = self.canonicalize(*self.input.get(x.end.min(f))?);
        let is_found = set.iter().any(|it| it.len() == 1 && self.canonicalize(it[0]) == canonical);
        (is_found != invert).then(|| c(State { end: f, ..x }))?
    }

    fn compile_to_char_set(self, class: &Class) -> CharSet {
        let those = |has: &dyn Fn(u32) -> bool| {
            self.maybe_fold(ALPHABET.iter().filter(|&&it| has(it)).map(|&it| vec![it]).collect())
        };
        match *class {
            Class::Character(character) => those(&|it| it == character),
            Class::Range(first, last) => those(&|it| (first..=last).contains(&it)),
            Class::Strings(ref strings) => self.maybe_fold(strings.iter().cloned().collect()),
            Class::Escape('d') => those(&|it| it == 0x31),
            Class::Escape('s') => those(&|it| [0x20, 0x0a, 0x2028, 0x3000].contains(&it)),
            Class::Escape('w') => those(&|it| self.is_word(it)),
            Class::Escape('p') => those(&|it| char::from_u32(it).is_some_and(char::is_uppercase)),
            Class::Escape(capital) => {
                &self.all_characters()
                    - &self.compile_to_char_set(&Class::Escape(capital.to_ascii_lowercase()))
            }
            Class::Brackets { is_negated, operator, ref operands } => {
                let set = self.combine(operator, operands);
                if is_negated { &self.all_characters() - &set } else { set }
            }
        }
    }

    fn combine(self, operator: &str, operands: &[Class]) -> CharSet {
        let sets = operands.iter().map(|it| self.compile_to_char_set(it));
        let combined = sets.reduce(|a, b| match operator {
            "&&" => &a & &b,
            "--" => &a - &b,
            _ => &a | &b,
        });
        combined.unwrap_or_default()
    }

    fn all_characters(self) -> CharSet {
        self.maybe_fold(ALPHABET.iter().map(|&it| vec![it]).collect())
    }

    /// MaybeSimpleCaseFolding.
    fn maybe_fold(self, set: CharSet) -> CharSet {
        let fold = |string: &Vec<u32>| string.iter().map(|&it| self.canonicalize(it)).collect();
        if self.flags.unicode_sets { set.iter().map(fold).collect() } else { set }
    }

    /// WordCharacters.
    fn is_word(self, character: u32) -> bool {
        let is_basic =
            |it| u8::try_from(it).is_ok_and(|it: u8| it.is_ascii_alphanumeric() || it == b'_');
        is_basic(character) || is_basic(self.canonicalize(character))
    }

    /// For the alphabet, simple case folding is the lower case, but for the long s.
    fn canonicalize(self, character: u32) -> u32 {
        let Some(letter) = char::from_u32(character).filter(|_| self.flags.ignore_case) else {
            return character;
        };
        let [lower, upper] =
            [letter.to_lowercase().next(), letter.to_uppercase().next()].map(Option::unwrap);
        u32::from(match letter {
            'ſ' if self.flags.unicode => 's',
            _ if self.flags.unicode => lower,
            _ if !letter.is_ascii() && upper.is_ascii() => letter,
            _ => upper,
        })
    }
}

fn is_line_terminator(character: u32) -> bool {
    matches!(character, 0x0a | 0x2028)
}
