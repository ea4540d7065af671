//! Values and places, as the program's author knows them. Nothing here runs JavaScript or shows an address.

use std::fmt::Display;

use nanojs_ir::Type;
use nanojs_ir::graph::Site;
use nanojs_ir::layout::CellKind;
use nanojs_runtime::{Item, Stream, Vm, number};

use crate::profile::type_of;
use crate::program::Program;

const LONGEST_QUOTATION: usize = 60;

/// The host keeps it in order with the program's output.
pub fn write_line(vm: &Vm, line: impl Display) {
    vm.host().write(Stream::Error, &format!("{line}\n"));
}

/// `file:line:column`
pub fn place(program: &Program, site: &Site) -> String {
    let source = program.function_at(site).source().clone();
    let (line, column) = source.line_and_column(site.span.start);
    format!("{}:{line}:{column}", source.name)
}

/// The start of the site's source text.
pub fn quotation(program: &Program, site: &Site) -> String {
    let function = program.function_at(site);
    format!("`{}`", shortened(function.source().slice(site.span)))
}

fn shortened(text: &str) -> String {
    let start: String =
        text.chars().take_while(|it| !matches!(it, '\n' | '\r')).take(LONGEST_QUOTATION).collect();
    if start.len() < text.len() { start + " ..." } else { start }
}

pub fn value(vm: &mut Vm, item: Item) -> String {
    if let Some(float) = item.as_number() {
        return match (item.is_int(), Item::number(float).is_int()) {
            (true, _) => format!("the int {}", digits(float)),
            (false, true) => format!("{}, held as a float", digits(float)),
            (false, false) => format!("the float {}", digits(float)),
        };
    }
    match (type_of(item), item.cell_kind()) {
        _ if item.is_hole() => "a hole".into(),
        (Type::INTERNAL, _) => "a record of the engine's".into(),
        (Type::STRING, _) => {
            format!("the string {}", vm.describe(item).replace('\n', "\\n").replace('\r', "\\r"))
        }
        _ if item.is_callable() => format!("the function {}", vm.describe(item)),
        (Type::OBJECT, Some(CellKind::Object)) => shaped(vm, item),
        (Type::OBJECT, Some(other)) => kind(other),
        _ => shortened(&vm.describe(item)),
    }
}

/// The same, with the shape of any object.
pub fn shaped(vm: &mut Vm, item: Item) -> String {
    match (item.as_object(), item.cell_kind()) {
        (Some(object), Some(it)) => format!("{} of shape {:?}", kind(it), object.shape()),
        _ => value(vm, item),
    }
}

pub fn digits(float: f64) -> String {
    let is_negative_zero = float == 0.0 && float.is_sign_negative();
    if is_negative_zero { "-0".into() } else { number::with_text(float, str::to_owned) }
}

pub fn kind(kind: CellKind) -> String {
    match kind {
        CellKind::Object => "an object".into(),
        CellKind::Array => "an array".into(),
        CellKind::Function => "a function".into(),
        CellKind::String => "a string".into(),
        CellKind::Int8Array | CellKind::Int16Array | CellKind::Int32Array => format!("an {kind:?}"),
        _ => format!("a {kind:?}"),
    }
}

pub fn of_type(expected: Type) -> String {
    let names = [
        (Type::NUMBER, "a number"),
        (Type::INT, "an int"),
        (Type::FLOAT, "a float"),
        (Type::BOOL, "a boolean"),
        (Type::STRING, "a string"),
        (Type::SYMBOL, "a symbol"),
        (Type::BIGINT, "a bigint"),
        (Type::OBJECT, "an object"),
        (Type::UNDEFINED, "undefined"),
        (Type::NULL, "null"),
    ];
    let (mut parts, mut rest) = (Vec::new(), expected);
    for (part, name) in names {
        if part.is(rest) {
            parts.push(name);
            rest = rest.without(part);
        }
    }
    parts.join(" or ")
}
