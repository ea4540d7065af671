//! The encodings of `Buffer`: between text and bytes. None of them refuses anything.

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use nanojs_runtime::builtins::binary::typed_array::base64_digit;
use nanojs_runtime::{Args, Item, JsResult, StringBuilder, Units, Vm};

use super::{text, view};
use crate::errors::Coded;

#[derive(Clone, Copy)]
pub enum Encoding {
    Utf8,
    Utf16,
    Latin1,
    Ascii,
    Hex,
    Base64,
    Base64Url,
}

/// The usual name comes first.
const NAMES: [(Encoding, &[&str]); 7] = [
    (Encoding::Utf8, &["utf8", "utf-8"]),
    (Encoding::Utf16, &["utf16le", "utf-16le", "ucs2", "ucs-2"]),
    (Encoding::Latin1, &["latin1", "binary"]),
    (Encoding::Ascii, &["ascii"]),
    (Encoding::Hex, &["hex"]),
    (Encoding::Base64, &["base64"]),
    (Encoding::Base64Url, &["base64url"]),
];

fn named(name: &str) -> Option<(Encoding, &'static [&'static str])> {
    NAMES.into_iter().find(|(_, names)| names.iter().any(|it| it.eq_ignore_ascii_case(name)))
}

impl Encoding {
    pub fn of(vm: &mut Vm, name: Item) -> JsResult<Encoding> {
        let name = text(vm, name)?;
        let unknown =
            || Coded::type_error("ERR_UNKNOWN_ENCODING", format!("Unknown encoding: {name}"));
        named(&name).map_or_else(|| unknown().throw(vm), |(encoding, _)| Ok(encoding))
    }

    pub fn encode(self, text: Units) -> Vec<u8> {
        match (self, text) {
            (Encoding::Utf8, Units::Latin1(ascii)) if ascii.is_ascii() => ascii.into(),
            (Encoding::Utf8, _) => {
                String::from_iter(text.chars().map(|it| it.unwrap_or('\u{fffd}'))).into()
            }
            (Encoding::Utf16, _) => text.iter().flat_map(u16::to_le_bytes).collect(),
            (Encoding::Latin1 | Encoding::Ascii, _) => text.iter().map(|unit| unit as u8).collect(),
            (Encoding::Hex, _) => (0..text.len() / 2)
                .map_while(|at| Some(text.hexadecimal(2 * at, 2)? as u8))
                .collect(),
            (Encoding::Base64 | Encoding::Base64Url, _) => lenient_base64(text),
        }
    }

    fn decode(self, bytes: &[u8], out: &mut StringBuilder) {
        match self {
            Encoding::Utf8 | Encoding::Ascii if bytes.is_ascii() => {
                out.push_units(Units::Latin1(bytes))
            }
            Encoding::Utf8 => out.push_str(&String::from_utf8_lossy(bytes)),
            Encoding::Utf16 => {
                bytes.as_chunks().0.iter().for_each(|&pair| out.push_unit(u16::from_le_bytes(pair)))
            }
            Encoding::Latin1 => out.push_units(Units::Latin1(bytes)),
            Encoding::Ascii => bytes.iter().for_each(|byte| out.push_unit((byte & 0x7f).into())),
            Encoding::Hex => {
                let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 0xf]);
                digits.for_each(|digit| out.push_unit(b"0123456789abcdef"[digit as usize].into()));
            }
            Encoding::Base64 => out.push_str(&STANDARD.encode(bytes)),
            Encoding::Base64Url => out.push_str(&URL_SAFE_NO_PAD.encode(bytes)),
        }
    }
}

/// It takes the digits of both alphabets, up to the padding, and passes over anything else.
fn lenient_base64(text: Units) -> Vec<u8> {
    let units = text.iter().take_while(|&unit| unit != u16::from(b'='));
    let (mut bytes, mut bits, mut count) = (Vec::new(), 0u32, 0);
    for digit in units.filter_map(|unit| base64_digit(unit, false).or(base64_digit(unit, true))) {
        (bits, count) = (bits << 6 | u32::from(digit), count + 6);
        if count >= 8 {
            count -= 8;
            bytes.push((bits >> count) as u8);
        }
    }
    bytes
}

pub fn usual_name(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(named(&text(vm, args[0])?)
        .map_or(Item::UNDEFINED, |(_, names)| vm.intern_str(names[0]).into()))
}

pub fn encode(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (encoding, text) = (Encoding::of(vm, args[1])?, vm.to_flat_string(args[0])?);
    Ok(vm.new_uint8_array(&encoding.encode(text.units()))?.into())
}

pub fn decode(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (encoding, bytes, mut text) =
        (Encoding::of(vm, args[1])?, view(vm, args[0])?, StringBuilder::new());
    encoding.decode(bytes.bytes(vm), &mut text);
    Ok(text.finish(vm)?.into())
}
