//! Calls that cross between Rust and native code by the dynamic convention.

use std::cell::Cell;

use nanojs_ir::graph::Representation;
use nanojs_ir::graph::machine::convention::{CONSTRUCTS, RAW, REGISTER_ARGUMENTS};
use nanojs_runtime::{Args, Item, JsResult, Thrown, Vm};

use super::exits::ExitRecord;
use super::link::StepRecord;
use super::{Jit, stubs};
use crate::engine::{Backend, Completion, start_built_in};
use crate::graph::Pushed;
use crate::script::ScriptFunction;

/// More than the runtime lets any call have. Untouched pages cost nothing.
const MOST_ARGUMENTS: usize = 1 << 21;

/// The registers of the dynamic convention, as a stub has saved them.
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
        // SAFETY: zero is a valid `Cell<u64>`.
        self.extra_arguments
            .get_or_init(|| unsafe { Box::new_zeroed_slice(MOST_ARGUMENTS).assume_init() })
    }

    #[inline(always)]
    fn pass(&self, callee: Item, this: Item, values: &[Item]) -> Registers {
        if let Some(extra) = values.get(REGISTER_ARGUMENTS..).filter(|extra| !extra.is_empty()) {
            self.extra_arguments()
                .iter()
                .zip(extra)
                .for_each(|(word, value)| word.set(value.bits()));
        }
        let argument = |index: usize| values.get(index).copied().unwrap_or(Item::UNDEFINED);
        let arguments = [argument(0), argument(1), argument(2)];
        Registers { first: callee.bits(), this, count: values.len() as u64, arguments }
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
    fn next(&self, completion: Completion, registers: &mut Registers) -> Next {
        match completion {
            Completion::Return(result) => Next { result: Ok(result), entry: 0 },
            Completion::Throw => Next { result: Err(Thrown), entry: 0 },
            Completion::TailCall => {
                let call = self.pending_call.take();
                *registers = self.jit.pass(call[0], call[1], &call[2..]);
                let entry = self
                    .pending_loop
                    .take()
                    .or_else(|| Some(call[0].as_function()?.code().entry.get() as usize));
                self.pending_call.set(call);
                Next {
                    result: Err(Thrown),
                    entry: entry.expect("the frame that left the call checked its callee"),
                }
            }
        }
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
    fn with_args(
        &self,
        vm: &mut Vm,
        work: impl FnOnce(&mut Vm, &Args) -> Completion,
    ) -> Completion {
        let callee = item_from_native(self.first, Representation::Item)
            .as_function()
            .expect("the caller checked its callee");
        let new_target =
            if self.count & CONSTRUCTS as u64 == 0 { Item::UNDEFINED } else { vm.new_target };
        let call = |vm: &mut Vm, values: &[Item]| {
            work(vm, &Args { callee, this: self.this, new_target, values })
        };
        with_values(vm, self.count as u32 as usize, &self.arguments, call)
            .unwrap_or(Completion::Throw)
    }

    fn callee(&self) -> Option<&'static ScriptFunction> {
        ScriptFunction::of(item_from_native(self.first, Representation::Item).as_function()?.code())
    }
}

/// The entry of every function that has no code: a built-in, or one that is still interpreted.
pub extern "C" fn interpret(vm: &mut Vm, registers: &mut Registers) -> Next {
    let Some(function) = registers.callee() else {
        return call_built_in(vm, registers);
    };
    call_script(vm, function, registers)
}

#[inline(never)]
fn call_script(vm: &mut Vm, function: &ScriptFunction, registers: &mut Registers) -> Next {
    let backend = function.backend();
    let completion = registers.with_args(vm, |vm, args| match backend.warm_up(vm, function) {
        // It has just been compiled. Calling it from here would keep this frame under its tail calls.
        Some(_) if !args.is_construct() => backend.leave(args),
        _ => function.packed(vm).call(vm, &backend, args),
    });
    backend.next(completion, registers)
}

#[inline(always)]
fn call_built_in(vm: &mut Vm, registers: &mut Registers) -> Next {
    // Most built-ins have few arguments, and pass no call on.
    let callee = item_from_native(registers.first, Representation::Item).as_function();
    if let Some((callee, values)) = callee.zip(registers.arguments.get(..registers.count as usize))
        && !registers.this.is_callable()
        && !registers.arguments[0].is_callable()
    {
        let args = Args { callee, this: registers.this, new_target: Item::UNDEFINED, values };
        return Next { result: vm.run(&args), entry: 0 };
    }
    forward_or_call(vm, registers)
}

#[inline(never)]
fn forward_or_call(vm: &mut Vm, registers: &mut Registers) -> Next {
    let mut target = None;
    let completion = registers.with_args(vm, |vm, args| {
        target = [args.this, args[0]]
            .into_iter()
            .find_map(|it| ScriptFunction::of(it.as_function()?.code()));
        if target.is_some() { start_built_in(vm, args) } else { vm.run(args).into() }
    });
    match (completion, target) {
        (Completion::Return(result), _) => Next { result: Ok(result), entry: 0 },
        (Completion::TailCall, Some(target)) => target.backend().next(completion, registers),
        _ => Next { result: Err(Thrown), entry: 0 },
    }
}

/// Where a boxed version goes when an argument does not fit the native one.
pub extern "C" fn reject(vm: &mut Vm, registers: &mut Registers) -> Next {
    let function = registers.callee().expect("only compiled code rejects");
    let backend = function.backend();
    let completion = registers.with_args(vm, |vm, args| {
        let compiled = function.tier.latest.borrow().clone();
        compiled.inspect(|compiled| compiled.count_exit(vm, &backend, &function.plain().site));
        function.packed(vm).call(vm, &backend, args)
    });
    backend.next(completion, registers)
}

pub extern "C" fn exit(vm: &mut Vm, registers: &mut Registers) -> Next {
    // SAFETY: an exit passes the address of its record, which lives as long as its code.
    let (backend, completion) = unsafe { &*(registers.first as *const ExitRecord) }.take(vm);
    backend.next(completion, registers)
}

/// The registers are `(step, callee, this, array)`.
pub extern "C" fn tail_call_with_array(vm: &mut Vm, registers: &mut Registers) -> Next {
    // SAFETY: as in `exit`.
    let record = unsafe { &*(registers.first as *const StepRecord) };
    let operands = [
        registers.this,
        item_from_native(registers.count, Representation::Item),
        registers.arguments[0],
    ];
    let completion =
        record.step.tail_call(vm, record.backend(), &operands).unwrap_or_else(|Thrown| {
            record.backend().note_failed_tail_call(vm, &record.step.site);
            Completion::Throw
        });
    record.backend().next(completion, registers)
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
