//! `JSON.stringify`.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::quote::push_quoted;
use super::raw::RawJson;
use crate::heap::keep_until_here;
use crate::{
    Args, Function, Item, JsResult, JsString, Key, KeyList, Object, StringBuilder, Value, Vm,
    number,
};

const MAX_GAP: usize = 10;

pub fn stringify(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let mut writer = Writer {
        replacer: args[1].as_function(),
        chosen_keys: chosen_keys(vm, args[1])?,
        gap: gap(vm, args[2])?,
        open: IndexMap::default(),
        output: StringBuilder::new(),
    };
    let (root, key) = (vm.new_object(), vm.names.empty);
    vm.create_data_property(root, key, args[0])?;
    let Some(value) = writer.value_to_write(vm, root, key)? else { return Ok(Item::UNDEFINED) };
    writer.write(vm, key, value)?;
    Ok(writer.output.finish(vm)?.into())
}

/// The keys that an array given as the replacer lists.
fn chosen_keys(vm: &mut Vm, replacer: Item) -> JsResult<Option<KeyList>> {
    let (true, Some(list)) = (vm.is_array(replacer)?, replacer.as_object()) else {
        return Ok(None);
    };
    let (mut keys, mut seen) = (KeyList::new(), FxHashSet::default());
    for index in 0..vm.length_of_array_like(list)? {
        let name = vm.get(list, index)?;
        if matches!(vm.unwrap_primitive(name).unpack(), Value::String(_) | Value::Number(_)) {
            let key = vm.to_string(name).map(|name| vm.key(name))?;
            if seen.insert(key) {
                keys.push(vm, key);
            }
        }
    }
    Ok(Some(keys))
}

/// One level of indentation.
fn gap(vm: &mut Vm, space: Item) -> JsResult<JsString> {
    Ok(match unwrap(vm, space)?.unpack() {
        Value::Number(count) => {
            vm.new_string_from_units(&[b' '; MAX_GAP][..MAX_GAP.min(count as usize)])
        }
        Value::String(text) => vm.substring(text, 0..MAX_GAP.min(text.len())),
        _ => vm.empty_string(),
    })
}

/// A wrapper stands for its primitive.
#[inline]
fn unwrap(vm: &mut Vm, value: Item) -> JsResult<Item> {
    let primitive = vm.unwrap_primitive(value);
    if primitive == value {
        return Ok(value);
    }
    match primitive.unpack() {
        Value::Number(_) => vm.to_number(value).map(Item::from),
        Value::String(_) => vm.to_string(value).map(Item::from),
        Value::Symbol(_) => Ok(value),
        _ => Ok(primitive),
    }
}

struct Writer {
    replacer: Option<Function>,
    chosen_keys: Option<KeyList>,
    gap: JsString,
    /// The objects being written, outermost first, each with the key that led to it. The calls of
    /// `write_object` that are under way keep both alive.
    open: IndexMap<Item, Key, FxBuildHasher>,
    output: StringBuilder,
}

impl Writer {
    /// The first half of SerializeJSONProperty. `None` if JSON has no such value.
    #[inline]
    fn value_to_write(&self, vm: &mut Vm, holder: Object, key: Key) -> JsResult<Option<Item>> {
        let mut value = vm.get(holder, key)?;
        if (value.is_object() || value.as_bigint().is_some())
            && let Some(to_json) = vm.get_value(value, vm.names.to_json)?.as_function()
        {
            let name = key.to_item(vm);
            value = vm.call(to_json, value, &[name])?;
        }
        if let Some(replacer) = self.replacer {
            let name = key.to_item(vm);
            value = vm.call(replacer, holder.into(), &[name, value])?;
        }
        let is_left_out =
            value.is_undefined() || value.is_callable() || value.as_symbol().is_some();
        if is_left_out { Ok(None) } else { unwrap(vm, value).map(Some) }
    }

