//! The IR after `lower`: words, loads, stores and calls. Nothing of JavaScript is left, and each operation
//! is one instruction of Cranelift's, or a few. Operands are listed in brackets.

use std::fmt;
use std::rc::Rc;

use super::fast::{Allocation, FrameState, MathFunction};
use super::verify::ensure;
use super::world::Shape;
use super::{
    Basic, Function, Header, Language, Note, Op, Operands, Problem, Representation, Site,
    Terminator,
};
use crate::layout::CellKind;
use crate::operation::Constant;
use crate::primitive::AnyPrimitive;
use crate::script::FunctionName;
use crate::{Dump, Fault, Listing, Text, Type};

// ANCHOR: convention
/// The dynamic convention, by which anything can call anything:
/// `(callee, this, count, argument 0, argument 1, argument 2) -> Item`. Missing arguments are undefined, and
/// further ones wait at the VM's `EXTRA_ARGUMENTS`.
pub mod convention {
    pub const REGISTER_ARGUMENTS: usize = 3;
    /// Added to the count when the VM's `NEW_TARGET` is meant for this call.
    pub const CONSTRUCTS: i64 = 1 << 32;
    /// The status that a native version returns beside a raw result. Any other status is the outcome itself:
    /// an Item, or zero if it threw.
    pub const RAW: i64 = 1;
}
// ANCHOR_END: convention

/// All the code for one function.
#[derive(Clone)]
pub struct LowVersions {
    pub boxed: Function<Low>,
    pub native: Option<Function<Low>>,
    /// How `native` takes and gives its values.
    pub signature: Option<super::Signature>,
}

pub enum Low {}

impl Language for Low {
    type Op = Machine;
    type Constant = Word;
    type Note = Width;
    type Header = Results;

