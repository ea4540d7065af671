//! The IRs from `flatten` to `inline`. Their operations are JavaScript's own, and their types are only
//! guesses, so the interpreter can run any of them.

use std::rc::Rc;

use super::world::Callee;
use super::{Header, Language, Note, Op, Operands};
use crate::operation::{
    CallKind, Constant, GlobalAccess, Known, Literal, Operation, PropertyAccess, PropertyKey,
    Suspension,
};
use crate::primitive::{Effect, Primitive};
use crate::script::FunctionName;
use crate::storage::{RecordKind, Storage};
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
    /// After `generators`.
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
    Guess(Guess),
}
// ANCHOR_END: languages

/// How `tco` and `inline` stay right whatever they guess: *if the callee is `f`, the fast form, else the
/// plain call*. A function that has exited is compiled again with these already in it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Guess {
    /// `[value]`
    IsCallee(Callee),
    /// `[object]`: whether reading this property would do nothing but call this getter.
    HasGetter(Text, Known),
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
    pub parameters: Rc<[(crate::script::Input, Representation)]>,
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

impl std::fmt::Display for Representation {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(match self {
            Representation::Item => "item",
            Representation::Int => "int",
            Representation::Float => "float",
            Representation::Bool => "bool",
        })
    }
}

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

impl Header for Versions {
    fn show(&self) -> (&'static str, String) {
        let native = self
            .native
            .as_ref()
            .map(|signature| format!(", native{signature}"))
            .unwrap_or_default();
        ("", format!(" -> {}  [boxed{native}]", self.result))
    }
}

impl std::fmt::Display for Signature {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let parameters: Vec<_> = self.parameters.iter().map(|(_, held)| held.to_string()).collect();
        write!(f, "({}) -> {}", parameters.join(", "), self.result)
    }
}

impl Basic {
    pub fn effect(&self) -> Effect {
        match self {
            Basic::Operation(operation) => operation.effect(),
            Basic::Storage(storage) => storage.effect(),
            Basic::Guess(Guess::IsCallee(_)) => Effect::Pure,
            Basic::Guess(Guess::HasGetter(..)) => Effect::Reads,
            Basic::Guess(Guess::Unexpected { .. }) => Effect::Anything,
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
            Basic::Guess(Guess::IsCallee(_) | Guess::HasGetter(..)) => Type::BOOL,
            Basic::Guess(Guess::Unexpected { .. }) => Type::UNDEFINED,
        }
    }

    fn accepts(&self, count: usize) -> bool {
        match self {
            Basic::Operation(operation) => operation.accepts(count),
            Basic::Storage(storage) => storage.accepts(count),
            Basic::Guess(Guess::IsCallee(_) | Guess::HasGetter(..)) => count == 1,
            Basic::Guess(Guess::Unexpected { .. }) => count == 0,
        }
    }

    fn show(&self, operands: &Operands) -> String {
        match self {
            Basic::Operation(operation) => show_operation(operation, operands),
            Basic::Storage(storage) => show_storage(storage, operands),
            Basic::Guess(Guess::IsCallee(callee)) => format!("is {}, {callee}", &operands[0]),
            Basic::Guess(Guess::HasGetter(key, getter)) => {
                format!("has_getter {}{}, {getter}", &operands[0], member(key))
            }
            Basic::Guess(Guess::Unexpected { .. }) => "unexpected".to_owned(),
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

fn show_operation(operation: &Operation, operands: &Operands) -> String {
    match operation {
        Operation::Constant(constant) => constant.to_string(),
        Operation::Primitive(primitive) => operands.after(primitive.describe().name),
        Operation::Literal(Literal::Array) => format!("array [{}]", operands.from(0)),
        Operation::Literal(Literal::Object(keys)) => {
            format!("object {{{}}}", operands.with_names(keys))
        }
        Operation::Literal(Literal::RegExp { pattern, flags }) => {
            format!("regexp /{pattern}/{flags}")
        }
        Operation::Literal(Literal::Template(template)) => format!("template {:?}", template.raw),
        Operation::Global(GlobalAccess::Get, name) => format!("global {name}"),
        Operation::Global(GlobalAccess::GetOrUndefined, name) => {
            format!("global_or_undefined {name}")
        }
        Operation::Global(GlobalAccess::Set { .. }, name) => {
            format!("set_global {name}, {}", &operands[0])
        }
        Operation::Global(GlobalAccess::Initialize, name) => {
            format!("initialize_global {name}, {}", &operands[0])
        }
        Operation::Property(access, key) => {
            let (place, rest) = match key {
                PropertyKey::Named(name) => (member(name), operands.from(1)),
                PropertyKey::Computed => (format!("[{}]", &operands[1]), operands.from(2)),
                PropertyKey::Private => (format!(".#[{}]", &operands[1]), operands.from(2)),
            };
            match access {
                PropertyAccess::Get => format!("get {}{place}", &operands[0]),
                PropertyAccess::GetWithReceiver => {
                    format!("get {}{place} for {rest}", &operands[0])
                }
                PropertyAccess::Set { .. } => format!("set {}{place}, {rest}", &operands[0]),
                PropertyAccess::Define => format!("define {}{place}, {rest}", &operands[0]),
            }
        }
        Operation::Call(call) => show_call(call.kind, operands),
        Operation::CheckInitialized(_) => operands.after("check_initialized"),
        Operation::Fail(kind, message) => format!("fail {kind:?}Error {message:?}"),
    }
}

fn show_call(kind: CallKind, operands: &Operands) -> String {
    let call = format!("{}({})", &operands[0], operands.from(kind.first_argument()));
    match kind {
        CallKind::Plain | CallKind::Proper if &operands[1] == "undefined" => format!("call {call}"),
        CallKind::Plain | CallKind::Proper => format!("call {call} on {}", &operands[1]),
        CallKind::Construct if operands[1] == operands[0] => format!("new {call}"),
        CallKind::Construct => format!("new {call} for {}", &operands[1]),
        CallKind::ConstructorBody => {
            format!("call {call} on {} for {}", &operands[1], &operands[2])
        }
    }
}

fn show_storage(storage: &Storage, operands: &Operands) -> String {
    match storage {
        Storage::MakeClosure(function) => {
            format!("closure {} [{}]", function.label, operands.from(0))
        }
        Storage::Capture { name, .. } => format!("capture {}.{name}", &operands[0]),
        Storage::MakeRecord { kind: RecordKind::Cell, names } => {
            format!("cell {{{}}}", operands.with_names(names))
        }
        Storage::MakeRecord { kind: RecordKind::Environment, names } => {
            format!("env {{{}}}", operands.with_names(names))
        }
        Storage::Load(field) => format!("load {}.{}", &operands[0], field.name),
        Storage::Store(field) => format!("store {}.{}, {}", &operands[0], field.name, &operands[1]),
    }
}

pub(super) fn member(name: &Text) -> String {
    if name.is_plain_name() { format!(".{name}") } else { format!("[{name:?}]") }
}

conversions! { Basic:
    Operation => Basic::Operation;
    Storage => Basic::Storage;
    Guess => Basic::Guess;
    Primitive => |primitive| Basic::Operation(Operation::Primitive(primitive));
}

impl<T: Into<Basic>> From<T> for Suspending {
    fn from(op: T) -> Self {
        Suspending::Basic(op.into())
    }
}
