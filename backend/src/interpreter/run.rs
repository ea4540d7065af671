//! The interpreter's loop, and the ways into it.

use std::ops::{Add, ControlFlow, Mul, Sub};

use nanojs_ir::Type;
use nanojs_ir::graph::Site;
use nanojs_ir::graph::fast::FrameState;
use nanojs_ir::layout::CellKind;
use nanojs_runtime::{Args, Item, JsResult, Object, Thrown, Vm};

use super::bytecode::{Bytecode, Comparison, Instruction, Opcode};
use super::frame::Frame;
use super::hooks::Hooks;
use crate::calls::{Caller, Completion};
use crate::evaluate::{Action, Prepared, read_input, record};
use crate::profile::{Profile, type_of};

#[inline]
pub fn call<H: Hooks>(vm: &mut Vm, engine: &H, function: &H::Function, args: &Args) -> Completion {
    start(vm, engine, function, |vm, frame| {
        for (input, slot, profile) in &function.as_ref().inputs {
            frame.set(*slot, profile.saw_result(read_input(vm, args, *input)));
        }
    })
}

/// A call that gives each of the function's inputs in order, as one of a native version does.
pub fn call_with<H: Hooks>(
    vm: &mut Vm,
    engine: &H,
    function: &H::Function,
    inputs: &[Item],
) -> Completion {
    start(vm, engine, function, |_, frame| {
        let slots = function.as_ref().inputs.iter().map(|&(_, slot, _)| slot);
        slots.zip(inputs).for_each(|(slot, &value)| frame.set(slot, value));
    })
}

/// Builds the frame that `state` describes, and goes on from there.
pub fn resume<H: Hooks>(
    vm: &mut Vm,
    engine: &H,
    function: &H::Function,
    state: &FrameState,
    values: &[Item],
) -> Completion {
    let bytecode = function.as_ref();
    in_frame(vm, bytecode, |vm, frame| {
        let live = state.values.iter().zip(values);
        live.for_each(|(&value, &item)| frame.set(bytecode.slots[value], item));
        run(vm, engine, function, frame, bytecode.positions[state.block][state.index] as usize)
    })
}

#[inline(always)]
fn start<H: Hooks>(
    vm: &mut Vm,
    engine: &H,
    function: &H::Function,
    set_inputs: impl FnOnce(&mut Vm, Frame),
) -> Completion {
    if !vm.passes_stack_check() {
        return stop_at(vm, engine, &function.as_ref().site);
    }
    in_frame(vm, function.as_ref(), |vm, frame| {
        set_inputs(vm, frame);
        run(vm, engine, function, frame, 0)
    })
}

/// The frame starts with the function's constants.
#[inline(always)]
fn in_frame(
    vm: &mut Vm,
    bytecode: &Bytecode,
    work: impl FnOnce(&mut Vm, Frame) -> Completion,
) -> Completion {
    vm.with_frame(bytecode.frame_size, &bytecode.constants, |vm, slots| work(vm, Frame(slots)))
        .unwrap_or(Completion::Throw)
}

