//! Refuses what later passes take for granted and no verifier checks.

use nanojs_ir::Text;
use nanojs_ir::graph::flaw_in_operation;
use nanojs_ir::operation::{Operation, PropertyAccess, PropertyKey};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{FunctionInfo, FunctionKind, Input};
use nanojs_ir::tree::ClosedTable;

use super::function::TOP_LEVEL;
use crate::fields::{Mistake, Read};

pub fn of_tree_operation(operation: &Operation) -> Read<()> {
    match operation {
        Operation::Primitive(primitive @ (Primitive::Caught | Primitive::CaughtAnything)) => {
            let name = primitive.describe().name;
            Err(Mistake::new(format!("only a graph has `{name}`: a tree has `try`")))
        }
        _ => flaw_in_operation(operation).map_or(Ok(()), |flaw| Err(Mistake::new(flaw))),
    }
}

pub fn of_method_name(name: Text) -> Read<Text> {
    let read = Operation::Property(PropertyAccess::Get, PropertyKey::Named(name.clone()));
    of_tree_operation(&read).map(|()| name)
}

pub fn of_function(info: &FunctionInfo, label: &str) -> Read<()> {
    match (info.kind, info.coroutine) {
        (kind, _) if label == TOP_LEVEL && kind != FunctionKind::TopLevel => {
            Err(Mistake::new(format!("`{TOP_LEVEL}` must have the kind `top_level`")))
        }
        (FunctionKind::Resumable, None) => Err(Mistake::new(
            "a `resumable` function must say which kind of `coroutine` it is part of",
        )),
        _ => Ok(()),
    }
}

/// `generators` gives a resumable function its arguments.
pub fn of_input(input: Input, kind: FunctionKind) -> Read<Input> {
    match kind == FunctionKind::Resumable && input != Input::Callee {
        true => Err(Mistake::new("a `resumable` function can have no input but `callee`")),
        false => Ok(input),
    }
}

pub fn top_level_holds_nothing(table: ClosedTable) -> Read<ClosedTable> {
    match table.functions[0].captures.first() {
        Some(name) => {
            Err(Mistake::new(format!("the top level has no closure that could hold `{name}`")))
        }
        None => Ok(table),
    }
}
