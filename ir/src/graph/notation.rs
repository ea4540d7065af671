//! How a graph's dump writes JavaScript's own operations.

use super::Operands;
use crate::Text;
use crate::operation::{
    Call, CallKind, GlobalAccess, Literal, Operation, PropertyAccess, PropertyKey,
};
use crate::storage::{RecordKind, Storage};

pub fn show_operation(operation: &Operation, operands: &Operands) -> String {
    match operation {
        Operation::Primitive(primitive) => operands.after(primitive.describe().name),
        Operation::Literal(Literal::Array) => format!("array [{}]", operands.from(0)),
        Operation::Literal(Literal::Object(keys)) => {
            format!("object {{{}}}", operands.with_names(keys))
        }
        Operation::Literal(Literal::RegExp(regexp)) => format!("regexp {regexp}"),
        Operation::Literal(Literal::Template(template)) => format!("template {:?}", template.raw),
        Operation::Global(GlobalAccess::Get, name) => format!("global {name}"),
        Operation::Global(GlobalAccess::GetOrUndefined, name) => {
            format!("global_or_undefined {name}")
        }
        Operation::Global(GlobalAccess::Set { .. }, name) => {
            format!("set_global {name}, {}", &operands[0])
        }
        Operation::Global(GlobalAccess::Initialize, name) => {
            format!("initialize_global {name}, {}", &operands[0])
        }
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
                PropertyAccess::Set { .. } => format!("set {}{place}, {rest}", &operands[0]),
                PropertyAccess::Define => format!("define {}{place}, {rest}", &operands[0]),
            }
        }
        Operation::Call(call) => show_call(call.kind, operands),
        Operation::CheckInitialized(_) => operands.after("check_initialized"),
        Operation::Fail(kind, message) => format!("fail {kind:?}Error {message:?}"),
    }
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
            format!("closure {} [{}]", function.label, operands.from(0))
        }
        Storage::Capture { name, .. } => format!("capture {}.{name}", &operands[0]),
        Storage::MakeRecord { kind: RecordKind::Cell, names } => {
            format!("cell {{{}}}", operands.with_names(names))
        }
        Storage::MakeRecord { kind: RecordKind::Environment, names } => {
            format!("env {{{}}}", operands.with_names(names))
        }
        Storage::Load(field) => format!("load {}.{}", &operands[0], field.name),
        Storage::Store(field) => format!("store {}.{}, {}", &operands[0], field.name, &operands[1]),
    }
}

pub fn member(name: &Text) -> String {
    if name.is_plain_name() { format!(".{name}") } else { format!("[{name:?}]") }
}
