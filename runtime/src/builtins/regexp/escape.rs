//! `RegExp.escape`.

use std::fmt::Write;

use crate::{Args, Item, JsResult, StringBuilder, Vm, number};

pub fn escape(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let Some(string) = args[0].as_string() else { return vm.throw_not_a(args[0], "a string") };
    let (string, mut text) = (string.flatten(vm), StringBuilder::new());
    for character in string.units().chars() {
        let written = match character {
            // At the start it could continue an escape, such as `\1` or `\c`.
            Ok(first) if text.is_empty() && first.is_ascii_alphanumeric() => {
                write!(text, "\\x{:02x}", first as u32)
            }
            Ok(syntax) if "^$\\.*+?()[]{}|/".contains(syntax) => write!(text, "\\{syntax}"),
            Ok(control @ '\t'..='\r') => {
                write!(text, "\\{}", ['t', 'n', 'v', 'f', 'r'][control as usize - 9])
            }
            Ok(other) if !is_punctuation_or_space(other) => write!(text, "{other}"),
            Ok(narrow @ ..='\u{ff}') => write!(text, "\\x{:02x}", narrow as u32),
            Ok(wide) => write!(text, "\\u{:04x}", wide as u32),
            Err(surrogate) => write!(text, "\\u{surrogate:04x}"),
        };
        written.expect("a builder accepts any text");
    }
    Ok(text.finish(vm)?.into())
}

fn is_punctuation_or_space(character: char) -> bool {
    ",-=<>#&!%:;@~'`\"".contains(character)
        || u16::try_from(character as u32).is_ok_and(number::is_whitespace)
}
