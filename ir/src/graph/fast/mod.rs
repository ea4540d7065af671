//! The IRs from `specialize` to `dce`. Their operations are fast because they assume things, and exit to
//! the interpreter when an assumption fails.
//!
//! An exit resumes the `Inlined` function at the checkpoint *in force*: the latest one, provided that
//! nothing has been written and no paths have merged since. The interpreter does that stretch again.

mod alias_classes;
mod arithmetic;
mod check;
mod memory;
mod verify;

use std::rc::Rc;

pub use self::alias_classes::AliasClasses;
pub use self::arithmetic::{Arithmetic, Conversion, MathFunction};
pub use self::check::{Guard, Test};
pub use self::memory::{Allocation, Memory, Reach};
pub use self::verify::checkpoints_on_entry;
use super::{
    Basic, BlockId, Function, Language, Note, Op, Operands, Problem, Representation, Signature,
    Value, Versions,
};
use crate::Type;
use crate::operation::{Constant, Operation};
use crate::primitive::{Effect, Primitive};
use crate::script::FunctionName;
use crate::storage::Storage;

// ANCHOR: languages
/// After `specialize`. Operands are converted as each operation needs, without its being written.
pub enum Specialized {}

/// After `box`, and after the passes that improve on it. Every conversion is written.
pub enum Boxed {}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Fast {
    /// As the interpreter would do it, on Items.
    Generic(Basic),
    Arithmetic(Arithmetic),
    Test(Test),
    Guard(Guard),
    Memory(Memory),
    Allocate(Allocation),
    /// An allocation that only checkpoints use, so native code leaves it to the exit. `[values...]`, held in any way.
    OnExit(Allocation),
    /// `[inputs...]`: calls a native version. Unless that gives an Item, `Guard::NativeResult` must follow.
    CallNative(FunctionName, Signature),
    /// `[values...]`, held in any way.
    Checkpoint(Rc<FrameState>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Converting {
    Fast(Fast),
    Convert(Conversion),
}
// ANCHOR_END: languages

/// A place in the `Inlined` function, and its values that are live there.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct FrameState {
    pub block: BlockId,
    pub index: usize,
    pub values: Vec<Value>,
}

impl Language for Specialized {
    type Op = Fast;
    type Constant = Constant;
    type Note = Type;
    type Header = Versions;

    fn verify(function: &Function<Self>) -> Result<(), Problem> {
        verify::exits_have_checkpoints(function)
    }
}

impl Language for Boxed {
    type Op = Converting;
    type Constant = Constant;
    type Note = Representation;
    type Header = Versions;

    fn verify(function: &Function<Self>) -> Result<(), Problem> {
        verify::exits_have_checkpoints(function)
            .and_then(|()| verify::representations_agree(function))
            .and_then(|()| verify::only_checkpoints_use_sunk_objects(function))
    }
}

/// How an operation wants an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    Item,
    /// Exactly an int.
    Int,
    /// An int, from any number, as the bitwise operators make one.
    Bits,
    Float,
    /// A bool, from any value.
    Truth,
    /// However it happens to be held.
    Any,
}

/// What the passes need to know of an operation.
#[derive(Clone, Copy)]
pub struct Traits {
    /// The last one stands for any further operands.
    pub takes: &'static [Use],
    /// `None` if it varies.
    pub arity: Option<usize>,
    pub gives: Representation,
    /// A type that every result has.
    pub result: Type,
    pub reads: AliasClasses,
    pub writes: AliasClasses,
    pub may_exit: bool,
    /// Whether running it twice, or elsewhere, could show, even with the same operands and memory.
    pub is_pinned: bool,
}

/// An operation of an IR that has checkpoints.
pub trait Guarded: Op {
    fn traits(&self) -> Traits;

    fn fast(&self) -> Option<&Fast>;

    fn checkpoint(&self) -> Option<&Rc<FrameState>> {
        match self.fast()? {
            Fast::Checkpoint(checkpoint) => Some(checkpoint),
            _ => None,
        }
    }

    fn operand(&self, index: usize) -> Use {
        match self.fast() {
            Some(Fast::CallNative(_, signature)) => signature.parameters[index].1.into(),
            _ => {
                let takes = self.traits().takes;
                takes[index.min(takes.len() - 1)]
            }
        }
    }
}

impl Traits {
    const fn pure(takes: &'static [Use], gives: Representation) -> Traits {
        let (reads, writes) = (AliasClasses::NONE, AliasClasses::NONE);
        let (arity, result) = (Some(takes.len()), gives.value_type());
        Traits { takes, arity, gives, result, reads, writes, may_exit: false, is_pinned: false }
    }

    const fn variadic(takes: &'static [Use], result: Type) -> Traits {
        Traits { arity: None, result, is_pinned: true, ..Traits::pure(takes, Representation::Item) }
    }

    const fn exiting(self) -> Traits {
        Traits { may_exit: true, ..self }
    }

    const fn of_type(self, result: Type) -> Traits {
        Traits { result, ..self }
    }

    const fn reading(self, reads: AliasClasses) -> Traits {
        Traits { reads, ..self }
    }

    const fn writing(self, writes: AliasClasses) -> Traits {
        Traits { writes, is_pinned: true, ..self }
    }
}

