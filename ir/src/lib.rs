//! The intermediate representations of nanojs: their types, printers and verifiers.
//!
//! This crate is internal to nanojs and has no stable interface.

#![forbid(unsafe_code)]

pub mod assembly;
pub mod ast;
pub mod clif;
mod dump;
pub mod eval;
mod function_labels;
pub mod graph;
pub mod layout;
mod listing;
pub mod operation;
pub mod outline;
mod packed_text;
pub mod primitive;
mod remarks;
mod rounding;
pub mod script;
mod span;
mod spelling;
pub mod stand_ins;
pub mod storage;
mod text;
pub mod tree;
mod types;

pub use dump::{AnyIr, Dump, Excerpt, Fault};
pub use function_labels::FunctionLabels;
pub use listing::{Listing, Mark, OpenMark};
pub use remarks::{Remark, Remarks};
pub use rounding::nearest_double;
pub use span::Span;
pub use spelling::nearest_name;
pub use text::Text;
pub use types::Type;
