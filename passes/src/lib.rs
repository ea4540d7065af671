//! The passes of nanojs. Each is a pure function from one IR to the next, and [`Pass`] lists them in order.
//!
//! This crate is internal to nanojs and has no stable interface.

#![forbid(unsafe_code)]

pub mod boxing;
pub mod call_site;
pub mod carry;
pub mod code;
pub mod collect;
pub mod completion;
pub mod dedupe;
pub mod desugar_classes;
pub mod desugar_control;
pub mod desugar_lambda;
pub mod desugar_patterns;
pub mod eligibility;
pub mod enter_loop;
pub mod flatten;
pub mod free_vars;
mod function_pipeline;
pub mod generators;
pub mod hoist;
pub mod infer;
pub mod inline;
pub mod layout_env;
mod list;
pub mod lower;
mod pipeline;
pub mod propagate;
mod redefine;
pub mod resolve;
pub mod simplify;
pub mod sink;
pub mod specialize;
pub mod sweep;
pub mod tco;
pub mod unfold;
mod unrun;

pub use function_pipeline::FunctionPipeline;
pub use layout_env::Closures;
pub use list::Pass;
pub use pipeline::{Pipeline, Stage};
pub use unrun::Unrun;
