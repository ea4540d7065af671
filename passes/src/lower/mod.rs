//! Lowering: JavaScript's operations and calls become a machine's.

#[expect(clippy::module_inception, reason = "the phase is named after its last pass")]
pub mod lower;
