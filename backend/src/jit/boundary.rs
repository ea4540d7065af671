//! Calls that cross between Rust and native code by the dynamic convention.

use std::cell::Cell;

use nanojs_ir::graph::Representation;
use nanojs_ir::graph::machine::convention::{CONSTRUCTS, RAW, REGISTER_ARGUMENTS};
use nanojs_runtime::{Args, Function, Item, JsResult, Thrown, Vm};

use super::exits::ExitRecord;
use super::link::StepRecord;
use crate::engine::{Backend, Completion};
use crate::script::ScriptFunction;
use crate::tier::Entry;

/// More than the runtime lets any call have. Untouched pages cost nothing.
const MOST_ARGUMENTS: usize = 1 << 21;

/// The registers of the dynamic convention, as a stub has saved them. Only a stub can make one.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Registers {
    first: u64,
    this: Item,
    count: u64,
    arguments: [Item; REGISTER_ARGUMENTS],
}

/// What a stub is to do: load the registers and jump to `entry` if that is not zero, else return `result`.
#[repr(C)]
pub struct Next {
    result: JsResult<Item>,
    entry: usize,
}

/// Where a call's values beyond the registers wait, and an exit's.
pub struct ExtraArguments(region::Allocation);

impl ExtraArguments {
    /// Fresh pages cost nothing until they are used, where the allocator might clear them all.
    pub fn reserve() -> Option<ExtraArguments> {
        let room = region::alloc(MOST_ARGUMENTS * size_of::<u64>(), region::Protection::READ_WRITE);
        room.ok().map(ExtraArguments)
    }

    pub fn words(&self) -> &[Cell<u64>] {
        // SAFETY: the pages hold that many words, all zero at first, and live as long as `self`.
        unsafe { std::slice::from_raw_parts(self.0.as_ptr(), MOST_ARGUMENTS) }
    }

    pub fn start(&self) -> *mut Item {
        self.words().as_ptr().cast_mut().cast()
    }
}

impl Backend {
    /// Calls native code from Rust.
    #[inline(always)]
    pub(crate) fn call_code(
        &self,
        vm: &mut Vm,
        entry: Entry,
        call: [Item; 3],
        values: &[Item],
    ) -> JsResult<Item> {
        // SAFETY: only a tier gives an `Entry`, and only for code that it has installed.
        unsafe { vm.call_code(entry.address(), call, values) }
    }

    /// A tail call that the interpreter has left is made by the stub, so that it takes no stack.
    fn next(&self, vm: &mut Vm, completion: Completion, registers: &mut Registers) -> Next {
        match completion {
            Completion::Return(result) => Ok(result).into(),
            Completion::Throw => Err(Thrown).into(),
            Completion::TailCall => {
                let call = self.pending_call.borrow();
                let entry = self
                    .pending_loop
                    .take()
                    .map(Entry::address)
                    .or_else(|| Some(call[0].as_function()?.code().entry() as usize))
                    .expect("the frame that left the call checked its callee");
                registers.jump(vm, entry, [call[0], call[1]], &call[2..])
            }
        }
    }
}

impl From<JsResult<Item>> for Next {
    #[inline(always)]
    fn from(result: JsResult<Item>) -> Next {
        Next { result, entry: 0 }
    }
}

/// Gives `work` all the values of a call, in a row and safe from the collector.
///
/// # Safety
/// As for [`split_values`].
#[inline(always)]
pub unsafe fn with_values<T>(
    vm: &mut Vm,
    count: usize,
    first: &[Item; REGISTER_ARGUMENTS],
    work: impl FnOnce(&mut Vm, &[Item]) -> T,
) -> JsResult<T> {
    // SAFETY: the caller's promise. The rest are copied at once.
    let (first, extra) = unsafe { split_values(vm, count, first) };
    if extra.is_empty() {
        return Ok(work(vm, first));
    }
    let value = |index: usize| *first.get(index).unwrap_or_else(|| &extra[index - first.len()]);
    vm.with_items((0..count).map(value), work)
}

