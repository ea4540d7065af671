//! Calls that only pass their arguments on: bound functions, `apply` and spreads.

use nanojs_ir::Type;
use nanojs_ir::graph::world::Through;
use nanojs_ir::graph::{Basic, Builder, Inlined, Instruction};
use nanojs_ir::operation::{Call, CallKind, Constant, Literal, Operation};
use nanojs_ir::primitive::Primitive;

use super::choose::Plan;
use crate::support::call_site::{CallOperands, Continuation, constant};

/// A plain call, which the next round may inline.
pub fn unspread(call: &CallOperands, then: Continuation, out: &mut Builder<Inlined>) {
    let kind = if out.site.is_tail_call { CallKind::Proper } else { CallKind::Plain };
    let op = Operation::Call(Call { kind, callee: out.site.span });
    then.call(op.into(), &call.plain(), Type::ANY.into(), out);
}

/// The call that the callee makes, if it was bound with `count` arguments. If not, its callee is undefined.
pub fn unbound(call: &CallOperands, count: u32, out: &mut Builder<Inlined>) -> CallOperands {
    let mut part = |index: u32| {
        let [count, index] = [count, index].map(|it| constant(out, Constant::Int(it as i32)));
        out.emit(Primitive::BoundPart, &[call.callee, count, index], Type::ANY.into())
    };
    let (callee, this) = (part(0), Some(part(1)));
    let arguments = (2..2 + count).map(part).chain(call.arguments.iter().copied()).collect();
    CallOperands { callee, this, new_target: None, arguments }
}

/// `f.apply(this, arguments)` needs the `arguments` object only where the guess has failed, so it is made there.
pub fn with_own_arguments(
    call: &Instruction<Basic>,
    plan: &Plan,
    out: &mut Builder<Inlined>,
) -> Instruction<Basic> {
    let mut call = call.clone();
    if matches!(&plan.through, Some(Through::BuiltIn(it)) if it.label.ends_with("apply")) {
        let owner =
            out.definition(call.operands[3]).expect("`passed_on` has seen it made").operands[0];
        let array = out.emit(
            Operation::Literal(Literal::Array),
            &plan.operands.arguments,
            Type::OBJECT.into(),
        );
        call.operands[3] = out.emit(Primitive::MakeArguments, &[owner, array], Type::OBJECT.into());
    }
    call
}
