//! From source text through the whole-script passes.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::{Duration, Instant};

use nanojs_backend::{HAS_CRANELIFT, Work};
use nanojs_grammar::Goal;
use nanojs_ir::Remarks;
use nanojs_ir::assembly::Target;
use nanojs_ir::ast;
use nanojs_ir::script::Source;
use nanojs_ir::tree::ClosedTable;
use nanojs_passes::{Pass, Pipeline, Stage, Step, Surroundings};

use super::{Engine, Failure, Invocation, Settings, filter};

/// A source text, and how to read it.
#[derive(Clone)]
pub struct Unit {
    pub source: Rc<Source>,
    pub goal: Goal,
    pub surroundings: Surroundings,
    /// For a session that is started to run it.
    pub invocation: Invocation,
    /// For a file that is only looked at: the program that loads it.
    pub loaded_by: Option<Rc<Unit>>,
    /// For a `.nir` file, the pass whose output it is.
    pub stored_after: Option<Pass>,
}

impl Unit {
    pub fn new(source: Rc<Source>, goal: Goal) -> Unit {
        Unit {
            source,
            goal,
            surroundings: Surroundings::default(),
            invocation: Invocation::default(),
            loaded_by: None,
            stored_after: None,
        }
    }

    pub fn script(name: &str, text: &str) -> Unit {
        Unit::new(Source::new(name, text), Goal::Script)
    }

    /// A program that the user names: a script, unless it is said to be a module or ends in `.mjs`.
    pub fn program(source: Rc<Source>, is_module: bool) -> Unit {
        let is_module = is_module || source.name.ends_with(".mjs");
        Unit::new(source, if is_module { Goal::Module } else { Goal::Script })
    }

    /// What to run, so that this runs.
    pub fn entry(&self) -> &Unit {
        self.loaded_by.as_deref().unwrap_or(self)
    }

    pub(super) fn is_module(&self) -> bool {
        matches!(self.goal, Goal::Module)
    }
}

/// A unit that is compiled as far as is needed before it can run.
#[derive(Clone)]
pub struct Prepared {
    pub(super) name: String,
    pub(super) is_module: bool,
    pub(super) stage: Stage,
}

/// The time that each pass has taken in all.
pub type PassTimes = Rc<RefCell<BTreeMap<Pass, Duration>>>;

/// The passes, and how they are to be run.
#[derive(Clone)]
pub struct Compiler {
    pub pipeline: Pipeline,
    pub settings: Settings,
    /// There once [`Compiler::measure`] has been called.
    pub times: Option<PassTimes>,
    /// Likewise. Only the interpreters of `--run-after` count in it.
    pub work: Option<Rc<Work>>,
}

impl Compiler {
    pub fn new(mut settings: Settings) -> Compiler {
        // Only a function that is compiled would meet such a filter, so every function is.
        let late = settings.filter_flags().map(|it| it.pass).filter(|&it| it >= Pass::Infer).max();
        match late.filter(|_| settings.run_after.is_none()) {
            Some(_) if settings.engine != Engine::Interp => settings.engine = Engine::Jit,
            Some(last) => settings.run_after = Some(last),
            None => {}
        }
        let pipeline = Pipeline {
            closures: settings.closures,
            target: settings.target,
            registers: settings.registers.unwrap_or(usize::MAX),
            disabled: settings.disabled_passes(),
            filters: filter::filters(&settings),
            verifies: settings.verify,
            ..Pipeline::default()
        };
        Compiler { pipeline, settings, times: None, work: None }
    }

    /// The stages that the tools can show, in order.
    pub fn steps(&self) -> Vec<Step> {
        self.pipeline.steps().filter(|step| self.can_show(step.pass).is_ok()).collect()
    }

    /// Our own passes can be shown everywhere, and Cranelift's only for this host.
    pub fn can_show(&self, pass: Pass) -> Result<(), String> {
        match pass {
            Pass::Clif | Pass::Asm if !HAS_CRANELIFT => {
                Err("this nanojs has no Cranelift, so its last stage is `emit`".into())
            }
            Pass::Asm if self.settings.target != Target::HOST => Err(format!(
                "Cranelift is built for {} alone; `emit` shows our own machine code for {}",
                Target::HOST,
                self.settings.target
            )),
            _ => Ok(()),
        }
    }

    /// Whether the output of `emit` can run here. That of every earlier pass can be evaluated.
    pub fn can_run_bytes(&self) -> bool {
        self.settings.target == Target::HOST
    }