impl Guarded for Fast {
    fn traits(&self) -> Traits {
        match self {
            Fast::Generic(basic) => generic_traits(basic),
            Fast::Arithmetic(op) => op.traits(),
            Fast::Test(test) => test.traits(),
            Fast::Guard(guard) => guard.traits(),
            Fast::Memory(op) => op.traits(),
            Fast::Allocate(_) => Traits::variadic(&[Use::Item], Type::OBJECT),
            Fast::OnExit(_) => Traits::variadic(&[Use::Any], Type::OBJECT),
            Fast::CallNative(_, signature) => Traits {
                arity: Some(signature.parameters.len()),
                ..Traits::variadic(&[], Type::ANY).writing(AliasClasses::ALL)
            },
            Fast::Checkpoint(checkpoint) => Traits {
                arity: Some(checkpoint.values.len()),
                ..Traits::variadic(&[Use::Any], Type::UNDEFINED)
            },
        }
    }

    fn fast(&self) -> Option<&Fast> {
        Some(self)
    }
}

fn generic_traits(basic: &Basic) -> Traits {
    let traits = Traits::variadic(&[Use::Item], basic.result());
    let movable = Traits { is_pinned: false, ..traits };
    match (basic, basic.effect()) {
        (Basic::Storage(Storage::Load(field)), _) => movable.reading(AliasClasses::field(field)),
        (Basic::Storage(Storage::Store(field)), _) => traits.writing(AliasClasses::field(field)),
        (_, Effect::Pure) => movable,
        (_, Effect::Reads) => movable.reading(AliasClasses::ALL),
        (_, Effect::Allocates | Effect::Throws) => traits,
        (_, Effect::Anything) => traits.writing(AliasClasses::ALL),
    }
}

impl Op for Fast {
    fn can_throw(&self) -> bool {
        matches!(self, Fast::CallNative(..))
            || matches!(self, Fast::Generic(basic) if basic.can_throw())
    }

    fn is_removable(&self) -> bool {
        match self {
            // Until `box` has run, arithmetic stands for the checks of its operands too.
            Fast::Arithmetic(_) | Fast::Checkpoint(_) => false,
            _ => {
                !self.can_throw()
                    && !self.traits().may_exit
                    && self.traits().writes == AliasClasses::NONE
            }
        }
    }

    fn result(&self) -> Type {
        self.traits().result
    }

    fn accepts(&self, count: usize) -> bool {
        match self {
            Fast::Generic(basic) => basic.accepts(count),
            _ => self.traits().arity.is_none_or(|arity| arity == count),
        }
    }

    fn show(&self, operands: &Operands) -> String {
        match self {
            Fast::Generic(basic) => basic.show(operands),
            Fast::Arithmetic(op) => operands.after(op.name()),
            Fast::Test(test) => test.show(operands),
            Fast::Guard(guard) => guard.show(operands),
            Fast::Memory(op) => op.show(operands),
            Fast::Allocate(op) => op.show(operands),
            Fast::OnExit(op) => format!("on exit, {}", op.show(operands)),
            Fast::CallNative(function, _) => {
                format!("call {}_n({})", function.label, operands.from(0))
            }
            Fast::Checkpoint(_) => format!("checkpoint [{}]", operands.from(0)),
        }
    }
}

impl Guarded for Converting {
    fn traits(&self) -> Traits {
        match self {
            Converting::Fast(op) => op.traits(),
            Converting::Convert(conversion) => conversion.traits(),
        }
    }

    fn fast(&self) -> Option<&Fast> {
        match self {
            Converting::Fast(op) => Some(op),
            Converting::Convert(_) => None,
        }
    }
}

impl Op for Converting {
    fn can_throw(&self) -> bool {
        self.fast().is_some_and(Fast::can_throw)
    }

    fn is_removable(&self) -> bool {
        match self {
            // Its operands were checked before it, so an overflow that nobody sees does not matter.
            Converting::Fast(Fast::Arithmetic(_)) => true,
            Converting::Fast(op) => op.is_removable(),
            // An unboxing stays: had it failed, the operation might have run a `valueOf`.
            Converting::Convert(_) => !self.traits().may_exit,
        }
    }

    fn result(&self) -> Type {
        self.traits().result
    }

    fn accepts(&self, count: usize) -> bool {
        self.fast().map_or(count == 1, |op| op.accepts(count))
    }

    fn show(&self, operands: &Operands) -> String {
        match self {
            Converting::Fast(op) => op.show(operands),
            Converting::Convert(conversion) => operands.after(conversion.name()),
        }
    }
}

impl Use {
    /// How the operand is held once `box` has run.
    pub fn representation(self) -> Option<Representation> {
        match self {
            Use::Item => Some(Representation::Item),
            Use::Int | Use::Bits => Some(Representation::Int),
            Use::Float => Some(Representation::Float),
            Use::Truth => Some(Representation::Bool),
            Use::Any => None,
        }
    }
}

impl From<Representation> for Use {
    fn from(held: Representation) -> Use {
        match held {
            Representation::Item => Use::Item,
            Representation::Int => Use::Int,
            Representation::Float => Use::Float,
            Representation::Bool => Use::Truth,
        }
    }
}

impl Note for Type {
    fn show(&self) -> Option<String> {
        Some(self.to_string())
    }
}

impl Note for Representation {
    fn show(&self) -> Option<String> {
        Some(self.to_string())
    }
}

conversions! { Fast:
    Basic => Fast::Generic;
    Primitive => |primitive| Fast::Generic(Basic::Operation(Operation::Primitive(primitive)));
    Arithmetic => Fast::Arithmetic;
    Test => Fast::Test;
    Guard => Fast::Guard;
    Memory => Fast::Memory;
    Allocation => Fast::Allocate;
}

conversions! { Converting:
    Fast => Converting::Fast;
    Arithmetic => |op| Converting::Fast(Fast::Arithmetic(op));
    Conversion => Converting::Convert;
}
