//! What a direct `eval` tells the code that it runs about the scopes around the call.
//!
//! It hands over an array for each scope. Each starts with a description as a string, such as
//! `"var a, let b"`, so a dump shows it and no later pass needs to know of it. Then come a getter
//! and a setter for each name, or the object of a scope that is an object.

use std::fmt;

use crate::Text;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct EvalSite {
    pub is_strict: bool,
    /// In a class field's initialiser or a static block, where `arguments` is an error.
    pub is_in_initializer: bool,
    /// Outermost first.
    pub entries: Vec<Visible>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Visible {
    Name(Sort, Text),
    /// The object of a `with`.
    With,
    /// The object in which a sloppy function keeps the `var`s that `eval` adds.
    Variables,
}

pub struct CallerName<'a> {
    pub name: &'a Text,
    pub sort: Sort,
    /// Its index among the values that are handed over. The setter is next.
    pub getter: u32,
}

/// What a name is, as far as a `var` of the same name cares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    /// The `var` is this very variable.
    Var,
    /// The `var` is an error.
    Lexical,
    /// The `var` is allowed, and hidden by it.
    Caught,
    /// A function expression's own name, which sloppy code may assign in vain.
    OwnName,
    /// A private name, or one of the constants below.
    Special,
}

pub const THIS: &str = "this";
pub const NEW_TARGET: &str = "new.target";
/// The object that the method around the call belongs to.
pub const HOME: &str = "super";
/// Its getter takes an array of arguments and calls `super`.
pub const SUPER_CALL: &str = "super()";

/// The words for [`EvalSite::is_strict`] and [`EvalSite::is_in_initializer`].
pub const STRICT: &str = "strict";
pub const IN_INITIALIZER: &str = "initializer";

const SORTS: [(Sort, &str); 5] = [
    (Sort::Var, "var"),
    (Sort::Lexical, "let"),
    (Sort::Caught, "catch"),
    (Sort::OwnName, "own"),
    (Sort::Special, "special"),
];

impl EvalSite {
    /// Reads the descriptions of all the scopes, joined by commas.
    pub fn parse(text: &str) -> EvalSite {
        let mut site = EvalSite::default();
        for item in text.split(", ") {
            match item.split_once(' ').unwrap_or((item, "")) {
                (STRICT, _) => site.is_strict = true,
                (IN_INITIALIZER, _) => site.is_in_initializer = true,
                ("with", _) => site.entries.push(Visible::With),
                ("variables", _) => site.entries.push(Visible::Variables),
                (word, name) => {
                    let sort = SORTS.iter().find(|(_, spelling)| *spelling == word);
                    site.entries.extend(sort.map(|&(sort, _)| Visible::Name(sort, name.into())));
                }
            }
        }
        site
    }

    /// Each entry, with the index of its getter or its object among the values that are handed over.
    pub fn slots(&self) -> impl Iterator<Item = (u32, &Visible)> {
        self.entries.iter().scan(0, |next, entry| {
            let index = *next;
            *next += if let Visible::Name(..) = entry { 2 } else { 1 };
            Some((index, entry))
        })
    }

    /// The index of the object that gets the code's `var`s. Without one they are globals.
    pub fn variables_object(&self) -> Option<u32> {
        self.slots().filter(|(_, entry)| **entry == Visible::Variables).last().map(|slot| slot.0)
    }

    /// The names that a `var` passes on its way out to there, outermost first.
    pub fn names_inside_vars(&self) -> impl Iterator<Item = CallerName<'_>> {
        let object = self.variables_object();
        let inside = self.slots().filter(move |&(index, _)| Some(index) > object);
        inside.filter_map(|(getter, entry)| match entry {
            Visible::Name(sort, name) => Some(CallerName { name, sort: *sort, getter }),
            Visible::With | Visible::Variables => None,
        })
    }

    pub fn has(&self, special: &str) -> bool {
        self.specials().any(|name| name == special)
    }

    pub fn private_names(&self) -> impl Iterator<Item = &Text> {
        self.specials().filter(|name| name.units().first() == Some(&u16::from(b'#')))
    }

    fn specials(&self) -> impl Iterator<Item = &Text> {
        self.entries.iter().filter_map(|entry| match entry {
            Visible::Name(Sort::Special, name) => Some(name),
            _ => None,
        })
    }
}

impl fmt::Display for Visible {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Visible::Name(sort, name) => write!(f, "{} {name}", SORTS[*sort as usize].1),
            Visible::With => f.write_str("with"),
            Visible::Variables => f.write_str("variables"),
        }
    }
}
