//! The passes of nanojs. Each is a pure function from one IR to the next, and `table.rs` lists them in order.
//!
//! This crate is internal to nanojs and has no stable interface.

#![forbid(unsafe_code)]

// The phases, in order. Each is a folder with a file for each pass.
pub mod names;

pub mod desugar;

pub mod closures;

pub mod ssa;

pub mod speculate;

pub mod optimize;

pub mod lower;

pub mod machine;

// What passes share. No pass imports another.
pub mod analysis;
pub mod rules;
pub mod support;

// What joins the passes up.
mod pipeline;
mod table;

pub use closures::layout_env::Closures;
pub use pipeline::{Filter, Pipeline, Stage, Step, Surroundings, Syntax, Unrun};
pub use table::{Pass, Passes};
