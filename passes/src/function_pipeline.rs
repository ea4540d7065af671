//! The passes that see one function at a time, joined up. The back end runs them as functions get hot.
//! Each is a plain function pointer, so a lab or a test can swap one.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::{Duration, Instant};

use nanojs_ir::graph::fast::{Boxed, Specialized};
use nanojs_ir::graph::world::{Survey, World};
use nanojs_ir::graph::{
    BlockId, Compiler, Flat, Function, Inlined, Looped, Optimized, Partial, Plain, Refusal, Signed,
    Site, Start, Typed, Value, machine,
};
use nanojs_ir::script::Script;
use nanojs_ir::tree::{ClosedFunction, ClosedTable};
use nanojs_ir::{Dump, Remarks};

use crate::Pass;

/// Is shown each pass's result, and how long the pass took.
pub type Observer = dyn Fn(Pass, &dyn Dump, Duration);

#[derive(Clone)]
pub struct FunctionPipeline {
    pub flatten: fn(&ClosedFunction, &Script) -> Function<Flat>,
    pub generators: fn(&Function<Flat>) -> Function<Plain>,
    pub unfold: fn(Function<Plain>) -> Function<Plain>,
    pub infer: fn(Function<Plain>, &dyn World, &mut Remarks) -> Function<Typed>,
    pub eligibility: fn(Function<Typed>, &dyn World, &mut Remarks) -> Function<Signed>,
    pub tco: fn(Function<Signed>, &dyn World, &mut Remarks) -> Function<Looped>,
    pub inline: fn(Function<Looped>, &dyn World, &mut Remarks) -> Function<Inlined>,
    pub specialize: fn(&Function<Inlined>, &dyn World) -> Function<Specialized>,
    pub boxing: fn(&Function<Specialized>) -> Function<Boxed>,
    pub dedupe: fn(Function<Boxed>) -> Function<Boxed>,
    pub sink: fn(Function<Boxed>) -> Function<Boxed>,
    pub simplify: fn(Function<Boxed>) -> Function<Boxed>,
    pub hoist: fn(Function<Boxed>, &dyn World) -> Function<Boxed>,
    pub carry: fn(Function<Boxed>, &dyn World) -> Function<Boxed>,
    pub sweep: fn(Function<Boxed>) -> Function<Boxed>,
    pub lower: fn(&Function<Boxed>) -> machine::Versions,
    /// Optional passes that are to change nothing.
    pub disabled: Vec<Pass>,
    /// The passes after this one do not run. [`Compiler::optimize`] cannot do without them.
    pub last: Pass,
    /// Whether a verifier checks each result from `infer` on. See also [`FunctionPipeline::verify_plain`].
    pub verifies: bool,
    pub observer: Option<Rc<Observer>>,
    pub remarks: Rc<RefCell<Remarks>>,
}

impl Default for FunctionPipeline {
    fn default() -> Self {
        FunctionPipeline {
            flatten: crate::flatten::run,
            generators: crate::generators::run,
            unfold: crate::unfold::run,
            infer: crate::infer::run,
            eligibility: crate::eligibility::run,
            tco: crate::tco::run,
            inline: crate::inline::run,
            specialize: crate::specialize::run,
            boxing: crate::boxing::run,
            dedupe: crate::dedupe::run,
            sink: crate::sink::run,
            simplify: crate::simplify::run,
            hoist: crate::hoist::run,
            carry: crate::carry::run,
            sweep: crate::sweep::run,
            lower: crate::lower::run,
            disabled: Vec::new(),
            last: Pass::Lower,
            verifies: false,
            observer: None,
            remarks: Rc::default(),
        }
    }
}

impl Compiler for FunctionPipeline {
    fn plain(&self, function: &ClosedFunction, script: &Script) -> Function<Plain> {
        let flat = self.run(Pass::Flatten, || (self.flatten)(function, script));
        let plain = self.run(Pass::Generators, || (self.generators)(&flat));
        if self.last < Pass::Unfold {
            plain
        } else {
            self.run(Pass::Unfold, || self.unfolded(plain))
        }
    }

    fn survey(&self, script: &Script, functions: &[Rc<Function<Plain>>]) -> Survey {
        crate::infer::survey(script, functions)
    }

    fn enter_loop(
        &self,
        function: &Function<Plain>,
        header: BlockId,
        arguments: &[(Value, Site)],
    ) -> Function<Plain> {
        crate::enter_loop::run(function, header, arguments)
    }

    fn optimize(
        &self,
        function: Function<Plain>,
        start: Start,
        world: &dyn World,
    ) -> Result<Optimized, Refusal> {
        let inlined = self.up_to_inline(function, start, world)?;
        let specialized = self.checked(Pass::Specialize, || (self.specialize)(&inlined, world))?;
        let boxed = self.up_to_sweep(specialized, world)?;
        let signature = boxed.header.native.clone();
        let low = self.checked(Pass::Lower, move || (self.lower)(&boxed))?;
        Ok(Optimized { inlined, signature, low })
    }

