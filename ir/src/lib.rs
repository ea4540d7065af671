//! The intermediate representations of nanojs: their types, printers and verifiers.
//!
//! This crate is internal to nanojs and has no stable interface.

#![forbid(unsafe_code)]

pub mod ast;
pub mod layout;
mod span;
mod text;

pub use span::Span;
pub use text::Text;
