//! What a running program gets from the driver: a console, and the compiler, for `eval` and its kin.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

use nanojs_grammar::{EvalContext, Goal, dynamic_function_source};
use nanojs_host::modules::import;
use nanojs_host::{System, Terminal};
use nanojs_ir::ast;
use nanojs_ir::eval::{self, EvalSite};
use nanojs_ir::script::Source;
use nanojs_ir::stand_ins::source_from_utf16;
use nanojs_runtime::{
    Frame, Function, Host, JsResult, LoadedModule, ModuleRequest, Object, Stream, Termination, Vm,
    trace_fields,
};
use rustc_hash::FxHashSet;

use super::eval_cache::{self, Request};
use super::runner::Runner;
use super::{Compiler, Console, Failure, Unit, decode, stack};

/// Nothing is compiled with more of the stack in use. Each level of a recursion through `eval` holds
/// its code, and would otherwise run out of memory before it ran out of stack.
const DEEPEST_LOAD: usize = 8 << 20;

pub(super) struct Driver {
    pub(super) compiler: Compiler,
    console: Rc<dyn Console>,
    pub(super) runner: Runner,
    /// The name of the program that the session started last.
    pub(super) program: RefCell<String>,
    /// The names of the programs that it has started, and of the files that they have loaded.
    pub(super) files: RefCell<FxHashSet<String>>,
    /// What a verifier has found in code that the program loaded.
    fault: RefCell<Option<Failure>>,
}

/// Lets [`load`] find the driver from a built-in function.
#[derive(Default)]
struct Installed(Option<Rc<Driver>>);

trace_fields!(Installed);

/// The files that a program has imported or required, if a tool has asked to have them kept.
#[derive(Default)]
pub(super) struct LoadedFiles {
    pub are_kept: bool,
    pub units: Vec<Unit>,
    /// One for each unit. It keeps the file's feedback alive.
    pub top_levels: Vec<Function>,
}

trace_fields!(LoadedFiles: top_levels);

impl Driver {
    pub(super) fn install(vm: &mut Vm, compiler: Compiler, console: Rc<dyn Console>) -> Rc<Driver> {
        let runner = Runner::install(vm, &compiler);
        let (program, files, fault) = Default::default();
        let driver = Rc::new(Driver { compiler, console, runner, program, files, fault });
        vm.set_host(driver.clone());
        vm.state::<Installed>().0 = Some(driver.clone());
        driver
    }

    /// A verifier that finds a fault ends the run, and the fault is then all that is reported.
    pub(super) fn unless_faulty<T>(&self, result: Result<T, Failure>) -> Result<T, Failure> {
        self.compiler.check_filters()?;
        self.fault.take().or_else(|| self.runner.take_fault()).map_or(result, Err)
    }
}

/// Compiles a unit for a program that is running, which gets a failure as an exception.
pub fn load(vm: &mut Vm, unit: Unit) -> JsResult<Function> {
    load_parsed(vm, unit, None)
}

fn load_parsed(vm: &mut Vm, unit: Unit, parsed: Option<ast::Program>) -> JsResult<Function> {
    if stack::used() > DEEPEST_LOAD {
        return vm.throw_stack_overflow();
    }
    let driver = vm.state::<Installed>().0.clone().expect("a session made this VM");
    match driver
        .compiler
        .prepare_parsed(unit, parsed)
        .and_then(|it| driver.runner.load(vm, it.stage))
    {
        Ok(function) => Ok(function),
        Err(Failure::Syntax(error, source)) if source.name.starts_with('[') => {
            vm.throw_syntax_error(error.message)
        }
        Err(Failure::Syntax(error, source)) => {
            let (line, column) = source.line_and_column(error.span.start);
            let message = format!("{} ({}:{line}:{column})", error.message, source.name);
            let thrown = vm.throw_syntax_error(message);
            let frame = Frame { function: Default::default(), source, span: error.span };
            vm.amend_error(thrown, |thrown| {
                thrown.add_innermost_frame(frame);
                thrown.advice = error.help.map(Into::into);
            })
        }
        Err(fault @ (Failure::Faulty(..) | Failure::Filter(..))) => {
            driver.fault.replace(Some(fault));
            vm.terminate(Termination::Exit(1))
        }
        Err(failure) => vm.throw_type_error(failure.heading()),
    }
}

