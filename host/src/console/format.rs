//! The arguments of `console.log` as one text, with `%s` and its kin filled in.

use nanojs_runtime::builtins::json;
use nanojs_runtime::builtins::number::parse::{PARSE_FLOAT, PARSE_INT};
use nanojs_runtime::inspect::InspectOptions;
use nanojs_runtime::{Item, JsResult, Object, Vm};

pub fn format(vm: &mut Vm, values: &[Item], options: InspectOptions) -> JsResult<String> {
    let Some((&first, mut rest)) = values.split_first() else { return Ok(String::new()) };
    let mut text = plain(vm, first, options)?;
    if first.is_string() && !rest.is_empty() && text.contains('%') {
        text = fill_in(vm, &text, &mut rest, options)?;
    }
    append_each(vm, &mut text, rest, options)?;
    Ok(text)
}

pub fn append_each(
    vm: &mut Vm,
    text: &mut String,
    values: &[Item],
    options: InspectOptions,
) -> JsResult<()> {
    for &value in values {
        text.push(' ');
        text.push_str(&plain(vm, value, options)?);
    }
    Ok(())
}

fn plain(vm: &mut Vm, value: Item, options: InspectOptions) -> JsResult<String> {
    value
        .as_string()
        .map_or_else(|| vm.inspect_with(value, options), |string| Ok(string.to_string()))
}

/// Takes what it uses off the front of `values`.
fn fill_in(
    vm: &mut Vm,
    template: &str,
    values: &mut &[Item],
    options: InspectOptions,
) -> JsResult<String> {
    let (mut text, mut letters) = (String::new(), template.chars());
    while let Some(letter) = letters.next() {
        let directive = if letter == '%' { letters.next() } else { None };
        match (directive, values.split_first()) {
            (Some(directive), Some((&value, rest))) if "sdifjoOc".contains(directive) => {
                text += &convert(vm, directive, value, options)?;
                *values = rest;
            }
            (Some('%') | None, _) => text.push(letter),
            (Some(other), _) => text.extend([letter, other]),
        }
    }
    Ok(text)
}

fn convert(vm: &mut Vm, directive: char, value: Item, options: InspectOptions) -> JsResult<String> {
    let uncoloured = InspectOptions { has_colour: false, ..options };
    let number = match directive {
        's' => {
            return match value.as_object() {
                Some(object) if value.is_callable() || has_own_conversion(vm, object)? => {
                    vm.to_display_string(value)
                }
                Some(_) => vm.inspect_with(value, InspectOptions { depth: 0, ..uncoloured }),
                None => plain(vm, value, uncoloured),
            };
        }
        'j' => return to_json(vm, value),
        'o' => {
            return vm.inspect_with(
                value,
                InspectOptions { depth: 4, shows_hidden: true, shows_proxies: true, ..options },
            );
        }
        'O' => return vm.inspect_with(value, options),
        // A style means nothing on a terminal.
        'c' => return Ok(String::new()),
        _ if value.as_symbol().is_some() => f64::NAN.into(),
        'd' | 'i' if value.as_bigint().is_some() => value,
        'd' => vm.to_number(value)?.into(),
        _ => {
            let parse = vm.intrinsic(if directive == 'i' { &PARSE_INT } else { &PARSE_FLOAT });
            vm.call(parse, Item::UNDEFINED, &[value])?
        }
    };
    vm.inspect_with(number, uncoloured)
}

/// Whether the program has said how the object becomes a string.
fn has_own_conversion(vm: &mut Vm, object: Object) -> JsResult<bool> {
    let methods = [vm.get(object, vm.symbols.to_primitive)?, vm.get(object, vm.names.to_string)?];
    Ok(methods
        .iter()
        .filter_map(|method| method.as_function())
        .any(|it| it.code().script().is_some()))
}

fn to_json(vm: &mut Vm, value: Item) -> JsResult<String> {
    let json = vm.intrinsic(&json::JSON);
    let text = vm.invoke(json.into(), "stringify", &[value]);
    match vm.catch(text)? {
        Ok(text) => vm.to_display_string(text),
        Err(error) if vm.to_display_string(error)?.contains("circular structure") => {
            Ok("[Circular]".into())
        }
        Err(error) => vm.throw(error),
    }
}