    /// Has the passes timed, and the allocations and the work of this compiler's sessions counted.
    pub fn measure(&mut self) -> PassTimes {
        self.work = Some(Rc::default());
        let times = self.times.insert(PassTimes::default()).clone();
        let (earlier, total) = (self.pipeline.observer.take(), times.clone());
        self.pipeline.observer = Some(Rc::new(move |stage: &Stage, time| {
            *total.borrow_mut().entry(stage.pass).or_default() += time;
            earlier.iter().for_each(|observe| observe(stage, time));
        }));
        times
    }

    pub fn prepare(&self, unit: Unit) -> Result<Prepared, Failure> {
        self.prepare_parsed(unit, None)
    }

    /// `parsed` is its syntax tree, if the caller has that already.
    pub(super) fn prepare_parsed(
        &self,
        unit: Unit,
        parsed: Option<ast::Program>,
    ) -> Result<Prepared, Failure> {
        let (name, is_module) = (unit.source.name.clone(), unit.is_module());
        let last = self.settings.run_after.map_or(Pass::LayoutEnv, Pass::runs_with);
        if last == Pass::Emit && !self.can_run_bytes() {
            return Err(Failure::Stopped(format!(
                "this host cannot run machine code for {}; --run-after=resolve-moves evaluates it",
                self.settings.target
            )));
        }
        let stage = self.compile_parsed(unit, parsed, last, &mut Remarks::default(), |_| {})?;
        self.verify_before_running(&stage)?;
        Ok(Prepared { name, is_module, stage })
    }

    pub(super) fn verify_before_running(&self, stage: &Stage) -> Result<(), Failure> {
        let Some(passes) = self.passes_to_run().filter(|_| self.settings.verify) else {
            return Ok(());
        };
        let table: Rc<ClosedTable> = stage.clone().into_shared();
        let refused = |refusal| Failure::refused(refusal, table.script.source.clone());
        passes.verify_plain(&table).map_err(refused)
    }

    /// The function passes as a run is to use them; `None` if it stops before them.
    pub(super) fn passes_to_run(&self) -> Option<Pipeline> {
        let (last, target) = match self.settings.run_after.map(Pass::runs_with) {
            // Nothing runs the low IR as it is.
            Some(Pass::Lower) | None => (Pass::Emit, Target::HOST),
            Some(last) => (last, self.pipeline.target),
        };
        // Our passes may never have met the like of what a filter gives them.
        let verifies = self.settings.verify || !self.pipeline.filters.is_empty();
        (!last.is_whole_script()).then(|| Pipeline {
            last,
            target,
            verifies,
            ..self.pipeline.clone()
        })
    }

    /// The passes go on past a filter that fails, so whoever has run them asks this.
    pub(super) fn check_filters(&self) -> Result<(), Failure> {
        let Some((filter, fault)) = self.pipeline.failed_filter() else { return Ok(()) };
        Err(Failure::Filter(filter.to_string(), fault.clone().into()))
    }

    /// Runs the whole-script passes up to `last`. `observe` sees each result before its verifier does.
    /// A `.nir` file is past them all.
    pub fn compile(
        &self,
        unit: Unit,
        last: Pass,
        remarks: &mut Remarks,
        observe: impl FnMut(&Stage),
    ) -> Result<Stage, Failure> {
        self.compile_parsed(unit, None, last, remarks, observe)
    }

    fn compile_parsed(
        &self,
        unit: Unit,
        parsed: Option<ast::Program>,
        last: Pass,
        remarks: &mut Remarks,
        mut observe: impl FnMut(&Stage),
    ) -> Result<Stage, Failure> {
        if let Some(pass) = unit.stored_after {
            return self.read_nir(&unit, pass);
        }
        let Unit { source, goal, mut surroundings, .. } = unit;
        let started = Instant::now();
        let program = parsed
            .map_or_else(|| nanojs_grammar::parse(&source.text, goal), Ok)
            .map_err(|error| Failure::Syntax(error.into(), source.clone()))?;
        // What one entry of a REPL declares, the next must see.
        if program.kind == ast::ProgramKind::Script && !surroundings.wants_value {
            surroundings.local_names = nanojs_host::modules::names_to_keep_local(&program);
        }
        let parsed = Stage::parsed(program, source.clone(), surroundings);
        let mut check = |stage: &Stage, time: Duration| {
            if let Some(times) = &self.times {
                *times.borrow_mut().entry(stage.pass).or_default() += time;
            }
            self.check_filters()?;
            observe(stage);
            let verdict = if self.settings.verify { stage.ir().verify() } else { Ok(()) };
            verdict.map_err(|fault| Failure::Faulty(stage.pass, fault.into(), source.clone()))
        };
        check(&parsed, started.elapsed())?;
        let last = last.min(Pass::last_to_give::<ClosedTable>());
        self.pipeline.run(parsed, last, None, remarks, check)
    }
}