    fn partial(
        &self,
        function: &ClosedFunction,
        script: &Script,
        world: &dyn World,
    ) -> Result<Partial, Refusal> {
        if self.last == Pass::Flatten {
            return Ok(Partial::Flat(self.run(Pass::Flatten, || (self.flatten)(function, script))));
        }
        self.partly_optimize(self.plain(function, script), Start::Function, world)
    }

    fn partly_optimize(
        &self,
        function: Function<Plain>,
        start: Start,
        world: &dyn World,
    ) -> Result<Partial, Refusal> {
        if self.last <= Pass::Unfold {
            return Ok(Partial::Basic(function));
        }
        let inlined = self.up_to_inline(function, start, world)?;
        if self.last <= Pass::Inline {
            return Ok(Partial::Basic(inlined.annotate((), Default::default())));
        }
        let specialized = self.checked(Pass::Specialize, || (self.specialize)(&inlined, world))?;
        if self.last == Pass::Specialize {
            return Ok(Partial::Specialized(specialized, inlined));
        }
        Ok(Partial::Boxed(self.up_to_sweep(specialized, world)?, inlined))
    }
}

impl FunctionPipeline {
    // ANCHOR: optimize
    fn up_to_inline(
        &self,
        function: Function<Plain>,
        start: Start,
        world: &dyn World,
    ) -> Result<Function<Inlined>, Refusal> {
        let remarks = &mut *self.remarks.borrow_mut();
        // A variant that starts at a loop has neither the function's callers nor its start to jump to.
        let is_whole = start == Start::Function;
        let typed = self.checked(Pass::Infer, || (self.infer)(function, world, remarks))?;
        let signed =
            self.optional(Pass::Eligibility, is_whole, typed, crate::eligibility::skip, |it| {
                (self.eligibility)(it, world, remarks)
            })?;
        let looped = self.optional(Pass::Tco, is_whole, signed, Function::relabel, |it| {
            (self.tco)(it, world, remarks)
        })?;
        self.optional(Pass::Inline, true, looped, Function::relabel, |it| {
            (self.inline)(it, world, remarks)
        })
    }

    fn up_to_sweep(
        &self,
        specialized: Function<Specialized>,
        world: &dyn World,
    ) -> Result<Function<Boxed>, Refusal> {
        let boxed = self.checked(Pass::Box, move || (self.boxing)(&specialized))?;
        let boxed = self.optional(Pass::Dedupe, true, boxed, |it| it, self.dedupe)?;
        let boxed = self.optional(Pass::Sink, true, boxed, |it| it, self.sink)?;
        let boxed = self.optional(Pass::Simplify, true, boxed, |it| it, self.simplify)?;
        let boxed =
            self.optional(Pass::Hoist, true, boxed, |it| it, |it| (self.hoist)(it, world))?;
        let boxed =
            self.optional(Pass::Carry, true, boxed, |it| it, |it| (self.carry)(it, world))?;
        self.optional(Pass::Sweep, true, boxed, |it| it, self.sweep)
    }
    // ANCHOR_END: optimize

    /// Verifies the passes from `flatten` to `unfold` on a whole script, before it runs. Later there would be nothing
    /// to fall back on.
    pub fn verify_plain(&self, table: &ClosedTable) -> Result<(), Refusal> {
        for function in &table.functions {
            let flat = (self.flatten)(function, &table.script);
            verify(Pass::Flatten, &flat)?;
            if self.last >= Pass::Generators {
                let plain = (self.generators)(&flat);
                verify(Pass::Generators, &plain)?;
                verify(Pass::Unfold, &self.unfolded(plain))?;
            }
        }
        Ok(())
    }

    fn unfolded(&self, plain: Function<Plain>) -> Function<Plain> {
        let is_off = self.last < Pass::Unfold || self.disabled.contains(&Pass::Unfold);
        if is_off { plain } else { (self.unfold)(plain) }
    }

    /// `skip` changes nothing but the type.
    fn optional<In, Out: Dump>(
        &self,
        pass: Pass,
        applies: bool,
        input: In,
        skip: fn(In) -> Out,
        work: impl FnOnce(In) -> Out,
    ) -> Result<Out, Refusal> {
        if pass > self.last {
            return Ok(skip(input));
        }
        self.checked(pass, || {
            if applies && !self.disabled.contains(&pass) { work(input) } else { skip(input) }
        })
    }

    fn checked<Out: Dump>(&self, pass: Pass, work: impl FnOnce() -> Out) -> Result<Out, Refusal> {
        let output = self.run(pass, work);
        if self.verifies {
            verify(pass, &output)?;
        }
        Ok(output)
    }

    fn run<Out: Dump>(&self, pass: Pass, work: impl FnOnce() -> Out) -> Out {
        let Some(observer) = &self.observer else { return work() };
        let start = Instant::now();
        let output = work();
        observer(pass, &output, start.elapsed());
        output
    }
}

fn verify(pass: Pass, ir: &dyn Dump) -> Result<(), Refusal> {
    ir.verify().map_err(|fault| Refusal(pass.name(), fault))
}
