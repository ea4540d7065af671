//! `\p{…}`. A name is checked at once, and its set is fetched when a pattern first runs.

use std::cell::RefCell;
use std::ops::RangeInclusive;

use icu_properties::props::{GeneralCategory, GeneralCategoryGroup, Script};
use icu_properties::script::ScriptWithExtensions;
use icu_properties::{
    CodePointMapData, CodePointSetData, CodePointSetDataBorrowed, PropertyParser,
};
use rustc_hash::FxHashMap;

use super::emoji::Emoji;
use crate::ir::{CharSet, Members};

#[derive(Clone)]
pub struct Property {
    /// What stands between the braces.
    pub text: String,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    UpTo(u32),
    Category(GeneralCategoryGroup),
    Script(Script),
    ScriptExtensions(Script),
    Binary(CodePointSetDataBorrowed<'static>),
    Strings(Emoji),
}

thread_local! {
    /// Listing a category means a walk over all of Unicode.
    static FETCHED: RefCell<FxHashMap<String, Members>> = RefCell::default();
}

impl Property {
    pub fn named(text: String) -> Option<Property> {
        let category = |name| PropertyParser::new().get_strict(name).map(Kind::Category);
        let binary = |name: &str| CodePointSetData::new_for_ecma262(name.as_bytes());
        let kind = match text.split_once('=') {
            Some(("General_Category" | "gc", value)) => category(value)?,
            Some(("Script" | "sc", value)) => Kind::Script(script(value)?),
            Some(("Script_Extensions" | "scx", value)) => Kind::ScriptExtensions(script(value)?),
            Some(_) => return None,
            None => match &*text {
                "Any" => Kind::UpTo(CharSet::LAST),
                "ASCII" => Kind::UpTo(0x7f),
                "Assigned" => Kind::Category(GeneralCategoryGroup::Unassigned.complement()),
                "space" => Kind::Binary(binary("White_Space")?),
                name => category(name)
                    .or_else(|| binary(name).map(Kind::Binary))
                    .or_else(|| Emoji::named(name).map(Kind::Strings))?,
            },
        };
        Some(Property { text, kind })
    }

    pub fn has_strings(&self) -> bool {
        matches!(self.kind, Kind::Strings(_))
    }

    pub fn members(&self) -> Members {
        FETCHED.with_borrow_mut(|fetched| {
            fetched.entry(self.text.clone()).or_insert_with(|| self.fetch()).clone()
        })
    }

    fn fetch(&self) -> Members {
        match self.kind {
            Kind::UpTo(last) => CharSet::range(0, last).into(),
            Kind::Category(group) => {
                members(CodePointMapData::<GeneralCategory>::new().iter_ranges_for_group(group))
            }
            Kind::Script(script) => members(CodePointMapData::new().iter_ranges_for_value(script)),
            Kind::ScriptExtensions(script) => {
                members(ScriptWithExtensions::new().get_script_extensions_ranges(script))
            }
            Kind::Binary(set) => members(set.iter_ranges()),
            Kind::Strings(emoji) => emoji.members(),
        }
    }
}

/// ICU4X also has names for scripts that are not in Unicode, and so have no characters.
fn script(name: &str) -> Option<Script> {
    let script = PropertyParser::<Script>::new().get_strict(name)?;
    CodePointMapData::new().iter_ranges_for_value(script).next().map(|_| script)
}

fn members(ranges: impl Iterator<Item = RangeInclusive<u32>>) -> Members {
    CharSet::from_iter(ranges.map(RangeInclusive::into_inner)).into()
}
