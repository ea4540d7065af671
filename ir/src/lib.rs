//! The intermediate representations of nanojs: their types, printers and verifiers.
//!
//! This crate is internal to nanojs and has no stable interface.

#![forbid(unsafe_code)]

pub mod ast;
pub mod layout;
pub mod operation;
pub mod primitive;
pub mod script;
mod span;
pub mod storage;
mod text;
pub mod tree;
mod types;

pub use span::Span;
pub use text::Text;
pub use types::Type;
