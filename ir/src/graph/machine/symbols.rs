//! What machine code names and the back end links: addresses, and the functions of the runtime.

use std::fmt;
use std::rc::Rc;

use super::snake_case;
use crate::Text;
use crate::graph::fast::MathFunction;
use crate::graph::{Basic, Op, Operands, Site};
use crate::primitive::AnyPrimitive;
use crate::script::FunctionName;

/// An address that only the back end knows.
#[derive(Clone)]
pub enum Symbol {
    Primitive(AnyPrimitive),
    Routine(Routine),
    Math(MathFunction),
    /// An operation at a site, with its cache, for `Routine::Evaluate`.
    Operation(Rc<Basic>, Site),
    Global(Text),
    Code(FunctionName),
    /// Where the address of another function's native version is kept.
    NativeEntry(FunctionName),
    /// A byte that is zero once one of this code's watchpoints has fired.
    Watchpoints,
    EmptyBuffer,
    /// The strings of one code unit below 256.
    UnitStrings,
    /// Interprets a call, by the dynamic convention, whose arguments do not fit the native version.
    Reject,
    /// `(operation, callee, this, array)`: makes a call with spread arguments in place of its caller's frame.
    TailCallWithArray,
    /// An i32: how many more calls this code takes before it has stayed hot.
    CallsLeft,
}

/// A function of the back end that machine code calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Routine {
    /// `(vm, operation, count, a, b, c)`, and further operands as for a call: does as the interpreter would.
    Evaluate,
    /// `(vm)`: the run is to end.
    Interrupted,
    /// `(vm)`
    StackOverflow,
    /// `(vm, first, count, a, b, c)`: an array of the arguments from `first` on.
    Rest,
    /// `(vm, bytes)`
    Allocate,
    /// `(vm, item)`
    IsTruthy,
    /// `(vm, a, b)`
    StrictlyEqual,
    /// `(vm, bits of a double)`
    Truncate,
    /// `(vm, string)`
    Flatten,
    /// `(vm, code unit)`
    UnitString,
    /// `(vm, object)`: zero to deoptimize.
    InheritsNoElements,
    /// `(vm, object, index)`: what is beyond the buffer, or undefined, or zero to deoptimize.
    MissingElement,
    /// `(vm, object, index, value)`: zero to deoptimize.
    PutElement,
    /// `(a, b)`
    Remainder,
    /// `(a, b)`
    Power,
    /// `(vm, address)`: the `CallsLeft` at that address have run out. Gives the code to pass the call on to, or zero.
    StaysHot,
    /// `(vm)`: counts a call or an iteration, in a run that may make only so many.
    UseFuel,
}

impl Symbol {
    /// Such a function of the runtime makes no error and calls nothing, so it never looks at the stack.
    pub(super) fn is_pure(&self) -> bool {
        use Routine::{Power, Remainder, StrictlyEqual, UseFuel};
        matches!(
            self,
            Symbol::Math(_) | Symbol::Routine(Power | Remainder | StrictlyEqual | UseFuel)
        )
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Symbol::Primitive(primitive) => write!(f, "runtime.{}", primitive.name()),
            Symbol::Routine(routine) => write!(f, "runtime.{}", snake_case(routine)),
            Symbol::Math(function) => write!(f, "runtime.{}", snake_case(function)),
            Symbol::Operation(op, _) => write!(f, "operation `{}`", op.show(&Operands::unnamed())),
            Symbol::Global(name) => write!(f, "global {name}"),
            Symbol::Code(function) => write!(f, "code {}", function.label),
            Symbol::NativeEntry(function) => write!(f, "entry {}_n", function.label),
            Symbol::Watchpoints => f.write_str("watchpoints"),
            Symbol::EmptyBuffer => f.write_str("empty_buffer"),
            Symbol::UnitStrings => f.write_str("unit_strings"),
            Symbol::TailCallWithArray => f.write_str("call_with_array"),
            Symbol::CallsLeft => f.write_str("calls_left"),
            Symbol::Reject => f.write_str("interpreter"),
        }
    }
}
