//! `process`: a program's arguments and surroundings.

mod ending;
mod environment;
mod events;
mod streams;

use std::time::Duration;

use nanojs_platform::system as platform;
use nanojs_runtime::{Args, Attributes, Intrinsic, Item, JsResult, Member, Vm};

pub use self::ending::{
    announce_exit, announce_failure, announce_idle, exit_code_of_uncaught, offer_exception,
    offer_rejection, suggest_exit_code,
};
use crate::event_loop::{next_tick, uptime};
use crate::globals::{export_of, hand_over, method};
use crate::native::strings;
use crate::system::invocation;

/// The last release of node 20 in which `require` refuses an ES module, as ours does.
macro_rules! node_version {
    () => {
        "20.18.0"
    };
}

pub static PROCESS: Intrinsic = Intrinsic::object("process").inheriting(&events::EMITTER).with(&[
    shown(Member::string("arch", platform::ARCHITECTURE)),
    shown(Member::computed("argv", make_argv)),
    method("cwd", 0, working_folder),
    method("emitWarning", 1, |vm, args| hand_over(vm, args, "internal/warnings")),
    shown(Member::computed("env", environment::create)),
    shown(Member::computed("execArgv", |vm| vm.new_array(&[]).into())),
    shown(Member::computed("execPath", executable)),
    method("exit", 1, ending::exit),
    Member::accessor("exitCode", ending::exit_code, ending::set_exit_code),
    shown(Member::object("hrtime", &HRTIME)),
    method("memoryUsage", 0, memory_usage),
    method("nextTick", 1, next_tick),
    method("openStdin", 0, |vm, args| {
        let stdin = vm.get_value(args.this, "stdin")?;
        vm.invoke(stdin, "resume", &[])
    }),
    shown(Member::computed("pid", |_| std::process::id().into())),
    shown(Member::string("platform", platform::NAME)),
    shown(Member::object("stderr", &streams::STDERR)),
    Member::lazy("stdin", |vm, args| export_of(vm, args, "internal/stdin")),
    shown(Member::object("stdout", &streams::STDOUT)),
    method("uptime", 0, |vm, _| Ok(uptime(vm).as_secs_f64().into())),
    shown(Member::string("version", concat!("v", node_version!()))),
    shown(Member::object("versions", &VERSIONS)),
    Member::tag("process"),
]);

static VERSIONS: Intrinsic = Intrinsic::object("process.versions").with(&[
    shown(Member::string("node", node_version!())),
    shown(Member::string("nanojs", env!("CARGO_PKG_VERSION"))),
]);

static HRTIME: Intrinsic =
    Intrinsic::function("hrtime", 1, hrtime).with(&[method("bigint", 0, |vm, _| {
        let nanoseconds = uptime(vm).as_nanos();
        Ok(vm.new_bigint(nanoseconds).into())
    })]);

const fn shown(member: Member) -> Member {
    member.with_attributes(Attributes::ALL)
}

fn make_argv(vm: &mut Vm) -> Item {
    let words = invocation(vm).argv.clone();
    strings(vm, words)
}

fn executable(vm: &mut Vm) -> Item {
    let path = invocation(vm).argv.first().cloned().unwrap_or_default();
    vm.new_string(&path).into()
}

fn working_folder(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    let folder = std::env::current_dir()
        .or_else(|error| crate::native::throw_io(vm, &error, "uv_cwd", &[]))?;
    Ok(vm.new_string(&folder.to_string_lossy()).into())
}

/// Seconds and nanoseconds, since the time that is given or else since the start.
fn hrtime(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let mut time = uptime(vm);
    if !args[0].is_undefined() {
        let earlier = vm.require_object(args[0])?;
        let (seconds, nanoseconds) = (vm.get(earlier, 0u32)?, vm.get(earlier, 1u32)?);
        time =
            time.saturating_sub(Duration::new(vm.to_length(seconds)?, vm.to_uint32(nanoseconds)?));
    }
    Ok(vm.new_array(&[time.as_secs().into(), time.subsec_nanos().into()]).into())
}

/// Buffers are in the heap, so nothing counts as outside it.
fn memory_usage(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    let own = sysinfo::Pid::from_u32(std::process::id());
    let resident = sysinfo::System::new().map_or(0, |mut processes| {
        processes.refresh_processes(sysinfo::ProcessesToUpdate::Some(&[own]), false);
        processes.process(own).map_or(0, sysinfo::Process::memory)
    });
    let ([used, total], usage) = (vm.heap_use().map(|it| it as u64), vm.new_object());
    for (name, bytes) in [
        ("rss", resident),
        ("heapTotal", total),
        ("heapUsed", used),
        ("external", 0),
        ("arrayBuffers", 0),
    ] {
        vm.create_data_property(usage, name, bytes.into())?;
    }
    Ok(usage.into())
}
