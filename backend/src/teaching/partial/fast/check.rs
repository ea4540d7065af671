//! Tests on Items, and guards.

use nanojs_ir::graph::fast::{Guard, Test};
use nanojs_ir::graph::world::Shape;
use nanojs_ir::layout::CellKind;
use nanojs_ir::script::FunctionName;
use nanojs_runtime::Item;

use super::{Evaluator, int};
use crate::profile::type_of;
use crate::program::Program;

impl Evaluator<'_> {
    pub(super) fn test(&self, test: &Test, operands: &[Item]) -> Option<bool> {
        let value = operands[0];
        Some(match test {
            Test::Same => value == operands[1],
            Test::HasType(expected) => type_of(value).is(*expected),
            Test::HasKind(kind) => has_kind(value, *kind),
            Test::HasShape(shape) => has_shape(value, shape),
            Test::IsClosureOf(function) => is_closure_of(self.program, value, function),
            Test::InBounds => (0..int(operands[1])).contains(&int(value)),
            Test::Inherits => inherits(value, operands[1])?,
        })
    }

    pub(super) fn guard(&mut self, guard: &Guard, operands: &[Item]) -> Option<Item> {
        let value = operands.first().copied().unwrap_or(Item::UNDEFINED);
        let holds = match guard {
            Guard::Cell => value.is_cell(),
            Guard::Type(expected) => type_of(value).is(*expected),
            Guard::Kind(kind) => has_kind(value, *kind),
            Guard::Shape(shape) => has_shape(value, shape),
            Guard::Code(function) => is_closure_of(self.program, value, function),
            Guard::InheritsNoElements => self.vm.inherits_no_elements(value.as_object()?.shape()),
            Guard::NotHole => !value.is_hole(),
            Guard::Bounds => self.test(&Test::InBounds, operands)?,
            Guard::Truth(truth) => value == Item::bool(*truth),
            Guard::NativeResult(held) => type_of(value).is(held.value_type()),
            Guard::Watchpoints => self.watchpoint.holds(),
            Guard::Tested | Guard::TestedIndex => true,
            Guard::Never => false,
        };
        holds.then_some(value)
    }
}

fn has_kind(value: Item, kind: CellKind) -> bool {
    if kind == CellKind::Object { value.is_object() } else { value.cell_kind() == Some(kind) }
}

fn has_shape(value: Item, shape: &Shape) -> bool {
    value.as_object().is_some_and(|object| object.shape().id() == shape.id)
}

fn is_closure_of(program: &Program, value: Item, function: &FunctionName) -> bool {
    let code = value.as_function().map(|closure| closure.code());
    let actual = code.as_ref().and_then(|code| program.function_of(code));
    actual.is_some_and(|actual| actual.name().id == function.id)
}

fn inherits(value: Item, prototype: Item) -> Option<bool> {
    let Some(mut object) = value.as_object() else { return Some(false) };
    while let Some(next) = object.prototype() {
        if Item::from(next) == prototype {
            return Some(true);
        }
        object = next;
    }
    // A proxy's shape has no prototype, so only the end of the chain can be one.
    (!object.is_exotic()).then_some(false)
}
