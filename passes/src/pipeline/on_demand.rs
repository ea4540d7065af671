//! The passes that see one function at a time, as the back end calls on them: the first few at a function's
//! first call, and the rest when it gets hot. Each stretch of the table is named by the IR that it ends in.

use std::convert::Infallible;
use std::rc::Rc;
use std::time::Duration;

use nanojs_ir::Remarks;
use nanojs_ir::assembly::{Allocated, Emitted, Generated, Live, Routines, Selected, Sequenced};
use nanojs_ir::graph::fast::{Boxed, Specialized, Sunk};
use nanojs_ir::graph::machine::LowVersions;
use nanojs_ir::graph::world::{CallGraphFacts, World};
use nanojs_ir::graph::{
    BlockId, Bypass, Compiler, Flat, Function, Inlined, Optimized, Partial, Plain, Refusal, Site,
    Start, Value,
};
use nanojs_ir::script::Script;
use nanojs_ir::tree::{ClosedTable, OneFunction};

use crate::{Pass, Passes, Pipeline, Stage, Step};

impl Compiler for Pipeline {
    fn plain(&self, function: OneFunction) -> Function<Plain> {
        let (last, remarks) = (Pass::last_to_give::<Function<Plain>>(), &mut Remarks::default());
        if let Some(typed) =
            self.stored.get(function.function().name.id).filter(|it| it.pass > last)
        {
            let Partial::Basic(plain) = unguarded(typed) else {
                unreachable!("no guard can be stored")
            };
            return plain;
        }
        let Ok(plain) = self.run(self.first(function), last, None, remarks, |stage, time| {
            self.show(stage, time);
            Ok::<_, Infallible>(())
        });
        plain.into_ir()
    }

    fn call_graph(&self, script: &Script, functions: &[Rc<Function<Plain>>]) -> CallGraphFacts {
        crate::analysis::call_graph::facts(script, functions)
    }

    fn osr_entry(
        &self,
        function: &Function<Plain>,
        header: BlockId,
        arguments: &[(Value, Site)],
    ) -> Function<Plain> {
        crate::support::osr_entry::at_loop(function, header, arguments)
    }

    fn optimize(
        &self,
        function: Function<Plain>,
        start: Start,
        world: &dyn World,
    ) -> Result<Optimized, Refusal> {
        let pipeline = self.starting_at(start);
        let inlined = pipeline.checked(self.entering(function, start), resumed_pass(), world)?;
        let low = pipeline.checked(inlined.clone(), Pass::Lower, world)?;
        Ok(Optimized { inlined: inlined.into_ir(), low: low.into_ir() })
    }

    fn generate(&self, low: LowVersions) -> Result<Generated, Refusal> {
        let low = Stage::new(Pass::Lower, low).at(Step::end_of(Pass::Lower));
        Ok(match self.checked_in(None, low, self.last.clamp(Pass::Select, Pass::Emit))? {
            it if it.is::<Routines<Selected>>() => Generated::Selected(it.into_ir()),
            it if it.is::<Routines<Live>>() => {
                Generated::Selected(it.into_ir::<Routines<Live>>().map(|it| Selected(it.0)))
            }
            it if it.is::<Routines<Allocated>>() => Generated::Allocated(it.into_ir()),
            it if it.is::<Routines<Sequenced>>() => Generated::Sequenced(it.into_ir()),
            it => Generated::Emitted(it.into_ir()),
        })
    }

    fn generate_matcher(&self, low: LowVersions) -> Emitted {
        let (registers, verifies) = (self.registers, self.verifies);
        let low = Stage::new(Pass::Lower, low).at(Step::end_of(Pass::Lower));
        let own = Pipeline { registers, verifies, ..Pipeline::default() };
        let checked = if verifies { verify(&low) } else { Ok(()) };
        match checked.and_then(|()| own.checked_in(None, low, Pass::Emit)) {
            Ok(emitted) => emitted.into_ir(),
            Err(Refusal(pass, fault)) => unreachable!("`{pass}` broke its IR {fault}"),
        }
    }

    fn dry_run(&self, function: Function<Plain>, start: Start, world: &dyn World) {
        // The observer has seen whatever a verifier refuses.
        self.starting_at(start).checked(self.entering(function, start), self.last, world).ok();
    }

    fn partial(&self, function: OneFunction, world: &dyn World) -> Result<Partial, Refusal> {
        let last = self.last.runs_with();
        let resumed = self.checked(self.first(function), last.min(resumed_pass()), world)?;
        if last <= resumed_pass() {
            return Ok(unguarded(resumed));
        }
        let guarded = self.checked(resumed.clone(), last, world)?;
        Ok(match guarded {
            it if it.is::<Function<Specialized>>() => {
                Partial::Specialized(it.into_ir(), resumed.into_ir())
            }
            it if it.is::<Function<Boxed>>() => {
                Partial::Boxed(it.into_ir::<Function<Boxed>>().into(), resumed.into_ir())
            }
            it => Partial::Boxed(it.into_ir::<Function<Sunk>>(), resumed.into_ir()),
        })
    }

    fn has_filters(&self) -> bool {
        !self.filters.is_empty()
    }

