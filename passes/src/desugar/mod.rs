//! Desugaring: each pass says one family of forms in terms of simpler ones.

pub mod completion;
pub mod desugar_await;
pub mod desugar_chains;
pub mod desugar_classes;
pub mod desugar_coroutines;
pub mod desugar_delegation;
pub mod desugar_exits;
pub mod desugar_finally;
pub mod desugar_iteration;
pub mod desugar_lambda;
pub mod desugar_literals;
pub mod desugar_loops;
pub mod desugar_patterns;
pub mod desugar_private;
pub mod desugar_return;
pub mod desugar_super;
pub mod desugar_switch;
pub mod desugar_updates;
pub mod desugar_using;
pub mod merge_blocks;
