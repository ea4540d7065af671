//! Calls, returns and the function's own parameters. Which registers they use is for the allocator to look up.

use nanojs_ir::assembly::{Address, Constant, Convention, Linked, Opcode, Operand, Virtual};
use nanojs_ir::graph::Value;
use nanojs_ir::graph::machine::convention::split;
use nanojs_ir::graph::machine::{Deoptimize, LowOp, Machine, Routine, Symbol, Unary, Width};
use nanojs_ir::layout::vm;
use smallvec::{SmallVec, smallvec};

use super::addresses::offset_from;
use crate::support::selector::{LowInstruction, Selector};

type Operands = SmallVec<[Operand<Virtual>; 8]>;

pub fn parameters(out: &mut Selector, values: &[Value]) {
    let [direct, extra] = split(out.low, values);
    let received = Vec::from_iter(direct.iter().map(|&value| receiver(out, value)));
    out.emit(Opcode::Parameters, Width::Void, &received, &[]);
    direct.iter().zip(received).for_each(|(&value, raw)| clean(out, value, raw));
    if !extra.is_empty() {
        let row = out.in_register(Operand::Memory(Address::in_vm(vm::EXTRA_ARGUMENTS)), Width::I64);
        for (value, offset) in extra.into_iter().zip((0..).step_by(8)) {
            let (result, width) = (out.result(value), out.width(value));
            let place = offset_from(out, row, offset, width);
            out.emit(Opcode::Load, width, &[result], &[Operand::Memory(place)]);
        }
    }
}

pub fn call(out: &mut Selector, it: &LowInstruction) {
    let is_runtime = matches!(it.op, LowOp::Machine(Machine::CallRuntime(_)));
    let convention = if is_runtime { Convention::Runtime } else { Convention::Code };
    let (operands, first) = (callee_and_arguments(out, it), receiver(out, it.result));
    let mut results: SmallVec<[_; 2]> = smallvec![first];
    results.extend(out.second_if_needed(it.result));
    let site = it.op.is_traced(out.low.header).then(|| out.site(&it.site));
    out.emit(Opcode::Call(convention, site), Width::Void, &results, &operands);
    clean(out, it.result, first);
}

pub fn tail_call(out: &mut Selector, it: &LowInstruction) {
    let operands = callee_and_arguments(out, it);
    out.emit(Opcode::TailCall, Width::Void, &[], &operands);
}

pub fn rare_call(out: &mut Selector, routine: Routine, it: &LowInstruction) {
    let callees = [Linked::KeepRegisters, Linked::Symbol(Symbol::Routine(routine))];
    let mut operands = Operands::from_iter(callees.map(|it| out.linked(it)));
    operands.extend(it.operands.iter().map(|&it| out.operand(it)));
    let site = out.site(&it.site);
    out.emit(Opcode::Call(Convention::KeepRegisters, Some(site)), Width::Void, &[], &operands);
    if out.is_needed(it.result) {
        let (result, place) = (out.result(it.result), Address::in_vm(vm::RARE_RESULT));
        out.emit(Opcode::Load, out.width(it.result), &[result], &[Operand::Memory(place)]);
    }
}

pub fn give_back(out: &mut Selector, value: Value) {
    let mut results: Operands = smallvec![out.operand(value)];
    if out.low.header.first != Width::I64 {
        results.push(out.second(value, Width::I64));
    }
    out.emit(Opcode::Return, Width::Void, &[], &results);
}

fn callee_and_arguments(out: &mut Selector, it: &LowInstruction) -> Operands {
    let (callee, arguments) = match &it.op {
        LowOp::Deoptimize(Deoptimize(state)) => {
            pass_extra(out, &it.operands);
            let linked = [Linked::Deoptimize, Linked::FrameState(state.clone())];
            return linked.into_iter().map(|it| out.linked(it)).collect();
        }
        LowOp::Machine(Machine::CallRuntime(symbol)) => {
            (out.linked(Linked::Symbol(symbol.clone())), &it.operands[..])
        }
        LowOp::Machine(Machine::CallOwnNative) => (Constant::OwnNative.into(), &it.operands[..]),
        _ => (out.operand(it.operands[0]), &it.operands[1..]),
    };
    let [direct, extra] = split(out.low, arguments);
    pass_extra(out, &extra);
    std::iter::once(callee).chain(direct.into_iter().map(|it| out.operand(it))).collect()
}

fn pass_extra(out: &mut Selector, values: &[Value]) {
    if !values.is_empty() {
        let operands = Operands::from_iter(values.iter().map(|&it| out.operand(it)));
        out.emit(Opcode::PassExtra, Width::Void, &[], &operands);
    }
}

/// Cranelift's code may hand over a narrow int with anything above it, so that is received apart, and then cleaned.
fn receiver(out: &mut Selector, value: Value) -> Virtual {
    let is_narrow = matches!(out.width(value), Width::I8 | Width::I16 | Width::I32);
    if is_narrow && out.is_needed(value) { out.temporary(Width::I64) } else { out.result(value) }
}

fn clean(out: &mut Selector, value: Value, raw: Virtual) {
    let result = out.result(value);
    if result != raw {
        let narrow = Opcode::Unary(Unary::Narrow, Width::I64);
        out.emit(narrow, out.width(value), &[result], &[Operand::Value(raw)]);
    }
}