impl Host for Driver {
    fn write(&self, stream: Stream, text: &str) {
        self.console.write(stream, text);
    }

    fn advice_on_missing(&self, name: &str) -> Option<String> {
        nanojs_host::advice_on_missing(name)
    }

    fn compile_eval(
        &self,
        vm: &mut Vm,
        code: &[u16],
        site: Option<EvalSite>,
    ) -> JsResult<Function> {
        eval_cache::compile(vm, Request::Eval { code: code.into(), site }, dynamic_unit)
    }

    fn compile_function(
        &self,
        vm: &mut Vm,
        keyword: &str,
        parameters: &[u16],
        body: &[u16],
    ) -> JsResult<Function> {
        let (keyword, parameters, body) = (keyword.into(), parameters.into(), body.into());
        eval_cache::compile(vm, Request::Function { keyword, parameters, body }, dynamic_unit)
    }

    fn locate_module(&self, vm: &mut Vm, request: ModuleRequest) -> JsResult<String> {
        // Code that is in no file imports as the program does. So does a `.nir` file, which names what it was made from.
        let (program, referrer) = (self.program.borrow().clone(), request.referrer);
        let is_a_file = referrer.starts_with("file:") || self.files.borrow().contains(referrer);
        let referrer = if is_a_file { referrer } else { &program };
        import::locate(vm, ModuleRequest { referrer, ..request })
    }

    fn load_module(&self, vm: &mut Vm, url: &str) -> JsResult<LoadedModule> {
        import::load(vm, url)
    }

    fn fill_import_meta(&self, vm: &mut Vm, url: &str, meta: Object) -> JsResult<()> {
        import::fill_meta(vm, url, meta)
    }
}

impl System for Driver {
    fn write(&self, stream: Stream, bytes: &[u8]) {
        self.console.write_bytes(stream, bytes);
    }

    fn flush(&self) {
        self.console.flush();
    }

    fn terminal(&self, stream: Stream) -> Option<Terminal> {
        self.console.terminal(stream)
    }

    fn read_source(&self, path: &Path) -> Result<String, String> {
        Ok(decode::read_file(path).map_err(|it| it.to_string())?.accept(&*self.console))
    }

    fn compile(
        &self,
        vm: &mut Vm,
        source: Rc<Source>,
        goal: Goal,
        parsed: Option<ast::Program>,
    ) -> JsResult<Function> {
        self.files.borrow_mut().insert(source.name.clone());
        let unit = Unit::new(source, goal);
        let top_level = load_parsed(vm, unit.clone(), parsed)?;
        let files = vm.state::<LoadedFiles>();
        if files.are_kept && !unit.source.is_hidden {
            files.units.push(unit);
            files.top_levels.push(top_level);
        }
        Ok(top_level)
    }
}

fn dynamic_unit(vm: &mut Vm, request: &Request) -> JsResult<Unit> {
    match request {
        Request::Eval { code, site } => {
            let goal = Goal::Eval(site.as_ref().map(eval_context).unwrap_or_default());
            let source = Source::with_stand_ins("[eval]", source_from_utf16(code));
            let mut unit = Unit::new(source, goal);
            unit.surroundings.site = site.clone();
            Ok(unit)
        }
        Request::Function { keyword, parameters, body } => {
            let (parameters, body) = (source_from_utf16(parameters), source_from_utf16(body));
            let text = dynamic_function_source(keyword, &parameters, &body)
                .or_else(|error| vm.throw_syntax_error(error.message))?;
            let source = Source::with_stand_ins("[function]", text);
            let mut unit = Unit::new(source, Goal::Eval(EvalContext::default()));
            unit.surroundings.is_new_function = true;
            Ok(unit)
        }
    }
}

fn eval_context(site: &EvalSite) -> EvalContext {
    EvalContext {
        is_strict: site.is_strict,
        allows_new_target: site.has(eval::NEW_TARGET),
        allows_super_member: site.has(eval::HOME),
        allows_super_call: site.has(eval::SUPER_CALL),
        in_class_initializer: site.is_in_initializer,
        private_names: site.private_names().cloned().collect(),
    }
}
