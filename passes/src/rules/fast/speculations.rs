//! The tests that `tco` and `resolve-callees` left, and the guards that `prune-cold` left.

use nanojs_ir::graph::Value;
use nanojs_ir::graph::fast::{Allocation, Fast, Guard, Test};
use nanojs_ir::graph::world::{Callee, Fact, Get, Key};
use nanojs_ir::layout::CellKind;
use nanojs_ir::operation::{Constant, Known};
use nanojs_ir::{Text, Type};

use super::Source;
use super::equality::{same, truth};
use super::properties::receivers;
use crate::support::dispatch::dispatch;
use crate::support::emitter::Emitter;

/// Deoptimizes unless the operand has this truth.
pub fn expectation(out: &mut Emitter, expected: bool, source: &Source) {
    let condition = truth(out, source.operands[0], source.site());
    match out.builder.as_constant(condition).and_then(Constant::is_truthy) {
        Some(actual) if actual == expected => {}
        Some(_) => _ = out.emit(Guard::Never, &[]),
        None if expected => out.require(condition),
        None => _ = out.emit(Guard::Truth(false), &[condition]),
    }
}

pub fn is_callee(out: &mut Emitter, value: Value, callee: &Callee) -> Value {
    let function = match callee {
        Callee::Function(function) => function,
        Callee::Closure(_, known) | Callee::BuiltIn(known) => {
            let expected = out.constant(Constant::Heap(known.clone()));
            return same(out, value, expected);
        }
    };
    let certain = match out.made_by(value) {
        Some((Fast::Allocate(Allocation::Closure(made, _)), _)) => Some(made.clone()),
        _ => out.known(value).and_then(|known| out.world.as_callee(&known)?.function().cloned()),
    };
    match certain {
        Some(certain) => out.bool(certain == *function),
        None => out.emit(Test::IsClosureOf(function.clone()), &[value]),
    }
}

pub fn require_callable(out: &mut Emitter, value: Value) {
    let is_new = matches!(out.made_by(value), Some((Fast::Allocate(Allocation::Closure(..)), _)));
    if !is_new && out.known(value).and_then(|it| out.world.as_callee(&it)).is_none() {
        out.of_kind(value, CellKind::Function);
    }
}

/// A test that cannot be made cheaply says no. That is always right, since the other arm is the plain operation.
pub fn has_getter(out: &mut Emitter, name: &Text, getter: &Known, source: &Source) -> Value {
    let Some(receivers) = source.may_guard().then(|| receivers(out, source)).flatten() else {
        return out.bool(false);
    };
    let (key, wanted) = (Key::Named(name.clone()), Some(Get::Getter(getter.clone())));
    let case = |receiver| {
        let has_it = out.world.get_handler(&receiver, &key) == wanted;
        (receiver, has_it)
    };
    let cases = Vec::from_iter(receivers.into_iter().map(case));
    out.check_watchpoints();
    let answer =
        dispatch(out, source.operands[0], &cases, Type::BOOL, |out, _, _, &it| out.bool(it));
    if cases.iter().all(|case| case.1) { out.bool(true) } else { answer }
}

pub fn spreads_plainly(out: &mut Emitter, source: &Source) -> Value {
    let holds = source.may_guard() && out.watch(Fact::PlainArrayIteration).is_some();
    if holds {
        require_callable(out, source.operands[0]);
    }
    out.bool(holds)
}
