//! `process`: the little of node's that a program needs to take arguments, print, time itself and end.

use std::collections::VecDeque;
use std::time::Duration;

use super::timers;
use crate::{
    Args, Attributes, BuiltInFn, Intrinsic, Item, ItemList, JsResult, Member, Object, Stream,
    Termination, Vm, trace_fields,
};

pub static PROCESS: Intrinsic = Intrinsic::object("process").with(&[
    Member::computed("argv", make_argv).with_attributes(Attributes::ALL),
    Member::object("env", &ENV).with_attributes(Attributes::ALL),
    method("exit", 1, exit),
    Member::accessor("exitCode", |vm, _| Ok(vm.state::<Process>().exit_code), set_exit_code),
    Member::object("hrtime", &HRTIME).with_attributes(Attributes::ALL),
    method("nextTick", 1, next_tick),
    Member::object("stdout", &STDOUT).with_attributes(Attributes::ALL),
    Member::object("stderr", &STDERR).with_attributes(Attributes::ALL),
    Member::tag("process"),
]);

static ENV: Intrinsic = Intrinsic::object("process.env").finished_by(add_environment);

static HRTIME: Intrinsic =
    Intrinsic::function("hrtime", 1, hrtime).with(&[method("bigint", 0, |vm, _| {
        let nanoseconds = timers::uptime(vm).as_nanos();
        Ok(vm.new_bigint(nanoseconds).into())
    })]);

static STDOUT: Intrinsic =
    Intrinsic::object("process.stdout")
        .with(&[method("write", 1, |vm, args| write(vm, args, Stream::Output))]);

static STDERR: Intrinsic =
    Intrinsic::object("process.stderr")
        .with(&[method("write", 1, |vm, args| write(vm, args, Stream::Error))]);

/// A host's methods are enumerable, unlike the language's.
pub(super) const fn method(key: &'static str, length: u32, run: BuiltInFn) -> Member {
    Member::method(key, length, run).with_attributes(Attributes::ALL)
}

#[derive(Default)]
struct Process {
    argv: Vec<String>,
    /// An int, or undefined.
    exit_code: Item,
    ticks: VecDeque<Item>,
}

trace_fields!(Process: ticks);

/// Sets `process.argv` and starts the clock of `performance.now`.
pub fn start(vm: &mut Vm, argv: Vec<String>) {
    vm.state::<Process>().argv = argv;
    timers::uptime(vm);
}

pub(crate) fn exit_code(vm: &mut Vm) -> i32 {
    vm.state::<Process>().exit_code.as_int().unwrap_or(0)
}

pub(crate) fn has_ticks(vm: &mut Vm) -> bool {
    !vm.state::<Process>().ticks.is_empty()
}

pub(crate) fn run_ticks(vm: &mut Vm) -> JsResult<()> {
    while let Some(callback) = vm.state::<Process>().ticks.pop_front() {
        vm.call(callback, Item::UNDEFINED, &[])?;
    }
    Ok(())
}

fn next_tick(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let callback = bind_arguments(vm, args[0], args.rest(1))?;
    vm.state::<Process>().ticks.push_back(callback);
    Ok(Item::UNDEFINED)
}

/// A callback and its arguments as one function, which passes its `this` on.
pub(super) fn bind_arguments(vm: &mut Vm, callback: Item, arguments: &[Item]) -> JsResult<Item> {
    vm.require_function(callback)?;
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

fn make_argv(vm: &mut Vm) -> Item {
    let mut words = ItemList::new();
    for word in vm.state::<Process>().argv.clone() {
        let word = vm.new_string(&word);
        words.push(vm, word.into());
    }
    vm.new_array(&words).into()
}

fn add_environment(vm: &mut Vm, env: Object) {
    for (name, value) in std::env::vars_os() {
        let value = vm.new_string(&value.to_string_lossy());
        vm.create_data_property(env, &*name.to_string_lossy(), value.into())
            .expect("an ordinary object accepts any property");
    }
}

fn exit(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    if !args[0].is_undefined() {
        set_exit_code(vm, args)?;
    }
    let code = exit_code(vm);
    vm.terminate(Termination::Exit(code))
}

fn set_exit_code(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let mut code = Item::UNDEFINED;
    if !args[0].is_nullish() {
        if !(args[0].is_number() || args[0].is_string()) || vm.to_number(args[0])?.fract() != 0.0 {
            return vm.throw_not_a(args[0], "an exit code, which is a whole number");
        }
        code = Item::int(vm.to_int32(args[0])?);
    }
    vm.state::<Process>().exit_code = code;
    Ok(Item::UNDEFINED)
}

/// Seconds and nanoseconds, since the time that is given or else since the start.
fn hrtime(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let mut time = timers::uptime(vm);
    if !args[0].is_undefined() {
        let earlier = vm.require_object(args[0])?;
        let (seconds, nanoseconds) = (vm.get(earlier, 0u32)?, vm.get(earlier, 1u32)?);
        time =
            time.saturating_sub(Duration::new(vm.to_length(seconds)?, vm.to_uint32(nanoseconds)?));
    }
    Ok(vm.new_array(&[time.as_secs().into(), time.subsec_nanos().into()]).into())
}

fn write(vm: &mut Vm, args: &Args, stream: Stream) -> JsResult<Item> {
    let Some(text) = args[0].as_string() else { return vm.throw_not_a(args[0], "a string") };
    vm.host().write(stream, &text.to_string());
    if let Some(&callback) = args.rest(1).iter().find(|argument| argument.is_callable()) {
        vm.state::<Process>().ticks.push_back(callback);
    }
    Ok(Item::TRUE)
}
