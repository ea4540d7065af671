//! SSA construction: each function's tree becomes a control-flow graph, which the interpreter can run.

pub mod flatten;
pub mod generators;
pub mod jump_tables;
pub mod unfold;
