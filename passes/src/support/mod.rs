//! Ways to write IR, which several passes share.

pub mod accessors;
pub mod assembler;
pub mod call_site;
pub mod class_parts;
pub mod code;
pub mod dispatch;
pub mod emitter;
pub mod expansion;
pub mod frame;
pub mod machine_code;
pub mod osr_entry;
pub mod outer_vars;
pub mod output;
pub mod places;
pub mod protocols;
pub mod redefine;
pub mod rewrite;
pub mod scope_stack;
pub mod selector;
pub mod ssa_builder;
pub mod stores;
