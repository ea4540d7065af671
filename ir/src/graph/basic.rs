//! The IRs from `flatten` to `inline`. Their operations are JavaScript's own, and their types are only
//! guesses, so the interpreter can run any of them.

use super::Versions;
use super::notation::{member, show_operation, show_storage};
use super::world::Callee;
use super::{Header, Language, Note, Op, Operands};
use crate::operation::{Constant, Known, Operation, Suspension};
use crate::primitive::{Effect, Primitive};
use crate::script::FunctionName;
use crate::storage::Storage;
use crate::{Text, Type};

macro_rules! languages {
    ($($(#[$doc:meta])* $name:ident: $op:ty, $note:ty, $header:ty;)*) => {$(
        $(#[$doc])*
        pub enum $name {}

        impl Language for $name {
            type Op = $op;
            type Constant = Constant;
            type Note = $note;
            type Header = $header;
        }
    )*};
}

// ANCHOR: languages
// Each IR: its operations, what it knows of a value, and what it knows of the function.
languages! {
    /// After `flatten`.
    Flat: Suspending, (), ();
    /// After `generators`, and after `unfold`.
    Plain: Basic, (), ();
    /// After `infer`.
    Typed: Basic, Inferred, ResultType;
    /// After `eligibility`.
    Signed: Basic, Inferred, Versions;
    /// After `tco`.
    Looped: Basic, Inferred, Versions;
    /// After `inline`. A guard that fails resumes this IR.
    Inlined: Basic, Inferred, Versions;
}

#[derive(Clone, Debug)]
pub enum Suspending {
    Basic(Basic),
    /// `[value]`; gives the value that is sent back.
    Suspend(Suspension),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Basic {
    Operation(Operation),
    Storage(Storage),
    Speculation(Speculation),
}
// ANCHOR_END: languages

/// How `tco` and `inline` stay right whatever they guess: *if the callee is `f`, the fast form, else the
/// plain call*. A function that has exited is compiled again with these already in it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Speculation {
    /// `[value]`
    IsCallee(Callee),
    /// `[object]`: whether reading this property would do nothing but call this getter.
    HasGetter(Text, Known),
    /// `[callee]`: whether it is a function, and spreading a fresh array gives just its elements.
    SpreadsPlainly,
    /// Does nothing. It opens an arm that is not expected to run while the site's feedback has this
    /// version; native code exits there.
    Unexpected { version: u32 },
}

/// What `infer` guesses of one value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Inferred {
    pub value_type: Type,
    /// The function that it is probably a closure of.
    pub function: Option<FunctionName>,
}

#[derive(Clone, Copy)]
pub struct ResultType(pub Type);

impl From<Type> for Inferred {
    fn from(value_type: Type) -> Self {
        Inferred { value_type, function: None }
    }
}

impl Note for Inferred {
    fn show(&self) -> Option<String> {
        Some(
            self.function
                .as_ref()
                .map_or_else(|| self.value_type.to_string(), |it| format!("fn {}", it.label)),
        )
    }
}

impl Header for ResultType {
    fn show(&self) -> (&'static str, String) {
        ("", format!(" -> {}", self.0))
    }
}

impl Basic {
    pub fn effect(&self) -> Effect {
        match self {
            Basic::Operation(operation) => operation.effect(),
            Basic::Storage(storage) => storage.effect(),
            Basic::Speculation(Speculation::IsCallee(_)) => Effect::Pure,
            Basic::Speculation(Speculation::HasGetter(..) | Speculation::SpreadsPlainly) => {
                Effect::Reads
            }
            Basic::Speculation(Speculation::Unexpected { .. }) => Effect::Anything,
        }
    }

    pub fn primitive(&self) -> Option<Primitive> {
        match self {
            Basic::Operation(Operation::Primitive(primitive)) => Some(*primitive),
            _ => None,
        }
    }

    pub fn call(&self) -> Option<crate::operation::Call> {
        match self {
            Basic::Operation(Operation::Call(call)) => Some(*call),
            _ => None,
        }
    }
}

impl Op for Basic {
    fn can_throw(&self) -> bool {
        matches!(self, Basic::Operation(operation) if operation.effect().can_throw())
    }

    fn is_removable(&self) -> bool {
        self.effect() <= Effect::Allocates
    }

    fn result(&self) -> Type {
        match self {
            Basic::Operation(operation) => operation.result(),
            Basic::Storage(storage) => storage.result(),
            Basic::Speculation(
                Speculation::IsCallee(_) | Speculation::HasGetter(..) | Speculation::SpreadsPlainly,
            ) => Type::BOOL,
            Basic::Speculation(Speculation::Unexpected { .. }) => Type::UNDEFINED,
        }
    }

    fn accepts(&self, count: usize) -> bool {
        match self {
            Basic::Operation(operation) => operation.accepts(count),
            Basic::Storage(storage) => storage.accepts(count),
            Basic::Speculation(
                Speculation::IsCallee(_) | Speculation::HasGetter(..) | Speculation::SpreadsPlainly,
            ) => count == 1,
            Basic::Speculation(Speculation::Unexpected { .. }) => count == 0,
        }
    }

    fn show(&self, operands: &Operands) -> String {
        match self {
            Basic::Operation(operation) => show_operation(operation, operands),
            Basic::Storage(storage) => show_storage(storage, operands),
            Basic::Speculation(Speculation::IsCallee(callee)) => {
                format!("is {}, {callee}", &operands[0])
            }
            Basic::Speculation(Speculation::HasGetter(key, getter)) => {
                format!("has_getter {}{}, {getter}", &operands[0], member(key))
            }
            Basic::Speculation(Speculation::SpreadsPlainly) => operands.after("spreads_plainly"),
            Basic::Speculation(Speculation::Unexpected { .. }) => "unexpected".to_owned(),
        }
    }
}

impl Op for Suspending {
    fn can_throw(&self) -> bool {
        matches!(self, Suspending::Basic(basic) if basic.can_throw())
    }

    fn is_removable(&self) -> bool {
        matches!(self, Suspending::Basic(basic) if basic.is_removable())
    }

    fn result(&self) -> Type {
        match self {
            Suspending::Basic(basic) => basic.result(),
            Suspending::Suspend(_) => Type::ANY,
        }
    }

    fn accepts(&self, count: usize) -> bool {
        match self {
            Suspending::Basic(basic) => basic.accepts(count),
            Suspending::Suspend(_) => count == 1,
        }
    }

    fn show(&self, operands: &Operands) -> String {
        match self {
            Suspending::Basic(basic) => basic.show(operands),
            Suspending::Suspend(why) => operands.after(format_args!("suspend {why}")),
        }
    }
}

conversions! { Basic:
    Operation => Basic::Operation;
    Storage => Basic::Storage;
    Speculation => Basic::Speculation;
    Primitive => |primitive| Basic::Operation(Operation::Primitive(primitive));
}

impl<T: Into<Basic>> From<T> for Suspending {
    fn from(op: T) -> Self {
        Suspending::Basic(op.into())
    }
}
