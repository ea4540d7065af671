//! What the host asks of the driver, and what one run is given.

use std::path::Path;
use std::rc::Rc;

use nanojs_grammar::Goal;
use nanojs_ir::ast::Program;
use nanojs_ir::script::Source;
use nanojs_runtime::builtins::date::set_local_zone;
use nanojs_runtime::{Function, JsResult, Stream, Vm, trace_fields};

use crate::input::{self, Input};
use crate::{event_loop, globals};

pub trait System {
    fn write(&self, stream: Stream, bytes: &[u8]);

    /// Sends on what is buffered, before the program waits for an answer to it.
    fn flush(&self);

    /// `None` if the stream goes to a file or a pipe.
    fn terminal(&self, stream: Stream) -> Option<Terminal>;

    /// The text of a file that a program loads. An error is one line that names the file.
    fn read_source(&self, path: &Path) -> Result<String, String>;

    /// Gives the top level, or throws a SyntaxError. `parsed` saves parsing the text again.
    fn compile(
        &self,
        vm: &mut Vm,
        source: Rc<Source>,
        goal: Goal,
        parsed: Option<Program>,
    ) -> JsResult<Function>;
}

#[derive(Clone, Copy)]
pub struct Terminal {
    pub columns: u16,
    pub rows: u16,
    pub has_colour: bool,
}

/// How a program is started. By default it has no arguments, no input and no files.
#[derive(Clone, Default)]
pub struct Invocation {
    pub argv: Vec<String>,
    pub input: Input,
    /// Whether `fs` may reach the file system. `require` and `import` always may.
    pub allows_files: bool,
}

#[derive(Default)]
struct Installed {
    system: Option<Rc<dyn System>>,
    invocation: Invocation,
}

trace_fields!(Installed);

/// Adds the host's globals to a new VM, and starts the clock of `performance.now`.
pub fn install(vm: &mut Vm, system: Rc<dyn System>, invocation: Invocation) {
    input::connect(vm, invocation.input.clone());
    *vm.state() = Installed { system: Some(system), invocation };
    event_loop::uptime(vm);
    set_local_zone(None);
    globals::install(vm);
}

pub(crate) fn system(vm: &mut Vm) -> Rc<dyn System> {
    vm.state::<Installed>().system.clone().expect("only `install` gives a program the host")
}

pub(crate) fn invocation(vm: &mut Vm) -> &Invocation {
    &vm.state::<Installed>().invocation
}

pub fn colours_values(vm: &mut Vm, stream: Stream) -> bool {
    system(vm).terminal(stream).is_some_and(|terminal| terminal.has_colour)
}
