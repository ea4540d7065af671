//! The interpreter's loop.

use std::ops::{Add, ControlFlow, Mul, Sub};

use nanojs_ir::Type;
use nanojs_ir::graph::Site;
use nanojs_ir::layout::CellKind;
use nanojs_runtime::{Args, Item, JsResult, Object, Thrown, Vm};

use super::frame::Frame;
use super::{Comparison, Instruction, Opcode, Packed, Running};
use crate::engine::{Backend, Completion};
use crate::profile::{Profile, type_of};
use crate::step::{Action, Step, read_input, record};

/// So many instructions in a loop warm the function as much as a call does.
const WORTH_A_CALL: usize = 128;

impl Packed {
    #[inline]
    pub(crate) fn call(&self, vm: &mut Vm, backend: &Backend, args: &Args) -> Completion {
        self.start(vm, backend, |vm, frame| {
            for (input, slot, profile) in &self.inputs {
                frame.set(*slot, profile.saw_result(read_input(vm, args, *input)));
            }
        })
    }

    /// A call that gives each of the function's inputs in turn, as one of a native version does.
    pub(crate) fn call_with(&self, vm: &mut Vm, backend: &Backend, inputs: &[Item]) -> Completion {
        self.start(vm, backend, |_, frame| {
            self.inputs
                .iter()
                .zip(inputs)
                .for_each(|((_, slot, _), &value)| frame.set(*slot, value));
        })
    }

    #[inline(always)]
    fn start(
        &self,
        vm: &mut Vm,
        backend: &Backend,
        set_inputs: impl FnOnce(&mut Vm, Frame),
    ) -> Completion {
        if !vm.passes_stack_check() {
            return stop_at(vm, backend, &self.site);
        }
        self.in_frame(vm, |vm, frame| {
            set_inputs(vm, frame);
            self.run(vm, backend, frame, 0)
        })
    }

    pub(super) fn run(
        &self,
        vm: &mut Vm,
        backend: &Backend,
        frame: Frame,
        mut next: usize,
    ) -> Completion {
        let mut effort = 0;
        loop {
            let (at, instruction) = (next, &self.code[next]);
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
                Opcode::ShiftLeft => on_ints(profile, frame.get(a), frame.get(b), |a, b| {
                    Some(a.wrapping_shl(b as u32))
                }),
                Opcode::ShiftRight => on_ints(profile, frame.get(a), frame.get(b), |a, b| {
                    Some(a.wrapping_shr(b as u32))
                }),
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
                Opcode::GetGlobal => match self.step(at).action {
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
                Opcode::Step(_) | Opcode::StepWithList | Opcode::Call => None,
                Opcode::CompareAndBranch(comparison) => {
                    match compare(profile, comparison, frame.get(a), frame.get(b)) {
                        Some(truth) => {
                            next = branch(&self.code[next], truth, next + 1);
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
                        frame.get(a).as_number().and_then(|it| self.tables[b as usize].arm(it));
                    let jump = &self.code[next + arm.unwrap_or(c as usize)];
                    jump.profile.arms_taken[0].set(true);
                    next = jump.to as usize;
                    continue;
                }
                Opcode::Jump => {
                    next = instruction.to as usize;
                    continue;
                }
                Opcode::Loop if vm.is_interrupted() => {
                    return stop_at(vm, backend, &self.loops[instruction.to as usize].site);
                }
                Opcode::Loop => {
                    let entry = &self.loops[instruction.to as usize];
                    self.tier.heat.set(
                        self.tier.heat.get() + usize::from(effort % WORTH_A_CALL < entry.length),
                    );
                    match self.turn(vm, backend, Running(entry, frame), &mut effort) {
                        Some(completion) => return completion,
                        None => continue,
                    }
                }
                Opcode::Special => match self.special(vm, backend, frame, at) {
                    ControlFlow::Break(completion) => return completion,
                    ControlFlow::Continue(target) => {
                        next = target;
                        continue;
                    }
                },
                Opcode::SpecialTailCall => return self.tail_call_native(backend, frame, at),
                Opcode::Return => return Completion::Return(frame.get(a)),
                Opcode::TailCall => return self.tail_call(vm, backend, frame, at),
            };
            match quick.map_or_else(|| self.slow_path(vm, backend, frame, at), Ok) {
                Ok(result) => frame.set(instruction.to, result),
                Err(Thrown) => match self.details[at].handler {
                    Some(handler) => next = handler as usize,
                    None => return Completion::Throw,
                },
            }
        }
    }

    #[inline(never)]
    fn slow_path(&self, vm: &mut Vm, backend: &Backend, frame: Frame, at: usize) -> JsResult<Item> {
        let step = self.step(at);
        backend.activations.at(&step.site, || self.evaluate(vm, backend, frame, at, step))
    }

    #[inline(always)]
    fn evaluate(
        &self,
        vm: &mut Vm,
        backend: &Backend,
        frame: Frame,
        at: usize,
        step: &Step,
    ) -> JsResult<Item> {
        let Instruction { opcode, operands, .. } = &self.code[at];
        let count = match *opcode {
            Opcode::Call | Opcode::StepWithList => {
                let operands = self.listed(frame, at);
                return vm
                    .with_items(operands, |vm, operands| step.evaluate(vm, backend, operands))?;
            }
            Opcode::Step(count) => count as usize,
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
        step.evaluate(vm, backend, &items[..count])
    }

    #[inline(never)]
    fn tail_call(&self, vm: &mut Vm, backend: &Backend, frame: Frame, at: usize) -> Completion {
        let step = self.step(at);
        let operands = self.listed(frame, at);
        let call =
            || vm.with_items(operands, |vm, operands| step.tail_call(vm, backend, operands))?;
        backend.activations.at(&step.site, call).unwrap_or(Completion::Throw)
    }

    /// The operands of an instruction that has a list of them.
    #[inline(always)]
    pub(super) fn listed(&self, frame: Frame, at: usize) -> impl ExactSizeIterator<Item = Item> {
        let [start, length, _] = self.code[at].operands.map(|it| it as usize);
        self.lists[start..start + length].iter().map(move |&slot| frame.get(slot))
    }

    #[inline(always)]
    fn step(&self, at: usize) -> &Step {
        self.details[at].step.as_ref().expect("an instruction with a slow path has a step")
    }
}

/// For a stack overflow, or an interruption, which poses as one.
#[cold]
fn stop_at(vm: &mut Vm, backend: &Backend, site: &Site) -> Completion {
    backend.activations.at(site, || vm.throw_stack_overflow()).into()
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
