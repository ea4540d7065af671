//! Tests on Items, and guards. Operands are listed in brackets.

use super::{AliasClasses, Traits, Use};
use crate::Type;
use crate::graph::world::Shape;
use crate::graph::{Operands, Representation};
use crate::layout::CellKind;
use crate::script::FunctionName;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    /// `[a, b]`: whether they are the same bits.
    Same,
    /// `[value]`
    HasType(Type),
    /// `[value]`
    HasKind(CellKind),
    /// `[cell]`
    HasShape(Shape),
    /// `[value]`
    IsClosureOf(FunctionName),
    /// `[value, prototype]`; deoptimizes at a proxy.
    Inherits,
    /// `[index, length]`
    InBounds,
}

/// Deoptimizes unless something holds. Most give their first operand back, and what relies on the guard uses that
/// result, so it can never be moved above the guard.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Guard {
    /// `[value]`: it points to a cell.
    Cell,
    /// `[value]`
    Type(Type),
    /// `[cell]`; `CellKind::Object` admits every object.
    Kind(CellKind),
    /// `[cell]`
    Shape(Shape),
    /// `[object]`: none of its prototypes has elements, given that the standard ones have none.
    InheritsNoElements,
    /// `[function]`: it is a closure of this one.
    Code(FunctionName),
    /// `[value]`
    NotHole,
    /// `[index, length]`
    Bounds,
    /// `[condition]`: it has this truth.
    Truth(bool),
    /// `[call]`: the native version gave its result raw.
    NativeResult(Representation),
    /// No watchpoint has fired: nothing that this code took as constant has changed.
    Watchpoints,
    /// `[cell]`: never deoptimizes. A branch has just tested its shape or kind, and this keeps what relies on it below.
    Tested,
    /// `[index]`: the same, after a test of its bounds.
    TestedIndex,
    /// Always deoptimizes.
    Never,
}

impl Test {
    pub(super) fn traits(&self) -> Traits {
        let unary = Traits::pure(&[Use::Item], Representation::Bool);
        let binary = Traits::pure(&[Use::Item, Use::Item], Representation::Bool);
        match self {
            Test::Same => binary,
            Test::HasType(_) | Test::HasKind(_) | Test::IsClosureOf(_) => unary,
            Test::HasShape(_) => unary.reading(AliasClasses::SHAPES),
            Test::InBounds => Traits::pure(&[Use::Int, Use::Int], Representation::Bool),
            Test::Inherits => binary.reading(AliasClasses::PROTOTYPES).deoptimizing(),
        }
    }

    pub(super) fn show(&self, operands: &Operands) -> String {
        match self {
            Test::Same => operands.after("same"),
            Test::HasType(expected) => format!("has_type {}, {expected}", &operands[0]),
            Test::HasKind(kind) => format!("has_kind {}, {kind:?}", &operands[0]),
            Test::HasShape(shape) => format!("has_shape {}, {}", &operands[0], shape.label),
            Test::IsClosureOf(function) => format!("is {}, fn {}", &operands[0], function.label),
            Test::InBounds => operands.after("in_bounds"),
            Test::Inherits => operands.after("inherits"),
        }
    }
}

impl Guard {
    pub(super) fn traits(&self) -> Traits {
        let on_item = Traits::pure(&[Use::Item], Representation::Item).deoptimizing();
        let on_nothing = Traits::pure(&[], Representation::Item).deoptimizing();
        match self {
            Guard::Cell => on_item.of_type(Type::CELL),
            Guard::Type(expected) => on_item.of_type(*expected),
            Guard::Kind(CellKind::String) => on_item.of_type(Type::STRING),
            Guard::Kind(_) | Guard::Code(_) => on_item.of_type(Type::OBJECT),
            Guard::Shape(shape) => {
                on_item.of_type(Type::OBJECT).reading(AliasClasses::shape(shape))
            }
            Guard::InheritsNoElements => {
                on_item.of_type(Type::OBJECT).reading(AliasClasses::PROTOTYPES)
            }
            Guard::NotHole => on_item.of_type(Type::ANY.without(Type::INTERNAL)),
            Guard::Bounds => {
                Traits::pure(&[Use::Int, Use::Int], Representation::Int).deoptimizing()
            }
            Guard::Truth(_) => Traits::pure(&[Use::Truth], Representation::Item).deoptimizing(),
            Guard::NativeResult(held) => Traits::pure(&[Use::Item], *held).deoptimizing(),
            Guard::Watchpoints => on_nothing.reading(AliasClasses::PROTOTYPES),
            Guard::Tested => {
                Traits { may_deoptimize: false, is_pinned: true, ..on_item.of_type(Type::CELL) }
            }
            Guard::TestedIndex => {
                Traits { is_pinned: true, ..Traits::pure(&[Use::Int], Representation::Int) }
            }
            Guard::Never => Traits { is_pinned: true, ..on_nothing.of_type(Type::NEVER) },
        }
    }

    /// Whether its result is its first operand.
    pub fn passes_on(&self) -> bool {
        !matches!(
            self,
            Guard::Truth(_) | Guard::NativeResult(_) | Guard::Watchpoints | Guard::Never
        )
    }

    pub(super) fn show(&self, operands: &Operands) -> String {
        match self {
            Guard::Cell => operands.after("guard_cell"),
            Guard::Type(expected) => format!("guard_type {}, {expected}", &operands[0]),
            Guard::Kind(kind) => format!("guard_kind {}, {kind:?}", &operands[0]),
            Guard::Shape(shape) => format!("guard_shape {}, {}", &operands[0], shape.label),
            Guard::Code(function) => format!("guard_code {}, fn {}", &operands[0], function.label),
            Guard::InheritsNoElements => operands.after("guard_inherits_no_elements"),
            Guard::NotHole => operands.after("guard_not_hole"),
            Guard::Bounds => operands.after("guard_bounds"),
            Guard::Truth(true) => operands.after("guard"),
            Guard::Truth(false) => operands.after("guard_not"),
            Guard::NativeResult(_) => operands.after("guard_result"),
            Guard::Watchpoints => "check_watchpoints".to_owned(),
            Guard::Tested | Guard::TestedIndex => operands.after("tested"),
            Guard::Never => "deoptimize".to_owned(),
        }
    }
}
