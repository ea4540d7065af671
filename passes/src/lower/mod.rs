//! Lowering: JavaScript's operations and calls become a machine's.

pub mod place_barriers;

pub mod place_interrupt_checks;

pub mod lower_operations;

pub mod lower_exceptions;

pub mod lower_guards;

#[expect(clippy::module_inception, reason = "the phase is named after its last pass")]
pub mod lower;
