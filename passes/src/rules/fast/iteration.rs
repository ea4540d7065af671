//! `for-of` and spread over what needs no iterator, and the loops that `unfold` has made.

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Allocation, Arithmetic, Fast, Memory, Reach};
use nanojs_ir::graph::world::{Accesses, Fact, Receiver};
use nanojs_ir::graph::{Parameter, Value};
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::{Constant, PropertyAccess};
use nanojs_ir::primitive::{ArrayPrimitive, Primitive};
use nanojs_ir::script::Input;

use super::Source;
use super::elements::{can_trust_holes, element, indexed, length, load_within, to_read};
use super::speculations::require_callable;
use crate::support::dispatch::{dispatch, if_within};
use crate::support::emitter::Emitter;

pub fn primitive(out: &mut Emitter, primitive: Primitive, source: &Source) -> Option<Value> {
    match primitive {
        Primitive::Iterate => {
            let shapes = array_shapes(out, source)?;
            out.watch(Fact::PlainArrayIteration)?;
            Some(dispatch(out, source.operands[0], &shapes, Type::OBJECT, |_, array, _, ()| array))
        }
        Primitive::Spread if is_new_array(out, source) => {
            let shape = out.world.array_shape().filter(|_| can_trust_holes(out))?;
            out.watch(Fact::PlainArrayIteration)?;
            Some(out.receiver(source.operands[0], &Receiver::Shape(shape)))
        }
        Primitive::NextValue => next_value(out, source),
        Primitive::Close => close(out, source),
        _ => None,
    }
}

pub fn array_primitive(
    out: &mut Emitter,
    primitive: ArrayPrimitive,
    source: &Source,
) -> Option<Value> {
    let is_plain = || out.world.accesses(source.site()).is_always_within(CellKind::Array);
    match primitive {
        ArrayPrimitive::Element if is_plain() => element(out, PropertyAccess::Get, source),
        ArrayPrimitive::IsArrayMethod => is_array_method(out, source),
        ArrayPrimitive::Element | ArrayPrimitive::NewArray => None,
    }
}

/// The shapes that the site has met, if all were of arrays that override nothing which it relies on.
fn array_shapes(out: &Emitter, source: &Source) -> Option<Vec<(Receiver, ())>> {
    let Accesses::Named { receivers, .. } = out.world.accesses(source.site()) else { return None };
    Some(receivers.into_iter().map(|it| (it, ())).collect())
}

fn is_new_array(out: &Emitter, source: &Source) -> bool {
    let array = source.operands[0];
    let is_rest =
        |(it, input): (&Parameter, _)| input == array && matches!(it.input, Input::Rest(_));
    matches!(out.made_by(array), Some((Fast::Allocate(Allocation::Array(_)), _)))
        || source.function.inputs().any(is_rest)
}

/// There is nothing to do for as long as the iterator that was never made would have no `return`.
fn close(out: &mut Emitter, source: &Source) -> Option<Value> {
    let cases = indexed(out, source, |it| match it.kind {
        CellKind::String => out.world.holds(Fact::PlainStringIteration),
        _ => out.world.holds(Fact::PlainArrayIteration),
    })?;
    out.check_watchpoints();
    Some(dispatch(out, source.operands[0], &cases, Type::UNDEFINED, |out, _, _, _| out.undefined()))
}

/// Gives the next element, or a hole at the end.
fn next_value(out: &mut Emitter, source: &Source) -> Option<Value> {
    let cases = indexed(out, source, |_| true)?;
    let (index, or_hole) = (source.operands[1], source.expected() | Type::INTERNAL);
    Some(dispatch(out, source.operands[0], &cases, or_hole, |out, cell, _, &it| {
        if it.kind == CellKind::Array {
            let next = Memory::NextElement(to_read(it));
            return out.emit_expecting(next, &[cell, index], source.expected());
        }
        let length = length(out, cell, it.kind);
        let load = |out: &mut Emitter, index| load_within(out, cell, index, it.kind, source);
        if_within(out, index, length, or_hole, load, |out| end(out, it.kind, length))
    }))
}

fn end(out: &mut Emitter, kind: CellKind, length: Value) -> Value {
    // A typed array that is detached looks empty, but must throw.
    if kind != CellKind::String && !out.world.holds(Fact::NoDetachedBuffers) {
        let zero = out.int(0);
        let is_attached = out.emit(Arithmetic::IntLt, &[zero, length]);
        out.require(is_attached);
    }
    out.constant(Constant::Hole)
}

fn is_array_method(out: &mut Emitter, source: &Source) -> Option<Value> {
    let &[callee, name, array, callback] = source.operands else { return None };
    let callee = out.known(callee)?;
    let Constant::String(name) = out.builder.as_constant(name)? else { return None };
    let is_built_in = out.world.as_callee(&callee).is_some_and(|it| it.function().is_none());
    if !is_built_in || *callee.label != format!("Array.prototype.{name}") {
        return Some(out.bool(false));
    }
    let shapes = array_shapes(out, source)?;
    if out.world.arms_taken(source.site()) != [true, false] || !can_trust_holes(out) {
        return None;
    }
    out.watch(Fact::PlainArraySpecies)?;
    require_callable(out, callback);
    dispatch(out, array, &shapes, Type::BOOL, |out, array, shape, ()| dense(out, array, shape));
    Some(out.bool(true))
}

/// Deoptimizes unless the array's buffer reaches as far as its length.
fn dense(out: &mut Emitter, array: Value, shape: &Receiver) -> Value {
    let is_plain = out.world.array_shape().map(Receiver::Shape).as_ref() == Some(shape);
    let reach = if is_plain { Reach::Dense } else { Reach::Readable };
    let length = out.emit(Memory::ArrayLength, &[array]);
    let buffer = out.emit(Memory::Elements(reach), &[array]);
    let capacity = out.emit(Memory::Capacity, &[buffer]);
    let is_dense = out.emit(Arithmetic::IntLe, &[length, capacity]);
    out.require(is_dense);
    is_dense
}
