//! What every IR can do: be printed and be verified.

use std::fmt;

use crate::{Listing, Span};

pub trait Dump {
    /// Prints everything, or only the functions that have this name.
    fn print(&self, function: Option<&str>, out: &mut Listing);

    /// Checks the rules that the IR's type cannot state.
    fn verify(&self) -> Result<(), Fault>;
}

/// A broken rule of an IR: a bug in the pass that made it, never in the user's program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// What dumps call the function that breaks the rule.
    pub function: String,
    pub span: Span,
    pub message: String,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "in `{}`: {}", self.function, self.message)
    }
}

impl std::error::Error for Fault {}
