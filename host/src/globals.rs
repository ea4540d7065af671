//! The global names that are not the language's.

use nanojs_ir::Text;
use nanojs_runtime::builtins::{GLOBAL, STANDARD_GLOBALS};
use nanojs_runtime::{Args, Attributes, BuiltInFn, Intrinsic, Item, JsResult, Member, Vm};

use crate::event_loop::{QUEUE_MICROTASK, timers, uptime};
use crate::{console, library, process};

static HOST: Intrinsic = Intrinsic::object("globalThis").with(HOST_GLOBALS);

static HOST_GLOBALS: &[Member] = &[
    Member::object("clearImmediate", &timers::CLEAR_IMMEDIATE),
    Member::object("clearInterval", &timers::CLEAR_INTERVAL),
    Member::object("clearTimeout", &timers::CLEAR_TIMEOUT),
    Member::object("console", &console::CONSOLE),
    Member::object("global", &GLOBAL),
    Member::object("performance", &PERFORMANCE),
    Member::object("print", &console::PRINT),
    Member::object("process", &process::PROCESS),
    Member::object("queueMicrotask", &QUEUE_MICROTASK),
    Member::object("setImmediate", &timers::SET_IMMEDIATE),
    Member::object("setInterval", &timers::SET_INTERVAL),
    Member::object("setTimeout", &timers::SET_TIMEOUT),
    Member::lazy("Buffer", |vm, args| export_of(vm, args, "buffer")),
    Member::lazy("DOMException", |vm, args| export_of(vm, args, "internal/errors")),
    Member::lazy("TextDecoder", |vm, args| export_of(vm, args, "internal/encoding")),
    Member::lazy("TextEncoder", |vm, args| export_of(vm, args, "internal/encoding")),
    Member::lazy("URL", |vm, args| export_of(vm, args, "url")),
    Member::lazy("URLSearchParams", |vm, args| export_of(vm, args, "url")),
    Member::lazy("atob", |vm, args| export_of(vm, args, "buffer")),
    Member::lazy("btoa", |vm, args| export_of(vm, args, "buffer")),
    Member::lazy("structuredClone", |vm, args| export_of(vm, args, "internal/structured-clone")),
];

pub static PERFORMANCE: Intrinsic = Intrinsic::object("performance").with(&[
    method("now", 0, |vm, _| Ok(milliseconds(vm).into())),
    Member::lazy("timeOrigin", |vm, _| Ok((vm.current_time() - milliseconds(vm).floor()).into())),
    Member::method("clearMarks", 0, timeline),
    Member::method("clearMeasures", 0, timeline),
    Member::method("getEntries", 0, timeline),
    Member::method("getEntriesByName", 1, timeline),
    Member::method("getEntriesByType", 1, timeline),
    Member::method("mark", 1, timeline),
    Member::method("measure", 1, timeline),
]);

pub fn install(vm: &mut Vm) {
    vm.add_members(vm.global_object(), &HOST);
}

/// Whether a file that is written for node can count on this global. node has no `print`.
pub fn is_built_in(name: &Text) -> bool {
    name != "print" && STANDARD_GLOBALS.iter().chain(HOST_GLOBALS).any(|it| name == it.key)
}

/// A host's methods are enumerable, unlike the language's.
pub const fn method(key: &'static str, length: u32, run: BuiltInFn) -> Member {
    Member::method(key, length, run).with_attributes(Attributes::ALL)
}

/// What a module of the library exports under the name of the built-in that is running.
pub fn export_of(vm: &mut Vm, args: &Args, module: &str) -> JsResult<Item> {
    let exports = library::load(vm, module)?;
    vm.get_value(exports, args.callee.code().name)
}

/// Has that export do the built-in's work.
pub fn hand_over(vm: &mut Vm, args: &Args, module: &str) -> JsResult<Item> {
    let function = export_of(vm, args, module)?;
    vm.call(function, args.this, args.values)
}

fn timeline(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    hand_over(vm, args, "internal/timeline")
}

fn milliseconds(vm: &mut Vm) -> f64 {
    uptime(vm).as_secs_f64() * 1000.0
}
