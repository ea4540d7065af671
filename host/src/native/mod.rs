//! What the library's JavaScript cannot do for itself. `library/native.d.ts` says what each function takes and gives.

mod decoder;
mod encoding;
mod files;
mod urls;

use nanojs_ir::script::Coroutine;
use nanojs_platform::system as platform;
use nanojs_runtime::builtins::binary::typed_array::{TypedArray, View};
use nanojs_runtime::builtins::proxy::Proxy;
use nanojs_runtime::inspect::{INSPECT, InspectOptions};
use nanojs_runtime::{Args, Intrinsic, Item, ItemList, JsResult, Member, Stream, Vm};

pub use self::encoding::Encoding;
pub use self::files::throw_io;
use crate::event_loop::{poll, timers};
use crate::system::system;
use crate::{console, globals, input, library, modules, process};

pub static NATIVE: Intrinsic = Intrinsic::object("native").with(&[
    Member::string("platform", platform::NAME),
    Member::computed("builtinModules", |vm| strings(vm, library::NODES_OWN.split(' '))),
    Member::method("createRequire", 1, modules::require::create),
    Member::method("callText", 0, call_text),
    Member::method("classOf", 1, class_of),
    Member::method("fact", 1, fact),
    Member::method("processorCount", 0, |_, _| {
        Ok(std::thread::available_parallelism().map_or(1, usize::from).into())
    }),
    Member::object("console", &console::CONSOLE),
    Member::object("process", &process::PROCESS),
    Member::object("performance", &globals::PERFORMANCE),
    Member::object("timers", &TIMERS),
    Member::object("inspect", &INSPECT),
    Member::method("setInspectDefaults", 1, |vm, args| {
        InspectOptions::set_defaults(vm, args[0]).map(|()| args[0])
    }),
    Member::method("formatWithOptions", 1, console::format_with_options),
    Member::method("completeLater", 1, poll::complete_later),
    Member::method("isTerminal", 1, is_terminal),
    Member::method("requestInput", 1, poll::request_input),
    Member::method("waitForInput", 1, poll::set_waits_for_input),
    Member::method("encodingNamed", 1, encoding::usual_name),
    Member::method("encode", 2, encoding::encode),
    Member::method("decode", 2, encoding::decode),
    Member::method("newDecoder", 2, decoder::create),
    Member::method("runDecoder", 4, decoder::run),
    Member::method("parseUrl", 2, urls::parse),
    Member::method("changeUrl", 3, urls::change),
    Member::method("pathToUrl", 1, urls::from_path),
    Member::method("urlToPath", 1, urls::to_path),
    Member::object("files", &files::FILES),
]);

static TIMERS: Intrinsic = Intrinsic::object("timers").with(&[
    timer("setTimeout", &timers::SET_TIMEOUT),
    timer("clearTimeout", &timers::CLEAR_TIMEOUT),
    timer("setInterval", &timers::SET_INTERVAL),
    timer("clearInterval", &timers::CLEAR_INTERVAL),
    timer("setImmediate", &timers::SET_IMMEDIATE),
    timer("clearImmediate", &timers::CLEAR_IMMEDIATE),
]);

const fn timer(name: &'static str, function: &'static Intrinsic) -> Member {
    Member::object(name, function).with_attributes(nanojs_runtime::Attributes::ALL)
}

pub fn strings(vm: &mut Vm, words: impl IntoIterator<Item = impl AsRef<str>>) -> Item {
    let mut items = ItemList::new();
    for word in words {
        let word = vm.new_string(word.as_ref());
        items.push(vm, word.into());
    }
    vm.new_array(&items).into()
}

fn text(vm: &mut Vm, value: Item) -> JsResult<String> {
    Ok(vm.to_string(value)?.to_string())
}

fn view(vm: &mut Vm, value: Item) -> JsResult<View> {
    value
        .downcast::<TypedArray>()
        .map_or_else(|| vm.throw_not_a(value, "a Buffer or a Uint8Array"), Ok)
}

fn call_text(vm: &mut Vm, _: &Args) -> JsResult<Item> {
    let text =
        vm.innermost_frame().and_then(|it| it.source.text.get(it.span.range()).map(String::from));
    Ok(text.map_or(Item::UNDEFINED, |text| vm.new_string(&text).into()))
}

fn class_of(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let Some(object) = args[0].as_object() else { return Ok(Item::UNDEFINED) };
    let coroutine =
        args[0].as_function().map(|it| it.code().script().and_then(|script| script.info.coroutine));
    let name = match (object.downcast::<TypedArray>(), coroutine) {
        _ if object.is::<Proxy>() => "Proxy",
        (Some(view), _) => view.name(vm),
        (_, Some(coroutine)) => Coroutine::constructor_name(coroutine),
        _ if args[0].as_array().is_some() => "Array",
        _ => vm.wrapped_type(args[0]).unwrap_or(object.class_name()),
    };
    Ok(vm.intern_str(name).into())
}

fn fact(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let memory = || {
        sysinfo::System::new_with_specifics(
            sysinfo::RefreshKind::nothing()
                .with_memory(sysinfo::MemoryRefreshKind::nothing().with_ram()),
        )
    };
    let answer = match &*text(vm, args[0])? {
        "freemem" => return Ok(memory().map_or(0, |it| it.available_memory()).into()),
        "totalmem" => return Ok(memory().map_or(0, |it| it.total_memory()).into()),
        "uptime" => return Ok(sysinfo::System::uptime().unwrap_or(0).into()),
        "homedir" => std::env::home_dir().unwrap_or_default().to_string_lossy().into(),
        "tmpdir" => std::env::temp_dir().to_string_lossy().into(),
        "hostname" => sysinfo::System::host_name().unwrap_or_default(),
        "release" => sysinfo::System::kernel_version().unwrap_or_default(),
        "machine" => sysinfo::System::cpu_arch(),
        _ => platform::KERNEL.into(),
    };
    Ok(vm.new_string(&answer).into())
}

fn is_terminal(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    Ok(Item::bool(match args[0].as_index() {
        Some(0) => input::is_terminal(vm),
        Some(1) => system(vm).terminal(Stream::Output).is_some(),
        Some(2) => system(vm).terminal(Stream::Error).is_some(),
        _ => false,
    }))
}
