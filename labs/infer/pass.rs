//! Evidence for `infer`: what the way a value is used says of its type.

use la_arena::ArenaMap;
use nanojs_ir::graph::{Function, Plain, Value};

use crate::rules::result_types::Types;
use crate::rules::use_evidence::Use;

/// Your work goes here. As it stands, it finds no evidence.
pub fn gather(_function: &Function<Plain>, _types: &Types) -> ArenaMap<Value, Use> {
    ArenaMap::new()
}
