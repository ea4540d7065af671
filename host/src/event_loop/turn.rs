//! One turn: a callback, then the ticks and the jobs that it leaves, and what becomes of an exception in any of them.

use std::collections::VecDeque;

use nanojs_runtime::builtins::promise;
use nanojs_runtime::{Args, BuiltInFn, Intrinsic, Item, JsResult, Vm, trace_fields};

use super::clock;
use crate::errors::throw_invalid_type;
use crate::process;

pub static QUEUE_MICROTASK: Intrinsic = Intrinsic::function("queueMicrotask", 1, |vm, args| {
    let callback = bind_arguments(vm, args[0], &[])?;
    vm.enqueue_job(
        |vm, [callback, ..]| vm.call(callback, Item::UNDEFINED, &[]).map(drop),
        [callback; 4],
    );
    Ok(Item::UNDEFINED)
});

/// The callbacks of `process.nextTick`.
#[derive(Default)]
struct Ticks(VecDeque<Item>);

trace_fields!(Ticks: 0);

pub fn take(vm: &mut Vm, callback: impl FnOnce(&mut Vm) -> JsResult<()>) -> JsResult<()> {
    clock::end_turn(vm);
    let result = callback(vm);
    finish(vm, result)
}

/// The rest of a turn whose callback has ended so.
pub fn finish(vm: &mut Vm, mut result: JsResult<()>) -> JsResult<()> {
    loop {
        if let Err(exception) = vm.catch(result)? {
            let origin = vm.origin_of(exception);
            if !process::offer_exception(vm, exception, "uncaughtException")? {
                return vm.throw_from(exception, &origin);
            }
        }
        result = run_ticks_and_jobs(vm);
        if result.is_ok() {
            let Some((promise, reason, origin)) = promise::take_unhandled_rejection(vm) else {
                break;
            };
            match process::offer_rejection(vm, promise.into(), reason) {
                Ok(false) => return vm.throw_from(reason, &origin),
                offered => result = offered.map(drop),
            }
        }
    }
    clock::end_turn(vm);
    Ok(())
}

fn run_ticks_and_jobs(vm: &mut Vm) -> JsResult<()> {
    loop {
        while let Some(callback) = vm.state::<Ticks>().0.pop_front() {
            vm.call(callback, Item::UNDEFINED, &[])?;
        }
        vm.run_jobs()?;
        if vm.state::<Ticks>().0.is_empty() {
            return Ok(());
        }
    }
}

pub fn next_tick(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let callback = bind_arguments(vm, args[0], args.rest(1))?;
    queue_tick(vm, callback);
    Ok(Item::UNDEFINED)
}

pub fn queue_tick(vm: &mut Vm, callback: Item) {
    vm.state::<Ticks>().0.push_back(callback);
}

/// A callback and its arguments as one function, which passes its `this` on.
pub fn bind_arguments(vm: &mut Vm, callback: Item, arguments: &[Item]) -> JsResult<Item> {
    if !callback.is_callable() {
        return throw_invalid_type(vm, "callback", "of type function", callback);
    }
    if arguments.is_empty() {
        return Ok(callback);
    }
    let run: BuiltInFn = |vm, args| {
        let arguments = vm.list_from_array_like(args.callee.capture(1))?;
        vm.call(args.callee.capture(0), args.this, &arguments)
    };
    let arguments = vm.new_array(arguments);
    Ok(vm.new_built_in("", 0, run, &[callback, arguments.into()]).into())
}
