//! Values and places, as the program's author knows them. Nothing here runs JavaScript or shows an address.

use std::fmt::Display;

use nanojs_ir::graph::Site;
use nanojs_ir::layout::CellKind;
use nanojs_ir::script::Source;
use nanojs_ir::{Span, Type};
use nanojs_runtime::{Function, Item, Shape, Stream, Vm, number};

use crate::profile::type_of;
use crate::program::Program;

const LONGEST_QUOTATION: usize = 60;

/// The host keeps it in order with the program's output.
pub fn write_line(vm: &Vm, line: impl Display) {
    vm.host().write(Stream::Error, &format!("{line}\n"));
}

/// `file:line:column`
pub fn place(program: &Program, site: &Site) -> String {
    at(program.function_at(site).source(), site.span)
}

fn at(source: &Source, span: Span) -> String {
    let (line, column) = source.line_and_column(span.start);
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

pub fn value(vm: &mut Vm, program: &Program, item: Item) -> String {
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
        _ if let Some(it) = item.as_function() => function(vm, program, it),
        _ if let Some(object) = item.as_object() => match object.class_name() {
            "Proxy" => "a proxy".into(),
            _ => of_shape(vm, object.shape()),
        },
        _ => shortened(&vm.describe(item)),
    }
}

/// One with no name goes by its label and its place.
fn function(vm: &mut Vm, program: &Program, function: Function) -> String {
    match program.function_of(&function.code()).filter(|it| it.info().name.is_empty()) {
        Some(it) => {
            format!("the function {} at {}", it.name().label, at(it.source(), it.info().span))
        }
        None => format!("the function {}", vm.describe(function.into())),
    }
}

/// Any object that has it.
pub fn of_shape(vm: &mut Vm, shape: Shape) -> String {
    let own_constructor = |it| vm.ordinary_get_own_property(it, vm.names.constructor)?.value();
    let class = shape.prototype().and_then(own_constructor).filter(|it| it.is_callable());
    let usual = kind(shape.kind());
    let mut words = match class.map(|it| vm.describe(it)) {
        None if shape.prototype().is_none() => format!("{usual} with no prototype"),
        Some(name) if name != format!("{:?}", shape.kind()) => format!("an instance of {name}"),
        _ => usual,
    };
    if shape.slot_count() > 0 || words == kind(CellKind::Object) {
        words += &format!(" of shape {shape:?}");
    }
    if !shape.is_extensible() {
        words += " that is frozen, sealed or not extensible";
    }
    words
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
