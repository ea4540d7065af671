//! What the runtime asks of the crates above it, so that no dependency points back.

use std::io::{self, Write};
use std::rc::Rc;

use nanojs_ir::eval::EvalSite;
use nanojs_ir::script::Source;

use crate::{Args, Function, Item, JsResult, Tracer, Vm};

/// The back end: it runs compiled functions.
pub trait Engine {
    /// Runs the body of `args.callee`, a script function. In a construction `args.new_target` is not
    /// undefined, and `args.this` is the new object, or a hole for a derived constructor. The stack has
    /// been checked. A class constructor is never called without `new` from here.
    fn call(&self, vm: &mut Vm, args: &Args) -> JsResult<Item>;

    /// Marks whatever the back end holds outside the stacks. Called in every collection.
    fn trace(&self, _tracer: &mut Tracer) {}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Output,
    Error,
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

    /// Called before the program sleeps, so that what it has written is seen.
    fn flush(&self) {}

    /// Compiles a file for `require`, or throws a SyntaxError. The result takes `exports`, `require`,
    /// `module`, `__filename` and `__dirname`.
    fn compile_common_js(&self, vm: &mut Vm, _source: Rc<Source>) -> JsResult<Function> {
        vm.throw_type_error("This host does not load files")
    }

    /// Compiles the code of an indirect `eval`, or throws a SyntaxError. Nothing is declared or run until
    /// the result is called, with the global object as `this`.
    fn compile_eval(&self, vm: &mut Vm, _source: Rc<Source>) -> JsResult<Function> {
        vm.throw_type_error("This host does not compile code at run time")
    }

    /// The same for a direct `eval`. The result takes the array that `site` describes.
    fn compile_direct_eval(
        &self,
        vm: &mut Vm,
        _code: &[u16],
        _site: EvalSite,
    ) -> JsResult<Function> {
        vm.throw_type_error("This host does not compile code at run time")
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