/// Those of a call's values that came in registers, and the rest.
///
/// # Safety
/// Native code must have just passed `count` values, and the rest must not be read after the next call.
#[inline(always)]
pub unsafe fn split_values<'a>(
    vm: &Vm,
    count: usize,
    first: &'a [Item; REGISTER_ARGUMENTS],
) -> (&'a [Item], &'a [Item]) {
    match first.get(..count) {
        Some(all) => (all, &[]),
        None => {
            // SAFETY: the caller has just stored the rest there.
            (first, unsafe {
                std::slice::from_raw_parts(vm.extra_arguments(), count - first.len())
            })
        }
    }
}

impl Registers {
    /// # Safety
    /// They must be those of a call, and no other call may have been made since.
    #[inline(always)]
    unsafe fn with_args<T>(
        &self,
        vm: &mut Vm,
        work: impl FnOnce(&mut Vm, &Args) -> T,
    ) -> JsResult<T> {
        // SAFETY: the caller's promise.
        let (callee, this) = (unsafe { self.callee() }, self.this);
        let new_target =
            if self.count & CONSTRUCTS as u64 == 0 { Item::UNDEFINED } else { vm.new_target };
        let call =
            |vm: &mut Vm, values: &[Item]| work(vm, &Args { callee, this, new_target, values });
        // SAFETY: the caller's promise.
        unsafe { with_values(vm, self.count as u32 as usize, &self.arguments, call) }
    }

    /// # Safety
    /// They must be those of a call.
    #[inline(always)]
    unsafe fn callee(&self) -> Function {
        // SAFETY: in a call, the first register holds an Item.
        let callee = unsafe { Item::from_bits(self.first) };
        callee.as_function().expect("the caller checked its callee")
    }

    /// Has the stub make a tail call.
    #[inline(always)]
    fn jump(
        &mut self,
        vm: &mut Vm,
        entry: usize,
        [callee, this]: [Item; 2],
        values: &[Item],
    ) -> Next {
        (self.first, self.this, self.count) = (callee.bits(), this, values.len() as u64);
        assert!(values.len() <= MOST_ARGUMENTS, "whatever made the list has checked its length");
        // SAFETY: a stub is running, so there is room for so many.
        self.arguments = unsafe { vm.pass_arguments(values) };
        Next { result: Err(Thrown), entry }
    }

    #[inline(always)]
    fn tail_call(&mut self, vm: &mut Vm, callee: Function, this: Item, values: &[Item]) -> Next {
        self.jump(vm, callee.code().entry() as usize, [callee.into(), this], values)
    }
}

/// The entry of every function that has no code: a built-in, or one that is still interpreted.
///
/// # Safety
/// Only its stub may call it, with the registers of a call.
pub unsafe extern "C" fn interpret(vm: &mut Vm, registers: &mut Registers) -> Next {
    // SAFETY: the caller's promise.
    let callee = unsafe { registers.callee() };
    if let Some(function) = ScriptFunction::of(&callee.code()) {
        // SAFETY: likewise.
        return unsafe { call_script(vm, function, registers) };
    }
    // Most built-ins have few arguments, and pass no call on.
    match registers.arguments.get(..registers.count as usize) {
        Some(values) if !callee.code().forwards() => vm
            .run(&Args { callee, this: registers.this, new_target: Item::UNDEFINED, values })
            .into(),
        // SAFETY: likewise.
        _ => unsafe { forward_or_call(vm, registers) },
    }
}

/// # Safety
/// As for [`interpret`].
#[inline(never)]
unsafe fn call_script(vm: &mut Vm, function: &ScriptFunction, registers: &mut Registers) -> Next {
    let backend = function.backend();
    let call = |vm: &mut Vm, args: &Args| match backend.warm_up(vm, function) {
        // It has just been compiled. Calling it from here would keep this frame under its tail calls.
        Some(_) if !args.is_construct() => backend.leave(args),
        _ => function.packed(vm).call(vm, &backend, args),
    };
    // SAFETY: the caller's promise.
    let completion = unsafe { registers.with_args(vm, call) };
    backend.next(vm, completion.unwrap_or(Completion::Throw), registers)
}

