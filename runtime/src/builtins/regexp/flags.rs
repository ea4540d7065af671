//! The flags of a regexp, as a program gives and sees them.

use nanojs_regexp::Flags;

use crate::{JsResult, JsString, Vm};

/// The getter of each of [`Flags::LETTERS`].
pub const NAMES: [&str; 8] = [
    "hasIndices",
    "global",
    "ignoreCase",
    "multiline",
    "dotAll",
    "unicode",
    "unicodeSets",
    "sticky",
];

pub fn parse(vm: &mut Vm, text: JsString) -> JsResult<Flags> {
    let text = text.flatten(vm);
    Flags::parse(text.units().iter().map(letter)).or_else(|_| {
        vm.throw_syntax_error(format!("Invalid flags supplied to RegExp constructor '{}'", *text))
    })
}

/// Ignores all else in the text.
pub fn mentioned_in(vm: &mut Vm, text: JsString) -> Flags {
    let text = text.flatten(vm);
    let letters = text.units().iter().map(letter).filter(|&it| Flags::LETTERS.contains(it));
    letters.fold(Flags::default(), Flags::with)
}

pub fn to_string(vm: &mut Vm, flags: Flags) -> JsString {
    vm.new_string(&flags.to_string())
}

fn letter(unit: u16) -> char {
    char::from_u32(unit.into()).unwrap_or_default()
}
