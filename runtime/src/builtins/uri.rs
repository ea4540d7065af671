//! The global functions that write and read `%` escapes.

use std::fmt::Write;

use crate::{Args, Item, JsResult, StringBuilder, Units, Vm};

/// Beside letters and digits, what no URI function escapes.
const MARKS: &[u8] = b"-_.!~*'()";
/// What separates the components of a URI, and so is left alone in a whole one.
const SEPARATORS: &[u8] = b";/?:@&=+$,#";

pub fn encode_uri(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    encode(vm, args[0], SEPARATORS)
}

pub fn encode_uri_component(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    encode(vm, args[0], b"")
}

pub fn decode_uri(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    decode(vm, args[0], SEPARATORS)
}

pub fn decode_uri_component(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    decode(vm, args[0], b"")
}

fn encode(vm: &mut Vm, text: Item, kept: &[u8]) -> JsResult<Item> {
    let text = vm.to_flat_string(text)?;
    let mut output = StringBuilder::new();
    for character in text.units().chars() {
        let Ok(character) = character else { return vm.throw_uri_error("URI malformed") };
        for byte in character.encode_utf8(&mut [0; 4]).bytes() {
            if byte.is_ascii_alphanumeric() || MARKS.contains(&byte) || kept.contains(&byte) {
                output.push_unit(byte.into());
            } else {
                push_escape(&mut output, byte);
            }
        }
    }
    Ok(output.finish(vm)?.into())
}

fn decode(vm: &mut Vm, text: Item, kept: &[u8]) -> JsResult<Item> {
    let text = vm.to_flat_string(text)?;
    let (mut rest, mut output) = (text.units(), StringBuilder::new());
    while let Some(percent) = rest.find("%".into(), 0) {
        output.push_units(rest.slice(0..percent));
        rest = rest.skip(percent);
        let Some(character) = escaped_character(rest) else {
            return vm.throw_uri_error("URI malformed");
        };
        if character.is_ascii() && kept.contains(&(character as u8)) {
            output.push_units(rest.slice(0..3));
        } else {
            output.push_code_point(character.into());
        }
        rest = rest.skip(3 * character.len_utf8());
    }
    output.push_units(rest);
    Ok(output.finish(vm)?.into())
}

/// The character whose UTF-8 bytes `text` starts with, each as an escape.
fn escaped_character(text: Units) -> Option<char> {
    let byte =
        |index: usize| text.has_at(3 * index, "%").then(|| text.hexadecimal(3 * index + 1, 2))?;
    let length = (byte(0)? as u8).leading_ones().clamp(1, 4) as usize;
    let mut bytes = [0; 4];
    for (index, place) in bytes[..length].iter_mut().enumerate() {
        *place = byte(index)? as u8;
    }
    str::from_utf8(&bytes[..length]).ok()?.chars().next()
}

pub fn escape(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let text = vm.to_flat_string(args[0])?;
    let mut output = StringBuilder::new();
    for unit in text.units().iter() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii_alphanumeric() || b"@*_+-./".contains(&byte) => {
                output.push_unit(unit)
            }
            Ok(byte) => push_escape(&mut output, byte),
            Err(_) => _ = write!(output, "%u{unit:04X}"),
        }
    }
    Ok(output.finish(vm)?.into())
}

pub fn unescape(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let text = vm.to_flat_string(args[0])?;
    let (mut rest, mut output) = (text.units(), StringBuilder::new());
    while let Some(first) = rest.get(0) {
        let (unit, length) = if rest.has_at(0, "%u")
            && let Some(unit) = rest.hexadecimal(2, 4)
        {
            (unit, 6)
        } else if rest.has_at(0, "%")
            && let Some(unit) = rest.hexadecimal(1, 2)
        {
            (unit, 3)
        } else {
            (first, 1)
        };
        output.push_unit(unit);
        rest = rest.skip(length);
    }
    Ok(output.finish(vm)?.into())
}

fn push_escape(output: &mut StringBuilder, byte: u8) {
    let digit = |value: u8| b"0123456789ABCDEF"[usize::from(value)];
    output.push_units(Units::Latin1(&[b'%', digit(byte >> 4), digit(byte & 15)]));
}
