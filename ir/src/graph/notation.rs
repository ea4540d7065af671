//! How a graph's dump writes JavaScript's own operations. `nanojs_nir` reads this back, so it leaves out no meaning.

use super::naming::is_word_character;
use super::{Operands, ValueName};
use crate::Text;
use crate::operation::{
    Call, CallKind, GlobalAccess, Literal, Operation, PropertyAccess, PropertyKey, Template,
};
use crate::storage::{Field, RecordKind, Storage};

pub fn show_operation(operation: &Operation, operands: &Operands) -> String {
    match operation {
        Operation::Primitive(primitive) => operands.after(primitive.describe().name),
        Operation::Literal(Literal::Array) => format!("array [{}]", operands.from(0)),
        Operation::Literal(Literal::Object(keys)) => {
            format!("object {{{}}}", operands.with_names(keys))
        }
        Operation::Literal(Literal::RegExp(regexp)) => format!("regexp {regexp}"),
        Operation::Literal(Literal::Template(template)) => show_template(template),
        Operation::Global(access, name) => match (access, word(name)) {
            (GlobalAccess::Get, name) => format!("global {name}"),
            (GlobalAccess::GetOrUndefined, name) => format!("global_or_undefined {name}"),
            (GlobalAccess::Set { strict }, name) => {
                format!("set_global{} {name}, {}", suffix(*strict), &operands[0])
            }
            (GlobalAccess::Initialize, name) => {
                format!("initialize_global {name}, {}", &operands[0])
            }
        },
        Operation::Property(access, key) => {
            let (place, rest) = match key {
                PropertyKey::Named(name) => (member(name), operands.from(1)),
                PropertyKey::Computed => (format!("[{}]", &operands[1]), operands.from(2)),
                PropertyKey::Private => (format!(".#[{}]", &operands[1]), operands.from(2)),
            };
            match access {
                PropertyAccess::Get => format!("get {}{place}", &operands[0]),
                PropertyAccess::GetWithReceiver => {
                    format!("get {}{place} for {rest}", &operands[0])
                }
                PropertyAccess::Set { strict } => {
                    format!("set{} {}{place}, {rest}", suffix(*strict), &operands[0])
                }
                PropertyAccess::Define => format!("define {}{place}, {rest}", &operands[0]),
            }
        }
        Operation::Call(call) => show_call(call.kind, operands),
        Operation::CheckInitialized(name) => match ValueName::written(&operands[0]).0 {
            Some(own) if own == *name => operands.after("check_initialized"),
            _ => format!("check_initialized {}, {name:?}", &operands[0]),
        },
        Operation::Fail(kind, message) => format!("fail {kind:?}Error {message:?}"),
    }
}

fn suffix(is_strict: bool) -> &'static str {
    if is_strict { "_strict" } else { "" }
}

fn show_template(Template { cooked, raw }: &Template) -> String {
    if cooked.iter().map(Option::as_ref).eq(raw.iter().map(Some)) {
        return format!("template {raw:?}");
    }
    let parts =
        cooked.iter().map(|part| part.as_ref().map_or("undefined".into(), |it| format!("{it:?}")));
    format!("template {raw:?} cooked [{}]", Vec::from_iter(parts).join(", "))
}

fn show_call(kind: CallKind, operands: &Operands) -> String {
    let call = format!("{}({})", &operands[0], operands.from(Call::FIRST_ARGUMENT));
    match kind {
        CallKind::Plain | CallKind::Proper if &operands[1] == "undefined" => format!("call {call}"),
        CallKind::Plain | CallKind::Proper => format!("call {call} on {}", &operands[1]),
        CallKind::Construct if operands[1] == operands[0] => format!("new {call}"),
        CallKind::Construct => format!("new {call} for {}", &operands[1]),
    }
}

pub fn show_constructor_body(operands: &Operands) -> String {
    let [callee, this, new_target] = [0, 1, 2].map(|index| &operands[index]);
    format!("call {callee}({}) on {this} for {new_target}", operands.from(3))
}

pub fn show_storage(storage: &Storage, operands: &Operands) -> String {
    match storage {
        Storage::MakeClosure(function) => {
            format!("closure {} [{}]", word(&function.label), operands.from(0))
        }
        Storage::Capture { name, index } => {
            format!("capture {}{}", &operands[0], field(name, *index))
        }
        Storage::MakeRecord { kind: RecordKind::Cell, names } => {
            format!("cell {{{}}}", operands.with_names(names))
        }
        Storage::MakeRecord { kind: RecordKind::Environment, names } => {
            format!("env {{{}}}", operands.with_names(names))
        }
        Storage::Load(it) => format!("load {}{}", &operands[0], field(&it.name, it.index)),
        Storage::Store(it) => {
            format!("store {}{}, {}", &operands[0], field(&it.name, it.index), &operands[1])
        }
    }
}

/// `.name`, and then `@1` unless the index goes without saying.
fn field(name: &Text, index: u32) -> String {
    let bare = Some(word(name)).filter(|it| !it.contains(['"', '.']));
    let place = bare.map_or_else(|| format!("[{name:?}]"), |it| format!(".{it}"));
    if index == Field::implied_index(name) { place } else { format!("{place} @{index}") }
}

/// A label or a key: bare, unless it has punctuation in it.
pub fn word(text: &Text) -> String {
    let bare = text.to_string();
    if !bare.is_empty() && bare.chars().all(is_word_character) { bare } else { format!("{text:?}") }
}

pub fn member(name: &Text) -> String {
    if name.is_plain_name() { format!(".{name}") } else { format!("[{name:?}]") }
}