    fn write(&mut self, vm: &mut Vm, key: Key, value: Item) -> JsResult<()> {
        match value.unpack() {
            Value::Object(object) => match object.downcast::<RawJson>() {
                Some(raw) => self.output.push_string(raw.data(vm).0),
                None => self.write_object(vm, key, object)?,
            },
            Value::String(string) => push_quoted(&mut self.output, string.flatten(vm).units()),
            Value::Number(number) if number.is_finite() => {
                number::with_text(number, |text| self.output.push_str(text));
            }
            Value::Boolean(boolean) => self.output.push_str(if boolean { "true" } else { "false" }),
            Value::BigInt(_) => {
                return vm.throw_type_error("Do not know how to serialize a BigInt");
            }
            Value::Number(_) | Value::Null | Value::Undefined | Value::Symbol(_) => {
                self.output.push_str("null")
            }
        }
        if self.output.is_too_long() { vm.check_string_length(usize::MAX) } else { Ok(()) }
    }

    fn write_object(&mut self, vm: &mut Vm, key: Key, object: Object) -> JsResult<()> {
        vm.check_stack()?;
        if let (start, Some(_)) = self.open.insert_full(object.into(), key) {
            return self.throw_circular(vm, start, key);
        }
        let is_array = vm.is_array(object.into())?;
        self.push(if is_array { b'[' } else { b'{' });
        let start = self.output.len();
        if is_array { self.write_elements(vm, object) } else { self.write_properties(vm, object) }?;
        self.open.pop();
        if self.output.len() > start {
            self.new_line();
        }
        self.push(if is_array { b']' } else { b'}' });
        keep_until_here(&(object, key));
        Ok(())
    }

    fn write_elements(&mut self, vm: &mut Vm, array: Object) -> JsResult<()> {
        let length = vm.length_of_array_like(array)?;
        // Each element takes a comma and at least one unit, so an absurd length need not be walked.
        vm.check_string_length(2 * length as usize)?;
        for index in 0..length {
            let key = vm.key(index);
            let value = self.value_to_write(vm, array, key)?;
            self.start_member(index == 0);
            self.write(vm, key, value.unwrap_or(Item::NULL))?;
        }
        Ok(())
    }

    fn write_properties(&mut self, vm: &mut Vm, object: Object) -> JsResult<()> {
        let keys = match &self.chosen_keys {
            Some(keys) => KeyList::from_slice(vm, keys),
            None => vm.enumerable_own_keys(object)?,
        };
        let start = self.output.len();
        for key in keys {
            let Some(value) = self.value_to_write(vm, object, key)? else { continue };
            self.start_member(self.output.len() == start);
            let name = key.to_item(vm);
            push_quoted(&mut self.output, vm.to_flat_string(name)?.units());
            self.push(b':');
            if !self.gap.is_empty() {
                self.push(b' ');
            }
            self.write(vm, key, value)?;
        }
        Ok(())
    }

    #[inline]
    fn start_member(&mut self, is_first: bool) {
        if !is_first {
            self.push(b',');
        }
        self.new_line();
    }

    #[inline]
    fn new_line(&mut self) {
        if !self.gap.is_empty() {
            self.push(b'\n');
            (0..self.open.len()).for_each(|_| self.output.push_string(self.gap));
        }
    }

    #[inline]
    fn push(&mut self, punctuation: u8) {
        self.output.push_unit(punctuation.into());
    }

    /// Shows the path around the circle, as node does.
    #[cold]
    fn throw_circular(&self, vm: &mut Vm, start: usize, closing: Key) -> JsResult<()> {
        let step = |key: Key| {
            if key.is_index() { format!("index {key}") } else { format!("property '{key}'") }
        };
        let mut message = String::from("Converting circular structure to JSON");
        for (index, (&object, &key)) in self.open.iter().enumerate().skip(start) {
            let object = format!(
                "object with constructor '{}'",
                constructor_name(vm, object).unwrap_or("Object".into())
            );
            match (index - start, self.open.len() - index) {
                (0, _) => message += &format!("\n    --> starting at {object}"),
                (1, _) | (_, 1) | (2, 2) => {
                    message += &format!("\n    |     {} -> {object}", step(key))
                }
                (2, _) => message += "\n    |     ...",
                _ => {}
            }
        }
        vm.throw_type_error(format!("{message}\n    --- {} closes the circle", step(closing)))
    }
}

fn constructor_name(vm: &mut Vm, object: Item) -> Option<String> {
    let constructor = vm.peek(object.as_object()?, vm.names.constructor)?.as_object()?;
    Some(vm.peek_string(constructor, vm.names.name)?.to_string())
}
