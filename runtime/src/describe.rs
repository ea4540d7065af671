//! A value as an error message shows it.

use crate::{Item, Value, Vm};

impl Vm {
    /// It runs no JavaScript.
    pub fn describe(&mut self, item: Item) -> String {
        match item.unpack() {
            Value::Undefined => "undefined".into(),
            Value::Null => "null".into(),
            Value::Boolean(boolean) => boolean.to_string(),
            Value::Number(number) => crate::number::with_text(number, str::to_owned),
            Value::String(string) if string.len() > 80 => {
                format!("\"{}...\"", self.substring(string, 0..77))
            }
            Value::String(string) => format!("\"{string}\""),
            Value::Symbol(symbol) => symbol.to_string(),
            Value::BigInt(bigint) => format!("{bigint:?}"),
            Value::Object(object) if item.is_callable() => match self.peek_name(object) {
                Some(name) if !name.is_empty() => name.to_string(),
                _ => "(anonymous function)".into(),
            },
            Value::Object(object) => {
                let constructor =
                    self.peek(object, self.names.constructor).and_then(Item::as_object);
                match constructor.and_then(|constructor| self.peek_name(constructor)) {
                    Some(name) if !name.is_empty() => format!("#<{name}>"),
                    _ => format!("#<{}>", object.class_name()),
                }
            }
        }
    }
}
