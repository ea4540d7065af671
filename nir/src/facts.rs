//! The words of the trailer, and what holds where it says nothing. The writer and the reader share both.

use nanojs_ir::Text;
use nanojs_ir::graph::ValueName;
use nanojs_ir::script::{Coroutine, FunctionKind, Input};

pub const KINDS: [(&str, FunctionKind); 9] = [
    ("top-level", FunctionKind::TopLevel),
    ("function", FunctionKind::Ordinary),
    ("arrow", FunctionKind::Arrow),
    ("lambda", FunctionKind::Lambda),
    ("method", FunctionKind::Method),
    ("constructor", FunctionKind::BaseConstructor),
    ("derived-constructor", FunctionKind::DerivedConstructor),
    ("resumable", FunctionKind::Resumable),
    ("synthetic", FunctionKind::Synthetic),
];

pub const COROUTINES: [(&str, Coroutine); 3] = [
    ("generator", Coroutine::Generator),
    ("async", Coroutine::Async),
    ("async-generator", Coroutine::AsyncGenerator),
];

pub fn usual_kind(is_first: bool) -> FunctionKind {
    if is_first { FunctionKind::TopLevel } else { FunctionKind::Ordinary }
}

/// Undoes the labelling of `collect`: `f#2` is an `f`, and `f.1` is nameless.
pub fn usual_name(label: &Text, kind: FunctionKind) -> Text {
    let label = label.to_string();
    let before =
        |mark| label.rsplit_once(mark).filter(|it| it.1.parse::<u32>().is_ok()).map(|it| it.0);
    match before('#').unwrap_or(&label) {
        _ if kind == FunctionKind::TopLevel || before('.').is_some() => Text::default(),
        "anonymous" => Text::default(),
        name => name.into(),
    }
}

pub fn usual_length(inputs: impl Iterator<Item = Input>, kind: FunctionKind) -> u32 {
    let arguments = inputs.filter(|input| matches!(input, Input::Argument(_)));
    if matches!(kind, FunctionKind::TopLevel | FunctionKind::Resumable) {
        0
    } else {
        arguments.count() as u32
    }
}

/// What "is not a function" calls a callee that is written so, and that may have been read from a property.
pub fn usual_callee(callee: &str, read_from: Option<(&str, &Text)>) -> String {
    let base =
        |name: &str| ValueName::written(name).0.map_or_else(|| name.into(), |it| it.to_string());
    match read_from {
        Some((object, property)) if callee.starts_with('%') => {
            format!("{}.{property}", base(object))
        }
        _ => base(callee),
    }
}
