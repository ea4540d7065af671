//! The passes that see one function at a time, joined up. The back end runs them as functions get hot.
//! Each is a plain function pointer, so a lab or a test can swap one.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::{Duration, Instant};

use nanojs_ir::graph::fast::{Boxed, Specialized};
use nanojs_ir::graph::world::{Survey, World};
use nanojs_ir::graph::{
    BlockId, Compiler, Flat, Function, Inlined, Looped, Optimized, Plain, Signed, Site, Start,
    Typed, Value, machine,
};
use nanojs_ir::script::Script;
use nanojs_ir::tree::ClosedFunction;
use nanojs_ir::{Dump, Remarks};

use crate::Pass;

/// Is shown each pass's result, and how long the pass took.
pub type Observer = dyn Fn(Pass, &dyn Dump, Duration);

// ANCHOR: pipeline
#[derive(Clone)]
pub struct FunctionPipeline {
    pub flatten: fn(&ClosedFunction, &Script) -> Function<Flat>,
    pub generators: fn(&Function<Flat>) -> Function<Plain>,
    pub infer: fn(Function<Plain>, &dyn World, &mut Remarks) -> Function<Typed>,
    pub eligibility: fn(Function<Typed>, &dyn World, &mut Remarks) -> Function<Signed>,
    pub tco: fn(Function<Signed>, &dyn World, &mut Remarks) -> Function<Looped>,
    pub inline: fn(Function<Looped>, &dyn World, &mut Remarks) -> Function<Inlined>,
    pub specialize: fn(&Function<Inlined>, &dyn World) -> Function<Specialized>,
    pub boxing: fn(&Function<Specialized>) -> Function<Boxed>,
    pub dedupe: fn(Function<Boxed>) -> Function<Boxed>,
    pub simplify: fn(Function<Boxed>) -> Function<Boxed>,
    pub hoist: fn(Function<Boxed>, &dyn World) -> Function<Boxed>,
    pub sweep: fn(Function<Boxed>) -> Function<Boxed>,
    pub lower: fn(&Function<Boxed>) -> machine::Versions,
    /// Optional passes that are to change nothing.
    pub disabled: Vec<Pass>,
    pub observer: Option<Rc<Observer>>,
    pub remarks: Rc<RefCell<Remarks>>,
}
// ANCHOR_END: pipeline

impl Default for FunctionPipeline {
    fn default() -> Self {
        FunctionPipeline {
            flatten: crate::flatten::run,
            generators: crate::generators::run,
            infer: crate::infer::run,
            eligibility: crate::eligibility::run,
            tco: crate::tco::run,
            inline: crate::inline::run,
            specialize: crate::specialize::run,
            boxing: crate::boxing::run,
            dedupe: crate::dedupe::run,
            simplify: crate::simplify::run,
            hoist: crate::hoist::run,
            sweep: crate::sweep::run,
            lower: crate::lower::run,
            disabled: Vec::new(),
            observer: None,
            remarks: Rc::default(),
        }
    }
}

impl Compiler for FunctionPipeline {
    fn plain(&self, function: &ClosedFunction, script: &Script) -> Function<Plain> {
        let flat = self.run(Pass::Flatten, || (self.flatten)(function, script));
        self.run(Pass::Generators, || (self.generators)(&flat))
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

    // ANCHOR: optimize
    fn optimize(&self, function: Function<Plain>, start: Start, world: &dyn World) -> Optimized {
        let remarks = &mut *self.remarks.borrow_mut();
        // A variant that starts at a loop has neither the function's callers nor its start to jump to.
        let is_whole = start == Start::Function;
        let typed = self.run(Pass::Infer, || (self.infer)(function, world, remarks));
        let signed =
            self.optional(Pass::Eligibility, is_whole, typed, crate::eligibility::skip, |it| {
                (self.eligibility)(it, world, remarks)
            });
        let looped = self.optional(Pass::Tco, is_whole, signed, Function::relabel, |it| {
            (self.tco)(it, world, remarks)
        });
        let inlined = self.optional(Pass::Inline, true, looped, Function::relabel, |it| {
            (self.inline)(it, world, remarks)
        });
        let specialized = self.run(Pass::Specialize, || (self.specialize)(&inlined, world));
        let boxed = self.run(Pass::Box, || (self.boxing)(&specialized));
        let boxed = self.optional(Pass::Dedupe, true, boxed, |it| it, self.dedupe);
        let boxed = self.optional(Pass::Simplify, true, boxed, |it| it, self.simplify);
        let boxed = self.optional(Pass::Hoist, true, boxed, |it| it, |it| (self.hoist)(it, world));
        let boxed = self.optional(Pass::Sweep, true, boxed, |it| it, self.sweep);
        let low = self.run(Pass::Lower, || (self.lower)(&boxed));
        Optimized { inlined, signature: boxed.header.native, low }
    }
    // ANCHOR_END: optimize
}

impl FunctionPipeline {
    fn optional<In, Out: Dump>(
        &self,
        pass: Pass,
        applies: bool,
        input: In,
        skip: fn(In) -> Out,
        work: impl FnOnce(In) -> Out,
    ) -> Out {
        self.run(pass, || {
            if applies && !self.disabled.contains(&pass) { work(input) } else { skip(input) }
        })
    }

    fn run<Out: Dump>(&self, pass: Pass, work: impl FnOnce() -> Out) -> Out {
        let Some(observer) = &self.observer else { return work() };
        let start = Instant::now();
        let output = work();
        observer(pass, &output, start.elapsed());
        output
    }
}
