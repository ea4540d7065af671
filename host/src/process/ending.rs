//! How a run ends: its exit code, and the events that `process` emits on the way.

use nanojs_runtime::builtins::error::ErrorData;
use nanojs_runtime::{Args, Item, JsResult, Termination, Vm, trace_fields};

use super::events::emit;
use crate::errors::{Coded, throw_invalid_type};

const UNCAUGHT: i32 = 1;
/// node's code for an exception in the handler of uncaught exceptions.
const HANDLER_FAILED: i32 = 7;

#[derive(Default)]
struct Ending {
    code: Option<i32>,
    has_announced_exit: bool,
    has_handler_failed: bool,
}

trace_fields!(Ending);

pub fn exit(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if !args[0].is_undefined() {
        set_exit_code(vm, args)?;
    }
    let code = announce_exit(vm)?;
    vm.terminate(Termination::Exit(code))
}

pub fn exit_code(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    Ok(vm.state::<Ending>().code.map_or(Item::UNDEFINED, Item::int))
}

pub fn set_exit_code(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let mut code = None;
    if !args[0].is_nullish() {
        if !(args[0].is_number() || args[0].is_string()) || vm.to_number(args[0])?.fract() != 0.0 {
            return throw_invalid_type(vm, "code", "of type number, and whole", args[0]);
        }
        code = Some(vm.to_int32(args[0])?);
    }
    vm.state::<Ending>().code = code;
    Ok(Item::UNDEFINED)
}

/// It counts unless the program has set a code. Says whether it does.
pub fn suggest_exit_code(vm: &mut Vm, code: i32) -> bool {
    *vm.state::<Ending>().code.get_or_insert(code) == code
}

/// Nothing is left to wait for, but a listener may add something.
pub fn announce_idle(vm: &mut Vm) -> JsResult<()> {
    let code = vm.state::<Ending>().code.unwrap_or(0);
    emit(vm, "beforeExit", &[Item::int(code)]).map(drop)
}

/// Gives the exit code, which a listener may have changed.
pub fn announce_exit(vm: &mut Vm) -> JsResult<i32> {
    let ending = vm.state::<Ending>();
    let code = ending.code.unwrap_or(0);
    if !std::mem::replace(&mut ending.has_announced_exit, true) {
        emit(vm, "exit", &[Item::int(code)])?;
    }
    Ok(vm.state::<Ending>().code.unwrap_or(0))
}

/// An uncaught exception is about to end the run. A second one, from a listener, must not hide it.
pub fn announce_failure(vm: &mut Vm) -> JsResult<()> {
    if vm.state::<Ending>().has_handler_failed {
        return Ok(());
    }
    vm.state::<Ending>().code = Some(UNCAUGHT);
    let announced = announce_exit(vm);
    vm.catch(announced).map(drop)
}

pub fn exit_code_of_uncaught(vm: &mut Vm) -> i32 {
    match *vm.state::<Ending>() {
        Ending { has_handler_failed: true, .. } => HANDLER_FAILED,
        Ending { has_announced_exit: true, code: Some(code), .. } => code,
        _ => UNCAUGHT,
    }
}

/// Says whether a listener has taken it, so that the run goes on.
pub fn offer_exception(vm: &mut Vm, exception: Item, origin: &str) -> JsResult<bool> {
    if vm.state::<Ending>().has_handler_failed {
        return Ok(false);
    }
    let values = [exception, vm.intern_str(origin).into()];
    let is_taken = emit(vm, "uncaughtExceptionMonitor", &values)
        .and_then(|_| emit(vm, "uncaughtException", &values));
    vm.state::<Ending>().has_handler_failed = is_taken.is_err();
    is_taken
}

/// The same for a rejected promise that has no handler.
pub fn offer_rejection(vm: &mut Vm, promise: Item, mut reason: Item) -> JsResult<bool> {
    if emit(vm, "unhandledRejection", &[reason, promise])? {
        return Ok(true);
    }
    if reason.downcast::<ErrorData>().is_none() {
        let message = format!(
            "A promise was rejected with the reason {}, and nothing handled it",
            vm.describe(reason)
        );
        reason = Coded::error("ERR_UNHANDLED_REJECTION", message).make(vm).into();
    }
    offer_exception(vm, reason, "unhandledRejection")
}
