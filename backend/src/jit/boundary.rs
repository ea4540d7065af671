//! Calls that cross between Rust and native code by the dynamic convention.

use std::cell::Cell;

use nanojs_ir::graph::Representation;
use nanojs_ir::graph::machine::convention::{CONSTRUCTS, RAW, REGISTER_ARGUMENTS};
use nanojs_runtime::{Args, Function, Item, JsResult, Thrown, Vm};

use super::exits::ExitRecord;
use super::link::StepRecord;
use super::{Jit, stubs};
use crate::engine::{Backend, Completion};
use crate::graph::Pushed;
use crate::script::ScriptFunction;

/// More than the runtime lets any call have. Untouched pages cost nothing.
const MOST_ARGUMENTS: usize = 1 << 21;

/// The registers of the dynamic convention, as a stub has saved them.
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

impl Jit {
    /// Readies the VM for its first native code.
    pub(super) fn prepare(&self, vm: &mut Vm) {
        if self.extra_arguments.get().is_none() {
            let (stubs, room) = (stubs::get(), self.extra_arguments().as_ptr().cast_mut().cast());
            // SAFETY: the room is for more than any call has, is made of cells, and lives as long as the VM.
            unsafe { vm.allow_native_code(stubs.enter, stubs.interpret as *const u8, room) };
        }
    }

    pub(super) fn extra_arguments(&self) -> &[Cell<u64>] {
        // Fresh pages cost nothing until they are used, where the allocator might clear them all.
        let room = self.extra_arguments.get_or_init(|| {
            region::alloc(MOST_ARGUMENTS * size_of::<u64>(), region::Protection::READ_WRITE)
                .expect("the system has just granted far more address space, for the code")
        });
        // SAFETY: the pages hold that many words, all zero at first, and live as long as `self`.
        unsafe { std::slice::from_raw_parts(room.as_ptr(), MOST_ARGUMENTS) }
    }
}

impl Backend {
    /// Calls native code from Rust.
    #[inline(always)]
    pub(crate) fn call_code(
        &self,
        vm: &mut Vm,
        entry: usize,
        call: [Item; 3],
        values: &[Item],
    ) -> JsResult<Item> {
        // SAFETY: `entry` comes from a tier of this back end.
        unsafe { vm.call_code(entry, call, values) }
    }

