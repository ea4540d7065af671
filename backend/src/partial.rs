//! `--run-after` for the passes that see one function at a time. At its first call a function goes through
//! the passes as far as the chosen one, and the graph interpreter runs what that gives.

use std::rc::Rc;

use nanojs_ir::graph::fast::FrameState;
use nanojs_ir::graph::{Function, Inlined, Partial, Representation, Signature};
use nanojs_ir::script::{FunctionId, Input};
use nanojs_runtime::{Args, Assumption, Item, JsResult, Vm};

use crate::engine::{Backend, Completion};
use crate::graph::{Packed, Purpose};
use crate::profile::type_of;
use crate::script::ScriptFunction;
use crate::step::read_input;
use crate::world::World;

pub struct PartlyCompiled {
    packed: Packed,
    /// From `specialize` on: what its exits resume.
    inlined: Option<Packed>,
    /// What `packed` takes for granted of its inputs.
    signature: Option<Signature>,
}

/// What is to happen once a frame with fast operations is gone. Its values wait as a pending call's do.
pub enum Sequel {
    Exit(Rc<FrameState>),
    /// A tail call of this function's native version.
    Native(FunctionId),
}

impl Backend {
    #[inline(never)]
    pub(crate) fn start_partial(
        &self,
        vm: &mut Vm,
        function: &ScriptFunction,
        args: &Args,
    ) -> Completion {
        self.count_step(vm);
        let Ok(compiled) = self.partly_compiled(vm, function) else { return Completion::Throw };
        let packed = if compiled.accepts(vm, args) { &compiled.packed } else { compiled.inlined() };
        let completion = packed.call(vm, self, args);
        self.follow(vm, compiled, completion)
    }

    pub(crate) fn call_native(
        &self,
        vm: &mut Vm,
        function: FunctionId,
        inputs: &[Item],
    ) -> JsResult<Item> {
        let (compiled, completion) = self.start_native(vm, function, inputs);
        let completion = self.follow(vm, compiled, completion);
        self.complete(vm, completion)
    }

    pub(crate) fn leave_sequel(
        &self,
        sequel: Sequel,
        values: impl IntoIterator<Item = Item>,
    ) -> Completion {
        self.sequel.set(Some(sequel));
        self.leave_call(values)
    }

    // ANCHOR: follow
    /// Does what each frame leaves to be done, in constant space.
    fn follow(
        &self,
        vm: &mut Vm,
        mut compiled: Rc<PartlyCompiled>,
        mut completion: Completion,
    ) -> Completion {
        while let Some(sequel) = self.sequel.take() {
            let followed = self.with_pending_call(vm, |vm, values| match sequel {
                Sequel::Exit(at) => completion = compiled.inlined().resume(vm, self, &at, values),
                Sequel::Native(callee) => {
                    (compiled, completion) = self.start_native(vm, callee, values)
                }
            });
            if followed.is_err() {
                return Completion::Throw;
            }
        }
        completion
    }
    // ANCHOR_END: follow

    fn start_native(
        &self,
        vm: &mut Vm,
        function: FunctionId,
        inputs: &[Item],
    ) -> (Rc<PartlyCompiled>, Completion) {
        self.count_step(vm);
        let compiled = self.function(function).partly_compiled.get().cloned();
        let compiled = compiled.expect("a function has no signature until it is compiled");
        let completion = compiled.packed.call_with(vm, self, inputs);
        (compiled, completion)
    }

    fn partly_compiled(
        &self,
        vm: &mut Vm,
        function: &ScriptFunction,
    ) -> JsResult<Rc<PartlyCompiled>> {
        if let Some(compiled) = function.partly_compiled.get() {
            return Ok(compiled.clone());
        }
        let compiled = Rc::new(self.compile_partly(vm, function)?);
        // It has no code to enter, but its callers may be specialized to its signature.
        function.tier.set_signature(compiled.signature.clone());
        Ok(function.partly_compiled.get_or_init(|| compiled).clone())
    }

    fn compile_partly(&self, vm: &mut Vm, function: &ScriptFunction) -> JsResult<PartlyCompiled> {
        let assumption = Assumption::new();
        let pool = function.pool();
        let partial = World::with(vm, self, pool, &assumption, |world| {
            self.compiler.partial(function.in_table(), &world)
        });
        let (packed, inlined, signature) = match partial {
            Ok(Partial::Flat(flat)) => (Packed::of(vm, self, pool, &flat), None, None),
            Ok(Partial::Basic(basic)) => (Packed::of(vm, self, pool, &basic), None, None),
            Ok(Partial::Specialized(it, inlined)) => {
                (Packed::of(vm, self, pool, &it), Some(inlined), it.header.native)
            }
            Ok(Partial::Boxed(it, inlined)) => {
                (Packed::of(vm, self, pool, &it), Some(inlined), it.header.native)
            }
            Err(refusal) => {
                self.refuse(vm, function.name().id, refusal);
                return vm.throw_stack_overflow();
            }
        };
        let resumable = |inlined: Function<Inlined>| {
            Packed::new(
                vm,
                self,
                pool,
                Rc::new(inlined.annotate((), Default::default())),
                Purpose::Exits,
            )
        };
        let inlined = inlined.map(resumable);
        Ok(PartlyCompiled { packed: packed.assuming(assumption), inlined, signature })
    }
}

impl PartlyCompiled {
    /// The check that the boxed version makes before it calls the native one.
    fn accepts(&self, vm: &mut Vm, args: &Args) -> bool {
        let fits = |&(input, held): &(Input, Representation)| {
            held == Representation::Item
                || type_of(read_input(vm, args, input)).is(held.value_type())
        };
        self.signature.iter().flat_map(|signature| signature.parameters.iter()).all(fits)
    }

    fn inlined(&self) -> &Packed {
        self.inlined.as_ref().expect("a function with guards has something to resume")
    }
}