fn run<H: Hooks>(
    vm: &mut Vm,
    engine: &H,
    function: &H::Function,
    frame: Frame,
    mut next: usize,
) -> Completion {
    let bytecode = function.as_ref();
    let mut effort = 0;
    loop {
        let (at, instruction) = (next, &bytecode.code[next]);
        let (profile, [a, b, c]) = (&*instruction.profile, instruction.operands);
        next += 1;
        // `None` sends the instruction down its slow path.
        let quick = match instruction.opcode {
            Opcode::Move => Some(frame.get(a)),
            Opcode::Add => {
                on_numbers(profile, frame.get(a), frame.get(b), i32::checked_add, f64::add)
            }
            Opcode::Sub => {
                on_numbers(profile, frame.get(a), frame.get(b), i32::checked_sub, f64::sub)
            }
            // A product of zero may be negative.
            Opcode::Mul => {
                let nonzero = |a: i32, b| a.checked_mul(b).filter(|&it| it != 0);
                on_numbers(profile, frame.get(a), frame.get(b), nonzero, f64::mul)
            }
            Opcode::BitAnd => on_ints(profile, frame.get(a), frame.get(b), |a, b| Some(a & b)),
            Opcode::BitOr => on_ints(profile, frame.get(a), frame.get(b), |a, b| Some(a | b)),
            Opcode::BitXor => on_ints(profile, frame.get(a), frame.get(b), |a, b| Some(a ^ b)),
            Opcode::ShiftLeft => {
                on_ints(profile, frame.get(a), frame.get(b), |a, b| Some(a.wrapping_shl(b as u32)))
            }
            Opcode::ShiftRight => {
                on_ints(profile, frame.get(a), frame.get(b), |a, b| Some(a.wrapping_shr(b as u32)))
            }
            Opcode::Increment => on_ints(profile, frame.get(a), Item::int(1), i32::checked_add),
            Opcode::Decrement => on_ints(profile, frame.get(a), Item::int(1), i32::checked_sub),
            Opcode::GetNamed => {
                profile.properties.load_own(frame.get(a)).map(|value| profile.saw_result(value))
            }
            Opcode::SetNamed => profile
                .properties
                .store_own(vm, frame.get(a), frame.get(b))
                .then_some(Item::UNDEFINED),
            Opcode::GetElement => dense(profile, frame.get(a), frame.get(b))
                .map(|(.., value)| profile.saw_result(value)),
            Opcode::SetElement => {
                dense(profile, frame.get(a), frame.get(b)).map(|(object, index, _)| {
                    object.elements().set(vm, index, frame.get(c));
                    Item::UNDEFINED
                })
            }
            Opcode::GetGlobal => match bytecode.prepared(at).action {
                Action::Global(.., ref binding) => {
                    binding.get().map(|value| profile.saw_result(value))
                }
                _ => None,
            },
            Opcode::Load => Some(profile.saw_result(record(frame.get(a)).get(b as usize))),
            Opcode::ToThis => Some(frame.get(a))
                .filter(|this| this.is_object())
                .inspect(|_| profile.saw(Type::OBJECT, Type::OBJECT)),
            Opcode::CheckInitialized => frame.get(a).present(),
            Opcode::Generic(_) | Opcode::GenericWithList | Opcode::Call => None,
            Opcode::CompareAndBranch(comparison) => {
                match compare(profile, comparison, frame.get(a), frame.get(b)) {
                    Some(truth) => {
                        next = branch(&bytecode.code[next], truth, next + 1);
                        continue;
                    }
                    None => None,
                }
            }
            Opcode::Branch => {
                let condition = frame.get(a);
                profile.saw(type_of(condition), Type::NEVER);
                next = branch(instruction, condition.is_truthy(), next);
                continue;
            }
            Opcode::Switch => {
                let arm =
                    frame.get(a).as_number().and_then(|it| bytecode.tables[b as usize].arm(it));
                let jump = &bytecode.code[next + arm.unwrap_or(c as usize)];
                jump.profile.arms_taken[0].set(true);
                next = jump.to as usize;
                continue;
            }
            Opcode::Jump => {
                next = instruction.to as usize;
                continue;
            }
            Opcode::Loop if vm.is_interrupted() => {
                return stop_at(vm, engine, &bytecode.loops[instruction.to as usize].site);
            }
            Opcode::Loop => {
                match engine.iterate(vm, function, frame, instruction.to as usize, &mut effort) {
                    Some(completion) => return completion,
                    None => continue,
                }
            }
            Opcode::Special | Opcode::SpecialTailCall => {
                match engine.special(vm, function, frame, at) {
                    ControlFlow::Break(completion) => return completion,
                    ControlFlow::Continue(target) => {
                        next = target;
                        continue;
                    }
                }
            }
            Opcode::Return => return Completion::Return(frame.get(a)),
            Opcode::TailCall => return tail_call(vm, engine, bytecode, frame, at),
        };
        match quick.map_or_else(|| slow_path(vm, engine, bytecode, frame, at), Ok) {
            Ok(result) => frame.set(instruction.to, result),
            Err(Thrown) => match bytecode.details[at].handler {
                Some(handler) => next = handler as usize,
                None => return Completion::Throw,
            },
        }
    }
}

#[inline(never)]
fn slow_path(
    vm: &mut Vm,
    engine: &impl Caller,
    bytecode: &Bytecode,
    frame: Frame,
    at: usize,
) -> JsResult<Item> {
    let prepared = bytecode.prepared(at);
    engine.activations().at(&prepared.site, || evaluate(vm, engine, bytecode, frame, at, prepared))
}

