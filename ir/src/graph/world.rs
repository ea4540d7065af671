//! What a pass may ask about the world outside its function.

use std::fmt;
use std::rc::Rc;

use crate::Type;
use crate::script::FunctionName;

/// A value on the heap of the running program. The back end keeps it alive.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Known {
    /// The Item.
    pub bits: u64,
    pub value_type: Type,
    /// What dumps call it.
    pub label: Rc<str>,
}

/// Something that a call may go to.
#[derive(Clone, Debug, PartialEq)]
pub enum Callee {
    /// Any closure of this function.
    Function(FunctionName),
    /// This one closure of it.
    Closure(FunctionName, Known),
    BuiltIn(Known),
}

impl fmt::Display for Known {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "<{}>", self.label)
    }
}

impl fmt::Display for Callee {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Callee::Function(function) => write!(f, "fn {}", function.label),
            Callee::Closure(_, known) | Callee::BuiltIn(known) => known.fmt(f),
        }
    }
}
