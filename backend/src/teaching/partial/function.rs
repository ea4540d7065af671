//! A function that is compiled part of the way, at its first call.

use std::cell::OnceCell;
use std::rc::Rc;

use nanojs_ir::graph::{Function, Inlined, Partial, Representation, Signature};
use nanojs_ir::script::Input;
use nanojs_runtime::{Args, JsResult, Vm, Watchpoint};

use crate::evaluate::read_input;
use crate::interpreter::{self, Bytecode, Purpose, Runnable};
use crate::profile::type_of;
use crate::program::{Body, Program, ScriptFunction};
use crate::world::World;

pub struct PartialFunction {
    function: Rc<ScriptFunction>,
    pub compiled: OnceCell<Rc<PartlyCompiled>>,
}

pub struct PartlyCompiled {
    pub version: Version,
    /// From `place-checkpoints` on: what its deoptimizations resume.
    inlined: Option<Version>,
    /// What `version` takes for granted of its inputs.
    signature: Option<Signature>,
}

pub struct Version {
    pub bytecode: Bytecode,
    /// That of its compilation, which its guards test.
    pub watchpoint: Watchpoint,
}

impl Body for PartialFunction {
    fn new(function: Rc<ScriptFunction>) -> Self {
        PartialFunction { function, compiled: OnceCell::new() }
    }

    fn function(&self) -> &Rc<ScriptFunction> {
        &self.function
    }
}

impl PartialFunction {
    pub fn compile(&self, vm: &mut Vm, program: &Program) -> JsResult<Rc<PartlyCompiled>> {
        if let Some(compiled) = self.compiled.get() {
            return Ok(compiled.clone());
        }
        let compilation =
            Compilation { program, function: &self.function, watchpoint: Watchpoint::new() };
        let compiled = Rc::new(compilation.run(vm)?);
        // It has no code to enter, but its callers may be specialized to its signature.
        self.function.native_version.set_signature(compiled.signature.clone());
        Ok(self.compiled.get_or_init(|| compiled).clone())
    }
}

struct Compilation<'a> {
    program: &'a Program,
    function: &'a ScriptFunction,
    watchpoint: Watchpoint,
}

impl Compilation<'_> {
    fn run(&self, vm: &mut Vm) -> JsResult<PartlyCompiled> {
        let Compilation { program, function, watchpoint } = self;
        let partial = World::with(vm, program, function.pool(), watchpoint, |world| {
            program.compiler.partial(function.in_table(), &world)
        });
        let calls = Purpose::Calls;
        let (version, inlined, signature) = match partial {
            Ok(Partial::Flat(flat)) => (self.version(vm, &flat, calls), None, None),
            Ok(Partial::Basic(basic)) => (self.version(vm, &basic, calls), None, None),
            Ok(Partial::Specialized(it, inlined)) => {
                (self.version(vm, &it, calls), Some(inlined), it.header.native)
            }
            Ok(Partial::Boxed(it, inlined)) => {
                (self.version(vm, &it, calls), Some(inlined), it.header.native)
            }
            Err(refusal) => {
                program.watchdog.refuse(vm, refusal, function.source());
                return vm.throw_stack_overflow();
            }
        };
        let resumable = |it: Function<Inlined>| self.version(vm, &it, Purpose::Resuming);
        Ok(PartlyCompiled { version, inlined: inlined.map(resumable), signature })
    }

    fn version<L: Runnable>(&self, vm: &mut Vm, graph: &Function<L>, purpose: Purpose) -> Version {
        let bytecode =
            interpreter::generate(vm, self.program, self.function.pool(), graph, purpose);
        Version { bytecode, watchpoint: self.watchpoint.clone() }
    }
}

impl PartlyCompiled {
    /// The check that the boxed version makes before it calls the native one.
    pub fn accepts(&self, vm: &mut Vm, args: &Args) -> bool {
        let fits = |&(input, held): &(Input, Representation)| {
            held == Representation::Item
                || type_of(read_input(vm, args, input)).is(held.value_type())
        };
        self.signature.iter().flat_map(|signature| signature.parameters.iter()).all(fits)
    }

    pub fn inlined(&self) -> &Version {
        self.inlined.as_ref().expect("a function with guards has something to resume")
    }
}

impl AsRef<Bytecode> for Version {
    fn as_ref(&self) -> &Bytecode {
        &self.bytecode
    }
}
