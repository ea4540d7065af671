//! Programs tell node's errors apart by their `code`.

use nanojs_runtime::builtins::error;
use nanojs_runtime::{Attributes, Intrinsic, Item, JsResult, Object, Vm};

use crate::library;

/// An error that is yet to be made, for code that has no VM.
pub struct Coded {
    prototype: &'static Intrinsic,
    pub code: &'static str,
    pub message: String,
}

impl Coded {
    pub fn error(code: &'static str, message: impl Into<String>) -> Coded {
        Coded { prototype: &error::PROTOTYPE, code, message: message.into() }
    }

    pub fn type_error(code: &'static str, message: impl Into<String>) -> Coded {
        Coded { prototype: &error::TYPE_ERROR_PROTOTYPE, code, message: message.into() }
    }

    pub fn unsupported(name: &str) -> Coded {
        Coded::error("ERR_NOT_SUPPORTED", format!("{name} is not supported by nanojs"))
    }

    pub fn make(&self, vm: &mut Vm) -> Object {
        let (error, code) = (vm.new_error(self.prototype, &self.message), vm.intern_str(self.code));
        vm.initialize_property(error, "code", code.into(), Attributes::ALL);
        error
    }

    pub fn throw<T>(self, vm: &mut Vm) -> JsResult<T> {
        let error = self.make(vm);
        vm.throw(error.into())
    }
}

/// The library words it, as it does for its own functions.
pub fn throw_invalid_type<T>(vm: &mut Vm, name: &str, expected: &str, value: Item) -> JsResult<T> {
    let errors = library::load(vm, "internal/errors")?;
    let arguments = [vm.new_string(name).into(), vm.new_string(expected).into(), value];
    let error = vm.invoke(errors, "invalidType", &arguments)?;
    vm.throw(error)
}

/// Programs test for these before they use them, so they must be absent, and not throw as a module's refusals do.
const MISSING_GLOBALS: &str = "AbortController AbortSignal Atomics Blob BroadcastChannel CompressionStream CustomEvent \
    DecompressionStream Event EventTarget File FormData Headers MessageChannel MessageEvent MessagePort \
    PerformanceObserver ReadableStream Request Response SharedArrayBuffer TextDecoderStream TextEncoderStream \
    TransformStream WebAssembly WritableStream crypto fetch";
const PARTIAL_OBJECTS: [&str; 4] = ["Intl.", "console.", "performance.", "process."];

/// For a global that is not defined, or a callee such as `process.kill` that is no function.
pub fn advice_on_missing(name: &str) -> Option<String> {
    if MISSING_GLOBALS.split_whitespace().any(|it| it == name) {
        Some(format!("node has `{name}`, but it is not supported by nanojs"))
    } else if PARTIAL_OBJECTS.iter().any(|object| name.starts_with(object)) {
        Some(format!("`{name}` is not supported by nanojs, which has only a part of node"))
    } else if ["require", "module", "exports"].contains(&name) {
        Some(
            "an ES module uses `import` and `export`; a file whose name ends in `.cjs` is CommonJS"
                .into(),
        )
    } else {
        let meta = name.strip_prefix("__").filter(|it| ["dirname", "filename"].contains(it))?;
        Some(format!("an ES module has `import.meta.{meta}`"))
    }
}
