//! What every IR can do: be printed and be verified.

use std::any::Any;
use std::fmt;

use crate::graph::Place;
use crate::script::Script;
use crate::tree::{Node, Nodes};
use crate::{Listing, Span};

pub trait Dump {
    /// Prints everything, or only the functions that have this name.
    fn print(&self, function: Option<&str>, out: &mut Listing);

    /// Checks the rules that the IR's type cannot state.
    fn verify(&self) -> Result<(), Fault>;

    /// The parts of a [`Program`](crate::tree::Program), whichever IR it is in. The node is the root.
    fn as_program(&self) -> Option<(&Script, &Nodes, Node)> {
        None
    }
}

/// An IR that can also be asked which it is.
pub trait AnyIr: Any + Dump {}

impl<Ir: Any + Dump> AnyIr for Ir {}

/// A broken rule of an IR: a bug in whatever made that, never in the JavaScript that it came from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// What dumps call the function that breaks the rule.
    pub function: String,
    pub span: Span,
    pub message: String,
    pub excerpt: Option<Box<Excerpt>>,
}

/// The dump of what breaks a rule, and where it does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    pub text: String,
    /// What to underline in the text, with captions. The first is the fault itself.
    pub labels: Vec<(Span, &'static str)>,
    /// For a graph, the line of each label.
    pub places: Vec<Place>,
    /// Whether the fault's span is that of this very line, and not only of its function.
    pub is_from_source: bool,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "in `{}`: {}", self.function, self.message)
    }
}

impl std::error::Error for Fault {}
