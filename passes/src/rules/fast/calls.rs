//! Calls of native versions, and the primitives that calling and `new` are made of.

use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Arithmetic, Fast, Guard, Picking};
use nanojs_ir::graph::world::Callee;
use nanojs_ir::graph::{Basic, Representation, Signature, Terminator, Value};
use nanojs_ir::operation::{CallKind, Constant};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::Input;

use super::elements::can_trust_holes;
use super::speculations::is_callee;
use super::{Source, allocation, built_ins};
use crate::analysis::callees::expected_callees;
use crate::support::call_site::CallOperands;
use crate::support::emitter::Emitter;

// ANCHOR: call_native
pub fn call_native(out: &mut Emitter, op: &Basic, source: &Source) -> Option<Value> {
    let (callee, signature) = native_version(out, op, source)?;
    let held = signature.result;
    let (call, inputs) = prepare(out, &callee, signature, op, source)?;
    let outcome = out.emit_expecting(call, &inputs, source.expected());
    Some(match held {
        Representation::Item => outcome,
        // If the callee deoptimized, its result may be of another type.
        _ => out.emit(Guard::NativeResult(held), &[outcome]),
    })
}
// ANCHOR_END: call_native

/// Gives the terminator that is to stand for it.
pub fn tail_call(out: &mut Emitter, op: &Basic, source: &Source) -> Option<Terminator<Picking>> {
    let kind = op.call().filter(|_| source.may_guard())?.kind;
    let own = own_signature(source).map_or(Representation::Item, |it| it.result);
    // A built-in that writes leaves no checkpoint for the return, which needs one only to unbox.
    if own == Representation::Item
        && let Some(result) = built_ins::call(out, kind, source)
    {
        return Some(Terminator::Return(result));
    }
    if let Some((callee, signature)) = native_version(out, op, source)
        && signature.result == own
        && let Some((call, inputs)) = prepare(out, &callee, signature, op, source)
    {
        return Some(out.tail_call(call, &inputs));
    }
    // Any other call gives an Item, which a function with a raw result cannot pass on.
    (own != Representation::Item).then(|| {
        out.emit(Guard::Never, &[]);
        Terminator::Unreachable
    })
}

pub fn only_callee(out: &Emitter, source: &Source) -> Option<Callee> {
    if let Some(known) = out.known(source.operands[0]) {
        return out.world.as_callee(&known);
    }
    if source.site().is_settled {
        return None;
    }
    let inferred = &source.function.notes[source.instruction.operands[0]];
    let mut callees = expected_callees(source.site(), inferred, out.world);
    callees.pop().filter(|_| callees.is_empty())
}

pub fn require_callee(out: &mut Emitter, value: Value, callee: &Callee) {
    let is_expected = is_callee(out, value, callee);
    out.require(is_expected);
}

fn native_version(out: &Emitter, op: &Basic, source: &Source) -> Option<(Callee, Signature)> {
    let is_new = op.call().is_some_and(|it| it.kind == CallKind::Construct);
    let callee = only_callee(out, source).filter(|_| !is_new)?;
    let function = callee.function()?;
    let own = own_signature(source).filter(|_| *function == source.function.name).cloned();
    let signature = own.or_else(|| out.world.native_version(function.id))?;
    Some((callee, signature))
}

/// Guards the callee, and gives the call and its inputs, if the arguments fit the signature.
fn prepare(
    out: &mut Emitter,
    callee: &Callee,
    signature: Signature,
    op: &Basic,
    source: &Source,
) -> Option<(Fast, Vec<Value>)> {
    let (function, call) = (callee.function()?, CallOperands::of(op, source.operands)?);
    let input = |&(input, held): &(Input, Representation)| {
        let value = call.given(input).unwrap_or_else(|constant| out.constant(constant));
        let expected = *out.builder.note(value);
        (expected.is(held.value_type()) || expected == Type::ANY).then_some(value)
    };
    let inputs = signature.parameters.iter().map(input).collect::<Option<_>>()?;
    if *function != source.function.name || own_signature(source).is_none() {
        // A recompilation of the callee may change its signature.
        out.check_watchpoints();
    }
    match callee {
        Callee::Function(_) => _ = out.closure_of(call.callee, function),
        Callee::Closure(..) | Callee::BuiltIn(_) => require_callee(out, call.callee, callee),
    }
    Some((Fast::CallNative(function.clone(), signature), inputs))
}

fn own_signature<'a>(source: &Source<'a>) -> Option<&'a Signature> {
    source.function.header.versions.native.as_ref()
}

pub fn primitive(out: &mut Emitter, primitive: Primitive, source: &Source) -> Option<Value> {
    match (primitive, source.operands) {
        (Primitive::ToThis | Primitive::ToObject, &[value]) => {
            let types = [source.operand_type(out, 0), out.certain_type(value)];
            types.contains(&Type::OBJECT).then(|| out.of_type(value, Type::OBJECT))
        }
        (Primitive::GetPrototype, &[object]) => {
            let prototype = out.world.prototype_of(&out.known(object)?)?;
            Some(out.watched(prototype))
        }
        // A negative int names no element, so `Object.prototype` may have a getter for it all the same.
        (Primitive::MayMeetGetter, &[_, key])
            if source.operand_type(out, 1) == Type::INT && can_trust_holes(out) =>
        {
            out.check_watchpoints();
            let operands = [out.unboxed((key, Type::INT)), out.int(0)];
            Some(out.emit(Arithmetic::IntLt, &operands))
        }
        (Primitive::CreateThis, &[new_target]) => {
            let blueprint = out.world.instance(&out.known(new_target)?)?;
            out.check_watchpoints();
            allocation::object(out, blueprint, Vec::new(), &[])
        }
        _ => None,
    }
}

pub fn bound_part(out: &mut Emitter, source: &Source) -> Option<Value> {
    let &[function, count, index] = source.operands else { return None };
    let int = |value| match out.builder.as_constant(value)? {
        Constant::Int(int) => Some(*int),
        _ => None,
    };
    let part = out.world.bound_part(&out.known(function)?, int(count)?, int(index)?)?;
    Some(out.constant(Constant::from_known(part)))
}
