//! Reading the `options` argument of `toLocaleString`, `localeCompare` and their kin.

use crate::{Item, JsResult, Vm};

/// One property of an `options` argument. Either may be undefined.
pub fn option(vm: &mut Vm, options: Item, name: &str) -> JsResult<Option<Item>> {
    let value = if options.is_undefined() { options } else { vm.get_value(options, name)? };
    Ok((!value.is_undefined()).then_some(value))
}

pub fn text_option(vm: &mut Vm, options: Item, name: &str) -> JsResult<Option<String>> {
    option(vm, options, name)?.map(|value| Ok(vm.to_string(value)?.to_string())).transpose()
}