#[inline(always)]
fn evaluate(
    vm: &mut Vm,
    engine: &impl Caller,
    bytecode: &Bytecode,
    frame: Frame,
    at: usize,
    prepared: &Prepared,
) -> JsResult<Item> {
    let Instruction { opcode, operands, .. } = &bytecode.code[at];
    let count = match *opcode {
        Opcode::Call | Opcode::GenericWithList => {
            let operands = bytecode.listed(frame, at);
            return vm
                .with_items(operands, |vm, operands| prepared.evaluate(vm, engine, operands))?;
        }
        Opcode::Generic(count) => count as usize,
        Opcode::GetGlobal => 0,
        Opcode::Increment
        | Opcode::Decrement
        | Opcode::GetNamed
        | Opcode::ToThis
        | Opcode::CheckInitialized => 1,
        Opcode::SetElement => 3,
        _ => 2,
    };
    let mut items = [Item::UNDEFINED; 3];
    for (item, &slot) in items.iter_mut().zip(operands).take(count) {
        *item = frame.get(slot);
    }
    prepared.evaluate(vm, engine, &items[..count])
}

#[inline(never)]
fn tail_call(
    vm: &mut Vm,
    engine: &impl Caller,
    bytecode: &Bytecode,
    frame: Frame,
    at: usize,
) -> Completion {
    let prepared = bytecode.prepared(at);
    let operands = bytecode.listed(frame, at);
    let call =
        || vm.with_items(operands, |vm, operands| prepared.tail_call(vm, engine, operands))?;
    engine.activations().at(&prepared.site, call).unwrap_or(Completion::Throw)
}

/// For a stack overflow, or an interruption, which poses as one.
#[cold]
fn stop_at(vm: &mut Vm, engine: &impl Caller, site: &Site) -> Completion {
    engine.activations().at(site, || vm.throw_stack_overflow()).into()
}

#[inline(always)]
fn on_ints(
    profile: &Profile,
    a: Item,
    b: Item,
    operation: impl FnOnce(i32, i32) -> Option<i32>,
) -> Option<Item> {
    let result = operation(a.as_int()?, b.as_int()?)?;
    profile.saw(Type::INT, Type::INT);
    Some(Item::int(result))
}

#[inline(always)]
fn on_numbers(
    profile: &Profile,
    a: Item,
    b: Item,
    on_two_ints: impl FnOnce(i32, i32) -> Option<i32>,
    on_floats: impl FnOnce(f64, f64) -> f64,
) -> Option<Item> {
    on_ints(profile, a, b, on_two_ints).or_else(|| {
        let result = Item::number(on_floats(a.as_number()?, b.as_number()?));
        profile.saw(number_type(a) | number_type(b), number_type(result));
        Some(result)
    })
}

#[inline(always)]
fn number_type(number: Item) -> Type {
    if number.is_int() { Type::INT } else { Type::FLOAT }
}

#[inline(always)]
fn compare(profile: &Profile, comparison: Comparison, a: Item, b: Item) -> Option<bool> {
    let Some((x, y)) = a.as_number().zip(b.as_number()) else {
        // Two objects are equal only if they are one, and no object is strictly equal to anything else.
        let has_identity = a.is_object() && (b.is_object() || comparison == Comparison::StrictEq);
        let is_equality = matches!(comparison, Comparison::Eq | Comparison::StrictEq);
        return (has_identity && is_equality).then(|| {
            profile.saw(Type::OBJECT | type_of(b), Type::BOOL);
            a == b
        });
    };
    profile.saw(number_type(a) | number_type(b), Type::BOOL);
    Some(match comparison {
        Comparison::Lt => x < y,
        Comparison::Le => x <= y,
        Comparison::Gt => x > y,
        Comparison::Ge => x >= y,
        Comparison::Eq | Comparison::StrictEq => x == y,
    })
}

#[inline(always)]
fn branch(instruction: &Instruction, truth: bool, next: usize) -> usize {
    instruction.profile.arms_taken[usize::from(!truth)].set(true);
    if truth { next } else { instruction.to as usize }
}

/// An element of an array that is in its buffer, and where.
#[inline(always)]
fn dense(profile: &Profile, base: Item, key: Item) -> Option<(Object, usize, Item)> {
    let (array, index) = (base.as_array()?, key.as_int()? as u32);
    let value = array.dense_element(index)?;
    profile.saw(Type::INT, Type::NEVER);
    profile.saw_element(CellKind::Array, false);
    Some((array.object(), index as usize, value))
}
