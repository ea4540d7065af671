//! How values are held, and how a function's versions take and give them.

use std::fmt;
use std::rc::Rc;

use super::Header;
use crate::Type;
use crate::script::Input;

/// Which versions of a function are compiled.
#[derive(Clone)]
pub struct Versions {
    pub result: Type,
    /// Without it, there is only the boxed version.
    pub native: Option<Signature>,
}

/// How a native version takes each of the function's parameters, and gives its result.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    pub parameters: Rc<[(Input, Representation)]>,
    pub result: Representation,
}

/// How a value is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Representation {
    Item,
    Int,
    Float,
    Bool,
}

impl Representation {
    /// The tightest one that holds every value of the type.
    pub fn of(value_type: Type) -> Self {
        let unboxed = [Representation::Int, Representation::Float, Representation::Bool];
        unboxed
            .into_iter()
            .find(|it| value_type.is(it.value_type()))
            .unwrap_or(Representation::Item)
    }

    pub const fn value_type(self) -> Type {
        match self {
            Representation::Item => Type::ANY,
            Representation::Int => Type::INT,
            Representation::Float => Type::NUMBER,
            Representation::Bool => Type::BOOL,
        }
    }
}

impl fmt::Display for Representation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Representation::Item => "item",
            Representation::Int => "int",
            Representation::Float => "float",
            Representation::Bool => "bool",
        })
    }
}

impl Header for Versions {
    fn show(&self) -> (&'static str, String) {
        let native = self
            .native
            .as_ref()
            .map(|signature| format!(", native{signature}"))
            .unwrap_or_default();
        ("", format!(" -> {}  [boxed{native}]", self.result))
    }

    fn native(&self) -> Option<&Signature> {
        self.native.as_ref()
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let parameters: Vec<_> = self.parameters.iter().map(|(_, held)| held.to_string()).collect();
        write!(f, "({}) -> {}", parameters.join(", "), self.result)
    }
}