    fn filtered(
        &self,
        function: Rc<Function<Plain>>,
        bypass: Bypass,
        world: &dyn World,
    ) -> Rc<Function<Plain>> {
        // From `inline` on, a filter finds a callee's code in its caller.
        let bypassed = Pass::Infer..=match bypass {
            Bypass::Inlining => Pass::ResolveCallees,
            Bypass::Interpreting => resumed_pass(),
        };
        let mut passes = self.filters.iter().map(|filter| filter.step.pass);
        let Some(last) = passes.rfind(|pass| bypassed.contains(pass)) else { return function };
        let mut pipeline = Pipeline { observer: None, remarks: Rc::default(), ..self.clone() };
        pipeline.disabled.extend([Pass::Tco, Pass::ResolveCallees]);
        match pipeline
            .checked(plain((*function).clone()), last.min(self.last), world)
            .map(unguarded)
        {
            Ok(Partial::Basic(filtered)) => Rc::new(filtered),
            _ => function,
        }
    }

    fn refusal(&self) -> Option<Refusal> {
        self.failed_filter().map(|(filter, fault)| Refusal(filter.step.pass.name(), fault.clone()))
    }
}

impl Pipeline {
    /// Verifies the passes that the interpreter needs on a whole script, before it runs. Later there would be
    /// nothing to fall back on.
    pub fn verify_plain(&self, table: &Rc<ClosedTable>) -> Result<(), Refusal> {
        let last = self.last.min(Pass::last_to_give::<Function<Plain>>());
        // What a filter gives is verified when it is asked, and it is not to be asked twice.
        let (own, remarks) = (self.with_filters(|_| false), &mut Remarks::default());
        OneFunction::each_of(table).try_for_each(|function| {
            let first =
                self.stored.get(function.function().name.id).unwrap_or_else(|| closed(function));
            own.run(first, last, None, remarks, |stage, _| verify(stage)).map(drop)
        })
    }

    /// The function's tree, or else the stage that a file has it in.
    fn first(&self, function: OneFunction) -> Stage {
        let stored = self.stored.get(function.function().name.id);
        stored.inspect(|it| self.show(it, Duration::ZERO)).unwrap_or_else(|| closed(function))
    }

    /// What a compilation starts from: the interpreter's graph, unless a file has the function with its types.
    fn entering(&self, function: Function<Plain>, start: Start) -> Stage {
        let stored =
            (start == Start::Function).then(|| self.stored.for_compilation(function.name.id));
        let typed = stored.flatten().filter(|it| it.pass > Pass::last_to_give::<Function<Plain>>());
        typed.inspect(|it| self.show(it, Duration::ZERO)).unwrap_or_else(|| plain(function))
    }

    /// An OSR entry has neither the function's callers nor its start to jump to. It is made of a graph that was
    /// interpreted, which the filters up to there have had already.
    fn starting_at(&self, start: Start) -> Pipeline {
        let mut pipeline = self.clone();
        if start == Start::Loop {
            pipeline.disabled.extend([Pass::Eligibility, Pass::Tco]);
            pipeline.mute_filters(Pass::Infer..=resumed_pass());
        }
        pipeline
    }

    fn checked(&self, stage: Stage, last: Pass, world: &dyn World) -> Result<Stage, Refusal> {
        self.checked_in(Some(world), stage, last)
    }

    fn checked_in(
        &self,
        world: Option<&dyn World>,
        stage: Stage,
        last: Pass,
    ) -> Result<Stage, Refusal> {
        self.run(stage, last, world, &mut self.remarks.borrow_mut(), |stage, time| {
            self.refusal().map_or(Ok(()), Err)?;
            self.show(stage, time);
            if self.verifies { verify(stage) } else { Ok(()) }
        })
    }

    fn show(&self, stage: &Stage, time: Duration) {
        if let Some(observe) = self
            .observer
            .as_ref()
            .filter(|_| stage.pass <= self.last && self.failed_filter().is_none())
        {
            observe(stage, time);
        }
    }
}

/// A deoptimization resumes the output of this pass.
fn resumed_pass() -> Pass {
    Pass::last_to_give::<Function<Inlined>>()
}

fn closed(function: OneFunction) -> Stage {
    let pass = Pass::last_to_give::<ClosedTable>();
    Stage::new(pass, function).at(Step::end_of(pass))
}

fn plain(function: Function<Plain>) -> Stage {
    let pass = Pass::last_to_give::<Function<Plain>>();
    Stage::new(pass, function).at(Step::end_of(pass))
}

/// Before there are guards, types do not affect a run.
fn unguarded(stage: Stage) -> Partial {
    match stage {
        it if it.is::<Function<Flat>>() => Partial::Flat(it.into_ir()),
        it if it.is::<Function<Plain>>() => Partial::Basic(it.into_ir()),
        it if it.is::<Function<Inlined>>() => {
            Partial::Basic(it.into_ir::<Function<Inlined>>().into_resumable())
        }
        // The passes up to there can all be switched off.
        it => unguarded(Passes::skip(it.pass.up_to(resumed_pass())[0], it)),
    }
}

fn verify(stage: &Stage) -> Result<(), Refusal> {
    stage.ir().verify().map_err(|fault| Refusal(stage.pass.name(), fault))
}
