//! What stands between parentheses, and the numbers and names of groups.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::cursor::Cursor;
use super::escapes::unicode_escape;
use super::{Parser, Result, Syntax, error};
use crate::ir::syntax::Written;
use crate::ir::{Direction, GroupName, Look, Parsed, Tree};
use crate::{Flags, unicode};

const MOST_GROUPS: u32 = 65_535;

#[derive(Default)]
pub struct Groups {
    /// In the whole pattern, since a reference may come before its group.
    pub total: u32,
    pub has_names: bool,
    /// The number of the latest group.
    latest: u32,
    names: Vec<GroupName>,
    indices: FxHashMap<String, usize>,
    /// For each disjunction that is open, the groups of its earlier alternatives.
    rivals: Vec<Range<u32>>,
    /// Each `\k`, and where it stands.
    pub references: Vec<(usize, String)>,
}

impl Parser<'_> {
    pub(super) fn look(&mut self) -> Result<Option<(Look, Box<Syntax>)>> {
        let start = self.text.at;
        let look = self.text.attempt(|text| {
            text.eat("(?").then_some(())?;
            let direction = if text.eat("<") { Direction::Backward } else { Direction::Forward };
            Some(Look { direction, is_negated: text.eat_if(|it| "=!".contains(it))? == '!' })
        });
        look.map(|look| Ok((look, self.body(start)?.into()))).transpose()
    }

    pub(super) fn group(&mut self) -> Result<Syntax> {
        let start = self.text.at;
        if self.text.eat("(?:") {
            return self.body(start);
        }
        self.text.eat("(");
        let name = match self.text.eat("?") {
            true if self.text.eat("<") => Some((self.text.at, self.group_name()?)),
            true => return self.modified(start),
            false => None,
        };
        let number = self.groups.declare(start, name)?;
        Ok(Tree::Capture(number, self.body(start)?.into()))
    }

    fn modified(&mut self, start: usize) -> Result<Syntax> {
        let added = self.modifiers(Flags::default())?;
        let removed = if self.text.eat("-") { self.modifiers(added)? } else { Flags::default() };
        if (added.is_empty() && removed.is_empty()) || !self.text.eat(":") {
            return error(self.text.at, "Invalid group");
        }
        Ok(Tree::Leaf(Written::Modified { added, removed, body: self.body(start)?.into() }))
    }

    fn modifiers(&mut self, taken: Flags) -> Result<Flags> {
        let mut flags = Flags::default();
        while let Some(letter) = self.text.eat_if(|it| "ims".contains(it)) {
            if flags.has(letter) || taken.has(letter) {
                return error(self.text.at - 1, "Repeated flag in flag group");
            }
            flags = flags.with(letter);
        }
        Ok(flags)
    }

    fn body(&mut self, opening: usize) -> Result<Syntax> {
        let body = self.nested(Self::disjunction)?;
        if self.text.eat(")") { Ok(body) } else { error(opening, "Unterminated group") }
    }

    /// After its `<`. A name is read by code points, whatever the flags.
    pub(super) fn group_name(&mut self) -> Result<String> {
        let mut name = String::new();
        while name.is_empty() || !self.text.eat(">") {
            let start = self.text.at;
            let character = match self.text.eat(r"\u") {
                true => match self.text.attempt(|text| unicode_escape(text, true)) {
                    None => return error(start, "Invalid Unicode escape"),
                    escaped => escaped,
                },
                false => (!self.text.is_done()).then(|| self.text.take_code_point()),
            };
            let fits =
                if name.is_empty() { unicode::may_start_name } else { unicode::may_continue_name };
            match character.and_then(char::from_u32).filter(|&it| fits(it)) {
                Some(character) => name.push(character),
                None => return error(start, "Invalid capture group name"),
            }
        }
        Ok(name)
    }
}

impl Groups {
    /// Counts the groups before the pattern is parsed.
    pub fn survey(mut text: Cursor) -> Groups {
        let (mut groups, mut is_in_class) = (Groups::default(), false);
        while let Some(character) = text.eat_if(|_| true) {
            match character {
                '\\' => text.at += 1,
                '[' | ']' => is_in_class = character == '[',
                '(' if !is_in_class => {
                    let is_named = text.sees("?<") && !text.sees("?<=") && !text.sees("?<!");
                    groups.total += u32::from(is_named || !text.sees("?"));
                    groups.has_names |= is_named;
                }
                _ => {}
            }
        }
        groups
    }

    pub fn begin_disjunction(&mut self) {
        self.rivals.push(self.latest + 1..self.latest + 1);
    }

    pub fn begin_alternative(&mut self) {
        self.rivals.last_mut().into_iter().for_each(|it| it.end = self.latest + 1);
    }

    pub fn end_disjunction(&mut self) {
        self.rivals.pop();
    }

    /// Two groups may have one name if they are in different alternatives.
    fn declare(&mut self, start: usize, name: Option<(usize, String)>) -> Result<u32> {
        if self.latest == MOST_GROUPS {
            return error(start, "Too many captures");
        }
        self.latest += 1;
        let Some((at, name)) = name else { return Ok(self.latest) };
        let index = *self.indices.entry(name.clone()).or_insert_with(|| {
            self.names.push(GroupName { name, groups: Vec::new() });
            self.names.len() - 1
        });
        let namesakes = &mut self.names[index].groups;
        if namesakes.last().is_some_and(|last| !self.rivals.iter().any(|it| it.contains(last))) {
            return error(at, "Duplicate capture group name");
        }
        namesakes.push(self.latest);
        Ok(self.latest)
    }

    pub fn finish(self, tree: Syntax) -> Result<Parsed> {
        match self.references.iter().find(|(_, name)| !self.indices.contains_key(name)) {
            Some(&(at, _)) => error(at, "Invalid named capture referenced"),
            None => Ok(Parsed { tree, group_count: self.latest + 1, names: self.names }),
        }
    }
}
