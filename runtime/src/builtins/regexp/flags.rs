//! The flags of a regexp.

use std::fmt;

use crate::{JsResult, JsString, Vm};

/// Each flag's letter and getter, in the order of `RegExp.prototype.flags`.
pub const LETTERS_AND_NAMES: [(char, &str); 8] = [
    ('d', "hasIndices"),
    ('g', "global"),
    ('i', "ignoreCase"),
    ('m', "multiline"),
    ('s', "dotAll"),
    ('u', "unicode"),
    ('v', "unicodeSets"),
    ('y', "sticky"),
];

/// A set of letters.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Flags(u32);

impl Flags {
    pub fn parse(vm: &mut Vm, text: JsString) -> JsResult<Flags> {
        let flags = Flags::mentioned_in(vm, text);
        if flags.0.count_ones() as usize != text.len() || (flags.has('u') && flags.has('v')) {
            return vm.throw_syntax_error(format!(
                "Invalid flags supplied to RegExp constructor '{text}'"
            ));
        }
        Ok(flags)
    }

    /// Ignores all else in the text.
    pub fn mentioned_in(vm: &mut Vm, text: JsString) -> Flags {
        let text = text.flatten(vm);
        let known = |unit| LETTERS_AND_NAMES.iter().find(|(letter, _)| *letter as u16 == unit);
        text.units()
            .iter()
            .filter_map(known)
            .fold(Flags(0), |flags, (letter, _)| flags.with(*letter))
    }

    #[inline]
    pub fn has(self, letter: char) -> bool {
        self.0 & bit(letter) != 0
    }

    pub fn with(self, letter: char) -> Flags {
        Flags(self.0 | bit(letter))
    }

    /// Whether text is read by code points.
    #[inline]
    pub fn is_unicode(self) -> bool {
        self.has('u') || self.has('v')
    }

    pub fn to_js_string(self, vm: &mut Vm) -> JsString {
        vm.new_string(&self.to_string())
    }
}

#[inline]
fn bit(letter: char) -> u32 {
    1 << (letter as u32 - 'a' as u32)
}

impl fmt::Display for Flags {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut present = LETTERS_AND_NAMES.iter().filter(|(letter, _)| self.has(*letter));
        present.try_for_each(|(letter, _)| letter.fmt(f))
    }
}
