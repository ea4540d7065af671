//! `JSON.rawJSON`: text that `stringify` writes as it is, such as a number too long for a double.

use super::parse_text;
use crate::{Args, Attributes, Class, Integrity, Item, JsResult, JsString, Vm, trace_fields};

pub struct RawJson(pub JsString);

trace_fields!(RawJson: 0);

impl Class for RawJson {
    const NAME: &str = "Object";
}

pub fn raw_json(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let text = vm.to_flat_string(args[0])?;
    let ends = [text.units().iter().next(), text.units().iter().next_back()];
    let is_padded = ends.iter().flatten().any(|unit| matches!(unit, 0x20 | 0x9 | 0xa | 0xd));
    if is_padded || parse_text(vm, text)?.is_object() {
        return vm.throw_syntax_error(
            "JSON.rawJSON takes the text of one primitive, with no space around it",
        );
    }
    let raw = vm.new_instance_with_prototype(None, RawJson(*text)).object();
    vm.initialize_property(raw, "rawJSON", (*text).into(), Attributes::ALL);
    vm.set_integrity_level(raw, Integrity::Frozen)?;
    Ok(raw.into())
}

pub fn is_raw_json(_: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(args[0].downcast::<RawJson>().is_some().into())
}
