//! Between a `Uint8Array` and text in base64 or hexadecimal.

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, STANDARD_NO_PAD, URL_SAFE, URL_SAFE_NO_PAD};

use super::View;
use crate::builtins::binary::ElementType;
use crate::{Args, FlatString, Item, JsResult, Units, Vm};

/// What a decoder has got through. `read` is in units of the text.
#[derive(Default)]
struct Decoded {
    bytes: Vec<u8>,
    read: usize,
}

/// What becomes of a last group of fewer than four digits.
#[derive(Clone, Copy, PartialEq)]
enum LastChunk {
    Loose,
    Strict,
    StopBeforePartial,
}

type Complaint = &'static str;

pub fn to_base64(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let view = this_bytes(vm, args)?;
    let is_url = is_url_alphabet(vm, args[0])?;
    let engine = match (is_url, option(vm, args[0], "omitPadding")?.is_truthy()) {
        (false, false) => STANDARD,
        (false, true) => STANDARD_NO_PAD,
        (true, false) => URL_SAFE,
        (true, true) => URL_SAFE_NO_PAD,
    };
    let length = view.validate(vm)? as usize;
    vm.check_string_length(length.div_ceil(3) * 4)?;
    let text = engine.encode(view.bytes(vm));
    Ok(vm.new_string(&text).into())
}

pub fn to_hex(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let view = this_bytes(vm, args)?;
    let length = view.validate(vm)? as usize;
    vm.check_string_length(2 * length)?;
    let digits =
        |byte: &u8| [byte >> 4, byte & 0xf].map(|digit| b"0123456789abcdef"[digit as usize]);
    let text = Vec::from_iter(view.bytes(vm).iter().flat_map(digits));
    Ok(vm.new_string_from_units(&text[..]).into())
}

pub fn from_base64(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (text, is_url, last) = base64_arguments(vm, args)?;
    decode_anew(vm, |out, room| decode_base64(text.units(), is_url, last, room, out))
}

pub fn from_hex(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let text = require_string(vm, args[0])?;
    decode_anew(vm, |out, room| decode_hex(text.units(), room, out))
}

pub fn set_from_base64(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let view = this_bytes(vm, args)?;
    let (text, is_url, last) = base64_arguments(vm, args)?;
    decode_into(vm, view, |out, room| decode_base64(text.units(), is_url, last, room, out))
}

pub fn set_from_hex(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (view, text) = (this_bytes(vm, args)?, require_string(vm, args[0])?);
    decode_into(vm, view, |out, room| decode_hex(text.units(), room, out))
}

fn decode_anew(
    vm: &mut Vm,
    decode: impl FnOnce(&mut Decoded, usize) -> Result<(), Complaint>,
) -> JsResult<Item> {
    let mut decoded = Decoded::default();
    decode(&mut decoded, usize::MAX).or_else(|complaint| vm.throw_syntax_error(complaint))?;
    Ok(vm.new_uint8_array(&decoded.bytes)?.into())
}

/// What comes before a fault is written all the same.
fn decode_into(
    vm: &mut Vm,
    view: View,
    decode: impl FnOnce(&mut Decoded, usize) -> Result<(), Complaint>,
) -> JsResult<Item> {
    let mut decoded = Decoded::default();
    let outcome = decode(&mut decoded, view.validate(vm)? as usize);
    view.bytes_mut(vm)[..decoded.bytes.len()].copy_from_slice(&decoded.bytes);
    outcome.or_else(|complaint| vm.throw_syntax_error(complaint))?;
    let result = vm.new_object();
    vm.create_data_property(result, "read", decoded.read.into())?;
    vm.create_data_property(result, "written", decoded.bytes.len().into())?;
    Ok(result.into())
}

/// FromHex.
fn decode_hex(text: Units, room: usize, out: &mut Decoded) -> Result<(), Complaint> {
    const NOT_HEX: Complaint = "The text must be an even number of hexadecimal digits";
    if !text.len().is_multiple_of(2) {
        return Err(NOT_HEX);
    }
    while out.read < text.len() && out.bytes.len() < room {
        out.bytes.push(text.hexadecimal(out.read, 2).ok_or(NOT_HEX)? as u8);
        out.read += 2;
    }
    Ok(())
}

