//! Speculation: a hot function is specialized to its likely types and callees.

pub mod boxing;
pub mod eligibility;
pub mod infer;
pub mod inline;
pub mod specialize;
pub mod tco;
