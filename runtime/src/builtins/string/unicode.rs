//! The methods that need to know Unicode: case, normal forms and surrogates.

use icu_normalizer::{ComposingNormalizerBorrowed, DecomposingNormalizerBorrowed};
use smallvec::SmallVec;

use super::this_string;
use crate::{Args, FlatString, Item, JsResult, StringBuilder, Units, Vm};

pub fn to_lower_case(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    change_case(vm, args, u8::to_ascii_lowercase, str::to_lowercase)
}

pub fn to_upper_case(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    change_case(vm, args, u8::to_ascii_uppercase, str::to_uppercase)
}

fn change_case(
    vm: &mut Vm,
    args: &Args,
    change_ascii: impl Fn(&u8) -> u8,
    change_text: fn(&str) -> String,
) -> JsResult<Item> {
    let string = this_string(vm, args)?;
    match string.units() {
        Units::Latin1(text) if text.is_ascii() => {
            if text.iter().all(|unit| change_ascii(unit) == *unit) {
                return Ok(string.into());
            }
            let mut changed = SmallVec::<[u8; 128]>::from_slice(text);
            changed.iter_mut().for_each(|unit| *unit = change_ascii(unit));
            Ok(vm.new_string_from_units(&changed[..]).into())
        }
        _ => rewrite(vm, string, change_text),
    }
}

pub fn normalize(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let string = this_string(vm, args)?;
    let form =
        if args[0].is_undefined() { "NFC".into() } else { vm.to_string(args[0])?.to_string() };
    let change: fn(&str) -> String = match form.as_str() {
        "NFC" => |text| ComposingNormalizerBorrowed::new_nfc().normalize(text).into(),
        "NFD" => |text| DecomposingNormalizerBorrowed::new_nfd().normalize(text).into(),
        "NFKC" => |text| ComposingNormalizerBorrowed::new_nfkc().normalize(text).into(),
        "NFKD" => |text| DecomposingNormalizerBorrowed::new_nfkd().normalize(text).into(),
        _ => {
            return vm.throw_range_error(
                "The normalization form should be one of NFC, NFD, NFKC, NFKD.",
            );
        }
    };
    match string.units() {
        Units::Latin1(text) if text.is_ascii() => Ok(string.into()),
        _ => rewrite(vm, string, change),
    }
}

/// Changes the text between lone surrogates, which stay as they are.
fn rewrite(vm: &mut Vm, string: FlatString, change: fn(&str) -> String) -> JsResult<Item> {
    let (mut result, mut run) = (StringBuilder::new(), String::new());
    for next in string.units().chars() {
        match next {
            Ok(character) => run.push(character),
            Err(surrogate) => {
                result.push_str(&change(&std::mem::take(&mut run)));
                result.push_unit(surrogate);
            }
        }
    }
    result.push_str(&change(&run));
    Ok(result.finish(vm)?.into())
}

pub fn is_well_formed(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok((!has_lone_surrogate(this_string(vm, args)?)).into())
}

pub fn to_well_formed(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let string = this_string(vm, args)?;
    Ok(if has_lone_surrogate(string) { vm.new_string(&string.to_string()) } else { *string }.into())
}

fn has_lone_surrogate(string: FlatString) -> bool {
    string.is_wide() && string.units().chars().any(|next| next.is_err())
}