/// FromBase64.
fn decode_base64(
    text: Units,
    is_url: bool,
    last: LastChunk,
    room: usize,
    out: &mut Decoded,
) -> Result<(), Complaint> {
    let is_space = |unit| matches!(unit, 0x9 | 0xa | 0xc | 0xd | 0x20);
    let mut units = text.iter().zip(1..).filter(|&(unit, _)| !is_space(unit));
    // The digits of the group so far.
    let (mut bits, mut count, mut padding) = (0u32, 0, 0);
    while out.bytes.len() < room {
        let Some((unit, read)) = units.next() else { break };
        if unit == u16::from(b'=') {
            padding += 1;
            if count < 2 || count + padding > 4 {
                return Err("The padding of the base64 text is misplaced");
            }
            continue;
        }
        let digit = base64_digit(unit, is_url).filter(|_| padding == 0);
        let digit = digit.ok_or("The text has a character that is not base64")?;
        if count > room - out.bytes.len() {
            return Ok(());
        }
        (bits, count) = (bits << 6 | u32::from(digit), count + 1);
        if count == 4 {
            out.bytes.extend(&bits.to_be_bytes()[1..]);
            (bits, count, out.read) = (0, 0, read);
        }
    }
    if count > 0 {
        match (count + padding == 4, last) {
            (false, LastChunk::StopBeforePartial) => return Ok(()),
            (false, _) if count == 1 || padding > 0 || last == LastChunk::Strict => {
                return Err("The base64 text ends too early");
            }
            _ => {}
        }
        let group = (bits << (6 * (4 - count))).to_be_bytes();
        if last == LastChunk::Strict && group[count] != 0 {
            return Err("The last digit of the base64 text has bits to spare");
        }
        out.bytes.extend(&group[1..count]);
    } else if out.bytes.len() == room {
        return Ok(());
    }
    out.read = text.len();
    Ok(())
}

pub fn base64_digit(unit: u16, is_url: bool) -> Option<u8> {
    Some(match (u8::try_from(unit).ok()?, is_url) {
        (upper @ b'A'..=b'Z', _) => upper - b'A',
        (lower @ b'a'..=b'z', _) => lower - b'a' + 26,
        (digit @ b'0'..=b'9', _) => digit - b'0' + 52,
        (b'+', false) | (b'-', true) => 62,
        (b'/', false) | (b'_', true) => 63,
        _ => return None,
    })
}

/// ValidateUint8Array.
fn this_bytes(vm: &mut Vm, args: &Args) -> JsResult<View> {
    let view =
        args.this.downcast().filter(|view: &View| view.element_type(vm) == ElementType::Uint8);
    view.map_or_else(|| vm.throw_incompatible_receiver(args), Ok)
}

fn require_string(vm: &mut Vm, text: Item) -> JsResult<FlatString> {
    let Some(string) = text.as_string() else { return vm.throw_not_a(text, "a string") };
    Ok(string.flatten(vm))
}

fn base64_arguments(vm: &mut Vm, args: &Args) -> JsResult<(FlatString, bool, LastChunk)> {
    let (text, is_url) = (require_string(vm, args[0])?, is_url_alphabet(vm, args[1])?);
    let last =
        choice(vm, args[1], "lastChunkHandling", &["loose", "strict", "stop-before-partial"])?;
    Ok((text, is_url, [LastChunk::Loose, LastChunk::Strict, LastChunk::StopBeforePartial][last]))
}

fn is_url_alphabet(vm: &mut Vm, options: Item) -> JsResult<bool> {
    Ok(choice(vm, options, "alphabet", &["base64", "base64url"])? == 1)
}

/// Which of the words the option is. The first is the default.
fn choice(vm: &mut Vm, options: Item, name: &str, words: &[&str]) -> JsResult<usize> {
    let value = option(vm, options, name)?;
    let word = value.as_string().map(|word| word.to_string());
    match words.iter().position(|&it| value.is_undefined() || word.as_deref() == Some(it)) {
        Some(index) => Ok(index),
        None => {
            vm.throw_type_error(format!("The option {name} must be one of: {}", words.join(", ")))
        }
    }
}

fn option(vm: &mut Vm, options: Item, name: &str) -> JsResult<Item> {
    if options.is_undefined() {
        return Ok(options);
    }
    vm.require_object(options).and_then(|options| vm.get(options, name))
}
