//! The passes of nanojs. Each is a pure function from one IR to the next, and [`Pass`] lists them in order.
//!
//! This crate is internal to nanojs and has no stable interface.

#![forbid(unsafe_code)]

mod code;
pub mod collect;
pub mod completion;
pub mod desugar_classes;
pub mod desugar_control;
pub mod desugar_lambda;
pub mod desugar_patterns;
pub mod free_vars;
pub mod layout_env;
mod list;
mod pipeline;
pub mod propagate;
pub mod resolve;

pub use layout_env::Closures;
pub use list::Pass;
pub use pipeline::{Pipeline, Stage};
