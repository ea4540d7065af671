//! What the passes need to know of an operation: how it takes its operands, and its effects.

use std::rc::Rc;

use super::{AliasClasses, Fast, FrameState};
use crate::Type;
use crate::graph::{Op, Representation};

/// An operation of an IR that has guards.
pub trait Guarded: Op {
    fn traits(&self) -> Traits;

    fn fast(&self) -> Option<&Fast> {
        None
    }

    /// What it holds, if it is a checkpoint.
    fn checkpoint(&self) -> Option<&Rc<FrameState>> {
        None
    }

    fn operand(&self, index: usize) -> Use {
        match self.fast() {
            Some(Fast::CallNative(_, signature)) => {
                signature.parameters.get(index).map_or(Use::Any, |it| it.1.into())
            }
            _ => {
                let takes = self.traits().takes;
                takes.get(index).or(takes.last()).copied().unwrap_or(Use::Any)
            }
        }
    }

    /// Whether it is a guard whose result is its first operand.
    fn passes_on(&self) -> bool {
        matches!(self.fast(), Some(Fast::Guard(guard)) if guard.passes_on())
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
    pub may_deoptimize: bool,
    /// Whether running it twice, or elsewhere, could show, even with the same operands and memory.
    pub is_pinned: bool,
}

impl Traits {
    pub(super) const fn pure(takes: &'static [Use], gives: Representation) -> Traits {
        let (reads, writes) = (AliasClasses::NONE, AliasClasses::NONE);
        let (arity, result) = (Some(takes.len()), gives.value_type());
        Traits {
            takes,
            arity,
            gives,
            result,
            reads,
            writes,
            may_deoptimize: false,
            is_pinned: false,
        }
    }

    pub(super) const fn variadic(takes: &'static [Use], result: Type) -> Traits {
        Traits { arity: None, result, is_pinned: true, ..Traits::pure(takes, Representation::Item) }
    }

    pub(super) const fn deoptimizing(self) -> Traits {
        Traits { may_deoptimize: true, ..self }
    }

    pub(super) const fn of_type(self, result: Type) -> Traits {
        Traits { result, ..self }
    }

    pub(super) const fn reading(self, reads: AliasClasses) -> Traits {
        Traits { reads, ..self }
    }

    pub(super) const fn writing(self, writes: AliasClasses) -> Traits {
        Traits { writes, is_pinned: true, ..self }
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