/// # Safety
/// As for [`interpret`].
#[inline(never)]
unsafe fn forward_or_call(vm: &mut Vm, registers: &mut Registers) -> Next {
    let given = *registers;
    let call = |vm: &mut Vm, args: &Args| {
        let jump =
            |vm: &mut Vm, call: &Args| registers.tail_call(vm, call.callee, call.this, call.values);
        Ok(vm.forwarded(args, jump)?.unwrap_or_else(|| vm.run(args).into()))
    };
    // SAFETY: the caller's promise.
    let next = unsafe { given.with_args(vm, call) };
    next.flatten().unwrap_or(Err(Thrown).into())
}

/// Where a boxed version goes when an argument does not fit the native one.
///
/// # Safety
/// As for [`interpret`].
pub unsafe extern "C" fn reject(vm: &mut Vm, registers: &mut Registers) -> Next {
    // SAFETY: the caller's promise.
    let code = unsafe { registers.callee() }.code();
    let function = ScriptFunction::of(&code).expect("only compiled code rejects");
    let backend = function.backend();
    let call = |vm: &mut Vm, args: &Args| {
        let compiled = function.tier.latest();
        compiled.inspect(|compiled| compiled.count_exit(vm, &backend, &function.plain().site));
        function.packed(vm).call(vm, &backend, args)
    };
    // SAFETY: likewise.
    let completion = unsafe { registers.with_args(vm, call) };
    backend.next(vm, completion.unwrap_or(Completion::Throw), registers)
}

/// # Safety
/// Only its stub may call it, for an exit that has stored its values and passes the address of its record.
pub unsafe extern "C" fn exit(vm: &mut Vm, registers: &mut Registers) -> Next {
    // SAFETY: the caller's promise.
    let (backend, completion) = unsafe { (*(registers.first as *const ExitRecord)).take(vm) };
    backend.next(vm, completion, registers)
}

/// # Safety
/// Only its stub may call it, with the registers `(step, callee, this, array)`.
pub unsafe extern "C" fn tail_call_with_array(vm: &mut Vm, registers: &mut Registers) -> Next {
    // SAFETY: the caller's promise.
    let (record, this) =
        unsafe { (&*(registers.first as *const StepRecord), Item::from_bits(registers.count)) };
    let mut call = |vm: &mut Vm| {
        let (callee, array) = (vm.require_function(registers.this)?, registers.arguments[0]);
        vm.with_array_like(array, |vm, values| registers.tail_call(vm, callee, this, values))
    };
    // The caller's frame is gone, but a failure here is still its own.
    let next = vm.holding(record.keeper(), |vm| {
        record.backend().activations.at(&record.step.site, || call(vm))
    });
    next.unwrap_or(Err(Thrown).into())
}

/// Only the low bits of a narrow word count.
///
/// # Safety
/// Native code must have stored a value in `word`, held in this way, and nothing may have been freed since.
pub unsafe fn item_from_native(word: u64, held: Representation) -> Item {
    match held {
        // SAFETY: the caller's promise.
        Representation::Item => unsafe { Item::from_bits(word) },
        Representation::Int => Item::int(word as i32),
        // A whole number goes on as an int, as it would have in the interpreter.
        Representation::Float => Item::number(f64::from_bits(word)),
        Representation::Bool => Item::bool(word as u8 != 0),
    }
}

/// # Safety
/// As for [`item_from_native`], with the two results of a native version.
pub unsafe fn outcome_from_native(raw: u64, status: u64, held: Representation) -> Item {
    let (word, held) =
        if status == RAW as u64 { (raw, held) } else { (status, Representation::Item) };
    // SAFETY: the caller's promise.
    unsafe { item_from_native(word, held) }
}
