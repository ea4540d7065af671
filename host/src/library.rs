//! node's own modules. Most are JavaScript, which is compiled when a program first asks for it.

use nanojs_grammar::Goal;
use nanojs_ir::script::Source;
use nanojs_runtime::builtins::STANDARD_GLOBALS;
use nanojs_runtime::{Args, Intrinsic, Item, JsResult, Object, Thrown, Vm, trace_fields};

use crate::errors::Coded;
use crate::system::system;
use crate::{console, native, process};

macro_rules! sources {
    ($($name:literal)*) => { [$(($name, include_str!(concat!("../library/", $name, ".js")))),*] };
}

static SOURCES: &[(&str, &str)] = &sources![
    "assert" "buffer" "events" "fs" "fs/promises" "module" "os" "path" "perf_hooks" "readline" "readline/promises"
    "string_decoder" "timers" "timers/promises" "tty" "url" "util" "util/types"
    "internal/assertion-error" "internal/buffer-numbers" "internal/deep-equal" "internal/encoding" "internal/errors"
    "internal/expected-error" "internal/fs-operations" "internal/fs-stats" "internal/fs-streams" "internal/line-reader"
    "internal/readable" "internal/search-params" "internal/stdin" "internal/structured-clone" "internal/timeline"
    "internal/warnings"
];

/// Each of these is a property of another module, and has its name.
const PARTS: [&str; 3] = ["assert/strict", "path/posix", "path/win32"];

/// All that node 20 has without the prefix `node:`.
pub const NODES_OWN: &str = "assert assert/strict async_hooks buffer child_process cluster console constants crypto \
    dgram diagnostics_channel dns dns/promises domain events fs fs/promises http http2 https inspector \
    inspector/promises module net os path path/posix path/win32 perf_hooks process punycode querystring readline \
    readline/promises repl stream stream/consumers stream/promises stream/web string_decoder sys timers \
    timers/promises tls trace_events tty url util util/types v8 vm wasi worker_threads zlib";

/// A program's own `class Map` is a global too. The library is handed these, which no program can reach.
static PRISTINE: Intrinsic = Intrinsic::object("globalThis").with(STANDARD_GLOBALS);

/// Each module's `module`, by its name.
#[derive(Default)]
struct Loaded(Option<Object>);

trace_fields!(Loaded: 0);

/// The module's name, if the specifier is for one of node's own.
pub fn name_in(specifier: &str) -> Option<&str> {
    specifier.strip_prefix("node:").or_else(|| NODES_OWN.split(' ').find(|&name| name == specifier))
}

/// Whether nanojs has it.
pub fn is_offered(name: &str) -> bool {
    let has_source = || SOURCES.iter().any(|it| it.0 == name) && !name.starts_with("internal/");
    matches!(name, "console" | "process") || PARTS.contains(&name) || has_source()
}

/// `code` is what the same failure has for any other module.
pub fn refusal(name: &str, code: &'static str) -> Coded {
    match NODES_OWN.split(' ').chain(["sea", "test", "test/reporters"]).any(|it| it == name) {
        true => Coded::error(
            code,
            format!(
                "Cannot find module 'node:{name}': it is one of node's own modules that is not supported by nanojs"
            ),
        ),
        false => Coded::error(
            "ERR_UNKNOWN_BUILTIN_MODULE",
            format!("No such built-in module: node:{name}"),
        ),
    }
}

/// The exports of a module that is offered, or of an internal one.
pub fn load(vm: &mut Vm, name: &str) -> JsResult<Item> {
    match (name, name.split_once('/')) {
        ("console", _) => return Ok(vm.intrinsic(&console::CONSOLE).into()),
        ("process", _) => return Ok(vm.intrinsic(&process::PROCESS).into()),
        ("native", _) => return Ok(vm.intrinsic(&native::NATIVE).into()),
        (_, Some((whole, part))) if PARTS.contains(&name) => {
            return load(vm, whole).and_then(|whole| vm.get_value(whole, part));
        }
        _ => {}
    }
    let loaded = vm.state::<Loaded>().0.unwrap_or_else(|| vm.new_object_with_prototype(None));
    vm.state::<Loaded>().0 = Some(loaded);
    if let Some(module) = vm.get(loaded, name)?.as_object() {
        return vm.get(module, "exports");
    }
    let module = vm.new_object_with_prototype(None);
    vm.set(loaded, name, module.into())?;
    if let Err(Thrown) = run(vm, name, module) {
        // The stack may have been nearly full. The next use tries again.
        let pending = vm.take_pending();
        vm.delete(loaded, name)?;
        return vm.resume_unwinding(pending);
    }
    vm.get(module, "exports")
}

fn run(vm: &mut Vm, name: &str, module: Object) -> JsResult<()> {
    let (_, text) =
        SOURCES.iter().find(|it| it.0 == name).expect("the library names only its own files");
    let pristine = vm.intrinsic(&PRISTINE);
    let mut globals = Vec::from_iter(vm.own_keys(pristine)?.iter().map(ToString::to_string));
    globals.retain(|global| !matches!(&**global, "undefined" | "eval") && text.contains(global));
    let text = format!("'use strict'; const {{ {} }} = exports; {{ {text} }}", globals.join(", "));
    let body = system(vm).compile(
        vm,
        Source::hidden(format!("node:{name}"), text),
        Goal::CommonJs,
        None,
    )?;
    let folder = vm.new_string(name.rsplit_once('/').map_or("", |(folder, _)| folder));
    let require = vm.new_built_in("require", 1, require_sibling, &[folder.into()]);
    vm.call(body, Item::UNDEFINED, &[pristine.into(), require.into(), module.into()]).map(drop)
}

/// The library is one folder deep.
fn require_sibling(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let (folder, path) =
        (vm.to_string(args.callee.capture(0))?, vm.to_string(args[0])?.to_string());
    match path.strip_prefix("./") {
        Some(sibling) => load(vm, format!("{folder}/{sibling}").trim_start_matches('/')),
        None => load(vm, path.trim_start_matches("../")),
    }
}
