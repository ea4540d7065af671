//! A function that is compiled part of the way, at its first call.

use std::cell::OnceCell;
use std::rc::Rc;

use nanojs_ir::graph::{Function, Partial, Representation, Signature};
use nanojs_ir::script::Input;
use nanojs_runtime::{Args, JsResult, Vm, Watchpoint};

use super::trace::{GuardedGraph, Traced};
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
    pub traced: Option<Traced>,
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
        let guarded = if program.tracing.deoptimizations { Purpose::Tracing } else { calls };
        let (mut version, graphs, signature) = match partial {
            Ok(Partial::Flat(flat)) => (self.version(vm, &flat, calls), None, None),
            Ok(Partial::Basic(basic)) => (self.version(vm, &basic, calls), None, None),
            Ok(Partial::Specialized(it, inlined)) => {
                let (version, signature) =
                    (self.version(vm, &it, guarded), it.header.native.clone());
                (version, Some((GuardedGraph::Specialized(it), inlined)), signature)
            }
            Ok(Partial::Boxed(it, inlined)) => {
                let (version, signature) =
                    (self.version(vm, &it, guarded), it.header.native.clone());
                (version, Some((GuardedGraph::Boxed(it), inlined)), signature)
            }
            Err(refusal) => {
                program.watchdog.refuse(vm, refusal, function.source());
                return vm.throw_stack_overflow();
            }
        };
        let inlined = graphs.as_ref().map(|(_, it)| self.version(vm, it, Purpose::Resuming));
        version.traced = (graphs.filter(|_| program.tracing.deoptimizations))
            .map(|(guarded, inlined)| Traced { guarded, inlined: inlined.into_resumable() });
        Ok(PartlyCompiled { version, inlined, signature })
    }

    fn version<L: Runnable>(&self, vm: &mut Vm, graph: &Function<L>, purpose: Purpose) -> Version {
        let bytecode =
            interpreter::generate(vm, self.program, self.function.pool(), graph, purpose);
        Version { bytecode, watchpoint: self.watchpoint.clone(), traced: None }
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

    /// For a call that it does not accept.
    pub fn trace_rejection(&self, vm: &mut Vm, program: &Program, args: &Args) {
        let Version { bytecode, watchpoint, traced } = &self.version;
        if let (Some(traced), Some(signature)) = (traced, &self.signature) {
            let speculating = traced.speculating(program, &bytecode.pool, watchpoint);
            speculating.report_rejection(vm, signature, args);
        }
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
