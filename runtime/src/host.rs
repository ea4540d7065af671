//! What the runtime asks of the crates above it, so that no dependency points back.

use std::io::{self, Write};
use std::ops::ControlFlow;

use nanojs_ir::Text;
use nanojs_ir::eval::EvalSite;
use nanojs_ir::graph::{self, machine::Low};
use nanojs_regexp::NativeCode;

use crate::{ActiveCall, Args, Function, Item, JsResult, Object, Tracer, Vm};

const NO_COMPILER: &str = "This host does not compile code at run time";

/// The back end: it runs compiled functions.
pub trait Engine {
    /// Runs the body of `args.callee`, a script function. In a construction `args.new_target` is not
    /// undefined, and `args.this` is the new object, or a hole for a derived constructor. The stack has
    /// been checked. A class constructor is never called without `new` from here.
    fn call(&self, vm: &mut Vm, args: &Args) -> JsResult<Item>;

    /// Marks the cells that it needs beside those on the stacks. `return_addresses` are the words of the machine
    /// stack that point into machine code.
    fn trace_roots(&self, _return_addresses: &[usize], _tracer: &mut Tracer) {}

    /// After the marking of a full collection: drops its references to the cells that it gave to
    /// [`Vm::refer_weakly`], and that are no longer alive.
    fn forget_dead(&self, _tracer: &Tracer) {}

    /// Shows `visit` the calls that are running, innermost first, until it has seen enough.
    fn walk_stack(&self, _vm: &Vm, _visit: &mut dyn FnMut(ActiveCall) -> ControlFlow<()>) {}

    /// Machine code for a hot regular expression, if this engine makes any.
    fn compile_matcher(
        &self,
        _vm: &mut Vm,
        _matcher: graph::Function<Low>,
    ) -> Option<Box<dyn NativeCode>> {
        None
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Output,
    Error,
}

#[derive(Clone, Copy)]
pub struct ModuleRequest<'a> {
    pub specifier: &'a str,
    /// The key of the module that asks, or for `import()` the name of its source.
    pub referrer: &'a str,
    /// The import attribute `type`.
    pub kind: Option<&'a str>,
}

pub enum LoadedModule {
    /// The compiled top level of an ES module.
    Source(Function),
    /// `evaluate` runs in the module's turn, and gives an object with a property for each name.
    Synthetic { names: Vec<Text>, evaluate: Function },
}

/// The driver: it owns the compiler and the outside world.
pub trait Host {
    fn write(&self, stream: Stream, text: &str) {
        // A closed pipe is not the program's fault.
        let _ = match stream {
            Stream::Output => io::stdout().write_all(text.as_bytes()),
            Stream::Error => io::stderr().write_all(text.as_bytes()),
        };
    }

    /// For the report of a global that is not defined, or of a callee that is no function.
    fn advice_on_missing(&self, _name: &str) -> Option<String> {
        None
    }

    /// Compiles the code of an `eval`, or throws a SyntaxError. Nothing is declared or run until the result is
    /// called. A direct `eval` has a site, and the result takes one array of all the values that the site describes.
    fn compile_eval(
        &self,
        vm: &mut Vm,
        _code: &[u16],
        _site: Option<EvalSite>,
    ) -> JsResult<Function> {
        vm.throw_type_error(NO_COMPILER)
    }

    /// The same for `new Function`: calling the result makes the function. `keyword` is such as `function*`.
    fn compile_function(
        &self,
        vm: &mut Vm,
        _keyword: &str,
        _parameters: &[u16],
        _body: &[u16],
    ) -> JsResult<Function> {
        vm.throw_type_error(NO_COMPILER)
    }

    /// The key of the module that is meant. A module has one key.
    fn locate_module(&self, vm: &mut Vm, _request: ModuleRequest) -> JsResult<String> {
        vm.throw_type_error(NO_COMPILER)
    }

    fn load_module(&self, vm: &mut Vm, _key: &str) -> JsResult<LoadedModule> {
        vm.throw_type_error(NO_COMPILER)
    }

    fn fill_import_meta(&self, _vm: &mut Vm, _key: &str, _meta: Object) -> JsResult<()> {
        Ok(())
    }

    /// Ends the process, when memory has run out in code that cannot be unwound.
    fn abort(&self, message: &str) -> ! {
        let _ = io::stdout().flush();
        self.write(Stream::Error, &format!("error: {message}\n"));
        std::process::exit(1)
    }
}

pub(crate) struct StandardStreams;

impl Host for StandardStreams {}

pub(crate) struct NoEngine;

impl Engine for NoEngine {
    fn call(&self, vm: &mut Vm, _args: &Args) -> JsResult<Item> {
        vm.throw_type_error("This VM has no engine to run compiled functions")
    }
}
