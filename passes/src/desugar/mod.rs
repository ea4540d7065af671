//! Desugaring: each pass says one family of forms in terms of simpler ones.

pub mod completion;
pub mod desugar_classes;
pub mod desugar_control;
pub mod desugar_lambda;
pub mod desugar_patterns;
