//! The first phase: every name becomes the variable, global or label that it means.

pub mod resolve;