    /// A switch here is a bare indexed jump.
    fn verify(function: &Function<Low>) -> Result<(), Problem> {
        function.blocks().try_for_each(|(id, block)| {
            let Terminator::Switch(switch) = &block.terminator else { return Ok(()) };
            let is_bare = switch.table.first == 0 && function.notes[switch.subject] == Width::I32;
            ensure(is_bare, id, "the subject of a switch is no index into its table")
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Width {
    Void,
    I8,
    I16,
    I32,
    I64,
    F32,
    F64,
}

#[derive(Clone, Copy)]
pub struct Results {
    pub is_native: bool,
    /// Unless it is `I64`, an Item, a status comes with it.
    pub first: Width,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Word {
    Int(i64),
    Float(u64),
    Item(Constant),
    ShapeId(Shape),
    /// The first eight bytes of a new object.
    Header(Shape, CellKind),
}

#[derive(Clone)]
pub enum Machine {
    /// `[a, b]`
    Binary(Binary),
    /// `[a]`, to the width of its result.
    Unary(Unary),
    /// `[a, b]`
    Compare(Condition),
    /// `[condition, a, b]`
    Select,
    /// `[a, b]`: a pair of the result and whether it overflowed.
    Overflowing(Binary),
    /// `[first, second]`. Where one value is wanted, a pair stands for its first.
    Pair,
    /// `[pair]`
    Second,
    /// `[address]`
    Load(i32),
    /// `[address, value]`
    Store(i32),
    Vm,
    StackPointer,
    Address(Symbol),
    /// `[arguments...]`: calls Rust.
    CallRuntime(Symbol),
    /// `[arguments...]`: calls Rust, with the VM first, through a stub that keeps every register. That is
    /// slow, but costs the path that does not call it nothing.
    CallRarely(Routine),
    /// `[address, arguments...]`; a raw result is a pair.
    CallCode,
    /// `[arguments...]`: calls this function's own native version.
    CallOwnNative,
    /// `[values...]`: lets the interpreter finish the function, and gives its result.
    Exit(Rc<Exit>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Min,
    Max,
    MinUnsigned,
    And,
    Or,
    Xor,
    Shl,
    Shr,
    ShrUnsigned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Abs,
    Sqrt,
    Floor,
    Ceil,
    Trunc,
    Clz,
    ZeroExtend,
    SignExtend,
    Narrow,
    /// Between an int and a float, or between floats. What is out of range saturates.
    Convert,
    /// The same bits.
    Bitcast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Eq,
    Ne,
    Lt,
    Le,
    /// Unsigned.
    Below,
    AtLeast,
}

/// An address that only the back end knows.
#[derive(Clone)]
pub enum Symbol {
    Primitive(AnyPrimitive),
    Routine(Routine),
    Math(MathFunction),
    /// An operation at a site, with its cache, for `Routine::Step`.
    Step(Rc<Basic>, Site),
    Global(Text),
    Code(FunctionName),
    /// Where the address of another function's native version is kept.
    NativeEntry(FunctionName),
    /// A byte that is zero once this code's assumptions have failed.
    Assumptions,
    EmptyBuffer,
    /// The strings of one code unit below 256.
    UnitStrings,
    /// Interprets a call, by the dynamic convention, whose arguments do not fit the native version.
    Reject,
    /// `(step, callee, this, array)`: makes a call with spread arguments in place of its caller's frame.
    TailCallWithArray,
}

/// A function of the back end that native code calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Routine {
    /// `(vm, step, count, a, b, c)`, and further operands as for a call.
    Step,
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
    /// `(vm, object)`: zero to exit.
    InheritsNoElements,
    /// `(vm, object, index)`: what is beyond the buffer, or undefined, or zero to exit.
    MissingElement,
    /// `(vm, object, index, value)`: zero to exit.
    PutElement,
    /// `(a, b)`
    Remainder,
    /// `(a, b)`
    Power,
}

/// Where an exit resumes, and how it finds each of the checkpoint's values.
pub struct Exit {
    pub checkpoint: Rc<FrameState>,
    pub places: Vec<Place>,
    /// The first guard that leads to it.
    pub site: Site,
}

#[derive(Clone)]
pub enum Place {
    Constant(Constant),
    /// The next operand.
    Held(Representation),
    /// The next two: what a native version returned, and its status.
    Outcome(Representation),
    /// An object that is still to be made, and where its contents are.
    Sunk(Allocation, Vec<Place>),
    /// The same as an earlier one of the checkpoint's values.
    Again(usize),
}

impl Width {
    pub fn of(held: Representation) -> Width {
        match held {
            Representation::Item => Width::I64,
            Representation::Int => Width::I32,
            Representation::Float => Width::F64,
            Representation::Bool => Width::I8,
        }
    }
}

impl Op for Machine {
    fn can_throw(&self) -> bool {
        false
    }

    fn is_removable(&self) -> bool {
        use Machine::*;
        !matches!(
            self,
            Store(_) | CallRuntime(_) | CallRarely(_) | CallCode | CallOwnNative | Exit(_)
        )
    }

    fn result(&self) -> Type {
        Type::ANY
    }

    fn accepts(&self, count: usize) -> bool {
        use Machine::*;
        match self {
            Vm | StackPointer | Address(_) => count == 0,
            Unary(_) | Second | Load(_) => count == 1,
            Binary(_) | Compare(_) | Overflowing(_) | Pair | Store(_) => count == 2,
            Select => count == 3,
            CallRarely(_) => count <= 3,
            CallCode => count >= 1,
            CallRuntime(_) | CallOwnNative | Exit(_) => true,
        }
    }

    fn show(&self, operands: &Operands) -> String {
        match self {
            Machine::Binary(op) => operands.after(snake_case(op)),
            Machine::Unary(op) => operands.after(snake_case(op)),
            Machine::Compare(condition) => operands.after(snake_case(condition)),
            Machine::Select => operands.after("select"),
            Machine::Overflowing(op) => {
                operands.after(format_args!("{}_overflowing", snake_case(op)))
            }
            Machine::Pair => operands.after("pair"),
            Machine::Second => operands.after("second"),
            Machine::Load(offset) => format!("load [{} + {offset}]", &operands[0]),
            Machine::Store(offset) => {
                format!("store [{} + {offset}], {}", &operands[0], &operands[1])
            }
            Machine::Vm => "vm".to_owned(),
            Machine::StackPointer => "stack_pointer".to_owned(),
            Machine::Address(symbol) => format!("address {symbol}"),
            Machine::CallRuntime(symbol) => format!("call {symbol}({})", operands.from(0)),
            Machine::CallRarely(routine) => {
                format!("call_rarely runtime.{}({})", snake_case(routine), operands.from(0))
            }
            Machine::CallCode => format!("call {}({})", &operands[0], operands.from(1)),
            Machine::CallOwnNative => format!("call native({})", operands.from(0)),
            Machine::Exit(_) => format!("exit [{}]", operands.from(0)),
        }
    }
}

fn snake_case(name: &impl fmt::Debug) -> String {
    let mut text = String::new();
    for letter in format!("{name:?}").chars() {
        if letter.is_uppercase() && !text.is_empty() {
            text.push('_');
        }
        text.push(letter.to_ascii_lowercase());
    }
    text
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Symbol::Primitive(primitive) => write!(f, "runtime.{}", primitive.name()),
            Symbol::Routine(routine) => write!(f, "runtime.{}", snake_case(routine)),
            Symbol::Math(function) => write!(f, "runtime.{}", snake_case(function)),
            Symbol::Step(op, _) => write!(f, "step `{}`", op.show(&Operands::unnamed())),
            Symbol::Global(name) => write!(f, "global {name}"),
            Symbol::Code(function) => write!(f, "code {}", function.label),
            Symbol::NativeEntry(function) => write!(f, "entry {}_n", function.label),
            Symbol::Assumptions => f.write_str("assumptions"),
            Symbol::EmptyBuffer => f.write_str("empty_buffer"),
            Symbol::UnitStrings => f.write_str("unit_strings"),
            Symbol::TailCallWithArray => f.write_str("call_with_array"),
            Symbol::Reject => f.write_str("interpreter"),
        }
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Word::Int(value @ -0xffff..=0xffff) => value.fmt(f),
            Word::Int(value) => write!(f, "{value:#x}"),
            Word::Float(bits) => write!(f, "{:?}", f64::from_bits(*bits)),
            Word::Item(constant) => write!(f, "item({constant})"),
            Word::ShapeId(shape) => write!(f, "shape{}", shape.label),
            Word::Header(shape, kind) => write!(f, "header({kind:?}, {})", shape.label),
        }
    }
}

impl From<Constant> for Word {
    fn from(constant: Constant) -> Word {
        Word::Item(constant)
    }
}

impl Note for Width {
    fn show(&self) -> Option<String> {
        Some(snake_case(self))
    }
}

impl Header for Results {
    fn show(&self) -> (&'static str, String) {
        let results = if self.first == Width::I64 {
            "i64".to_owned()
        } else {
            format!("({}, status)", snake_case(&self.first))
        };
        (if self.is_native { "_n" } else { "" }, format!(" -> {results}"))
    }
}

impl LowVersions {
    pub fn iter(&self) -> impl Iterator<Item = &Function<Low>> {
        self.native.iter().chain([&self.boxed])
    }
}

impl Dump for LowVersions {
    fn print(&self, function: Option<&str>, out: &mut Listing) {
        self.iter().for_each(|version| version.print(function, out));
    }

    fn verify(&self) -> Result<(), Fault> {
        self.iter().try_for_each(Dump::verify)
    }
}