    /// A tail call that the interpreter has left is made by the stub, so that it takes no stack.
    fn next(&self, vm: &mut Vm, completion: Completion, registers: &mut Registers) -> Next {
        match completion {
            Completion::Return(result) => Ok(result).into(),
            Completion::Throw => Err(Thrown).into(),
            Completion::TailCall => {
                let call = self.pending_call.take();
                let entry = self
                    .pending_loop
                    .take()
                    .or_else(|| Some(call[0].as_function()?.code().entry.get() as usize))
                    .expect("the frame that left the call checked its callee");
                let next = registers.jump(vm, entry, [call[0], call[1]], &call[2..]);
                self.pending_call.set(call);
                next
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
#[inline(always)]
pub fn with_values<T>(
    vm: &mut Vm,
    count: usize,
    first: &[Item; REGISTER_ARGUMENTS],
    work: impl FnOnce(&mut Vm, &[Item]) -> T,
) -> JsResult<T> {
    let (first, extra) = split_values(vm, count, first);
    if extra.is_empty() {
        return Ok(work(vm, first));
    }
    let value = |index: usize| *first.get(index).unwrap_or_else(|| &extra[index - first.len()]);
    Ok(Pushed::new(vm, (0..count).map(value))?.with(vm, work))
}

/// Those of a call's values that came in registers, and the rest, which last until the next call.
#[inline(always)]
pub fn split_values<'a>(
    vm: &Vm,
    count: usize,
    first: &'a [Item; REGISTER_ARGUMENTS],
) -> (&'a [Item], &'a [Item]) {
    match first.get(..count) {
        Some(all) => (all, &[]),
        None => {
            // SAFETY: the caller has just stored the rest there.
            (first, unsafe { std::slice::from_raw_parts(vm.extra_arguments, count - first.len()) })
        }
    }
}

impl Registers {
    #[inline(always)]
    fn with_args<T>(&self, vm: &mut Vm, work: impl FnOnce(&mut Vm, &Args) -> T) -> JsResult<T> {
        let (callee, this) = (self.callee(), self.this);
        let new_target =
            if self.count & CONSTRUCTS as u64 == 0 { Item::UNDEFINED } else { vm.new_target };
        let call =
            |vm: &mut Vm, values: &[Item]| work(vm, &Args { callee, this, new_target, values });
        with_values(vm, self.count as u32 as usize, &self.arguments, call)
    }

    #[inline(always)]
    fn callee(&self) -> Function {
        let callee = item_from_native(self.first, Representation::Item);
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
        // SAFETY: a stub is running, and whatever made the list has checked its length.
        self.arguments = unsafe { vm.pass_arguments(values) };
        Next { result: Err(Thrown), entry }
    }

    #[inline(always)]
    fn tail_call(&mut self, vm: &mut Vm, callee: Function, this: Item, values: &[Item]) -> Next {
        self.jump(vm, callee.code().entry.get() as usize, [callee.into(), this], values)
    }
}

/// The entry of every function that has no code: a built-in, or one that is still interpreted.
pub extern "C" fn interpret(vm: &mut Vm, registers: &mut Registers) -> Next {
    let callee = registers.callee();
    if let Some(function) = ScriptFunction::of(callee.code()) {
        return call_script(vm, function, registers);
    }
    // Most built-ins have few arguments, and pass no call on.
    match registers.arguments.get(..registers.count as usize) {
        Some(values) if !callee.code().forwards() => vm
            .run(&Args { callee, this: registers.this, new_target: Item::UNDEFINED, values })
            .into(),
        _ => forward_or_call(vm, registers),
    }
}

#[inline(never)]
fn call_script(vm: &mut Vm, function: &ScriptFunction, registers: &mut Registers) -> Next {
    let backend = function.backend();
    let completion = registers.with_args(vm, |vm, args| match backend.warm_up(vm, function) {
        // It has just been compiled. Calling it from here would keep this frame under its tail calls.
        Some(_) if !args.is_construct() => backend.leave(args),
        _ => function.packed(vm).call(vm, &backend, args),
    });
    backend.next(vm, completion.unwrap_or(Completion::Throw), registers)
}

#[inline(never)]
fn forward_or_call(vm: &mut Vm, registers: &mut Registers) -> Next {
    let given = *registers;
    let next = given.with_args(vm, |vm, args| {
        let jump =
            |vm: &mut Vm, call: &Args| registers.tail_call(vm, call.callee, call.this, call.values);
        Ok(vm.forwarded(args, jump)?.unwrap_or_else(|| vm.run(args).into()))
    });
    next.flatten().unwrap_or(Err(Thrown).into())
}

/// Where a boxed version goes when an argument does not fit the native one.
pub extern "C" fn reject(vm: &mut Vm, registers: &mut Registers) -> Next {
    let function =
        ScriptFunction::of(registers.callee().code()).expect("only compiled code rejects");
    let backend = function.backend();
    let completion = registers.with_args(vm, |vm, args| {
        let compiled = function.tier.latest.borrow().clone();
        compiled.inspect(|compiled| compiled.count_exit(vm, &backend, &function.plain().site));
        function.packed(vm).call(vm, &backend, args)
    });
    backend.next(vm, completion.unwrap_or(Completion::Throw), registers)
}

pub extern "C" fn exit(vm: &mut Vm, registers: &mut Registers) -> Next {
    // SAFETY: an exit passes the address of its record, which lives as long as its code.
    let (backend, completion) = unsafe { &*(registers.first as *const ExitRecord) }.take(vm);
    backend.next(vm, completion, registers)
}

/// The registers are `(step, callee, this, array)`.
pub extern "C" fn tail_call_with_array(vm: &mut Vm, registers: &mut Registers) -> Next {
    // SAFETY: as in `exit`.
    let record = unsafe { &*(registers.first as *const StepRecord) };
    let this = item_from_native(registers.count, Representation::Item);
    let next = vm.require_function(registers.this).and_then(|callee| {
        let array = registers.arguments[0];
        vm.with_array_like(array, |vm, values| registers.tail_call(vm, callee, this, values))
    });
    next.unwrap_or_else(|Thrown| {
        record.backend().note_failed_tail_call(vm, &record.step.site);
        Err(Thrown).into()
    })
}

/// A word that native code has stored; only the low bits of a narrow one count.
pub fn item_from_native(word: u64, held: Representation) -> Item {
    match held {
        // SAFETY: the verifier of `box` has checked that it is an Item.
        Representation::Item => unsafe { Item::from_bits(word) },
        Representation::Int => Item::int(word as i32),
        // A whole number goes on as an int, as it would have in the interpreter.
        Representation::Float => Item::number(f64::from_bits(word)),
        Representation::Bool => Item::bool(word as u8 != 0),
    }
}

pub fn outcome_from_native(raw: u64, status: u64, held: Representation) -> Item {
    if status == RAW as u64 {
        item_from_native(raw, held)
    } else {
        item_from_native(status, Representation::Item)
    }
}
