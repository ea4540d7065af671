//! Speculation: a hot function is specialized to its likely types and callees.

pub mod boxing;
pub mod early_dce;
pub mod eligibility;
pub mod infer;
pub mod inline;
pub mod pick_operations;
pub mod place_checkpoints;
pub mod prune_cold;
pub mod reinfer;
pub mod resolve_callees;
pub mod tco;
