//! From source text through the whole-script passes.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::{Duration, Instant};

use nanojs_grammar::Goal;
use nanojs_ir::script::Source;
use nanojs_ir::{Dump, Remarks};
use nanojs_passes::resolve::Surroundings;
use nanojs_passes::{FunctionPipeline, Pass, Pipeline, Stage};

use super::{Failure, Settings};

/// A source text, and how to read it.
#[derive(Clone)]
pub struct Unit {
    pub source: Rc<Source>,
    pub goal: Goal,
    pub surroundings: Surroundings,
    /// `process.argv` for a session that is started to run it.
    pub argv: Vec<String>,
}

impl Unit {
    pub fn new(source: Rc<Source>, goal: Goal) -> Unit {
        Unit { source, goal, surroundings: Surroundings::default(), argv: Vec::new() }
    }

    pub fn script(name: &str, text: &str) -> Unit {
        Unit::new(Source::new(name, text), Goal::Script)
    }

    /// A program that the user names: a script, unless it is said to be a module or ends in `.mjs`.
    pub fn program(source: Rc<Source>, is_module: bool) -> Unit {
        let is_module = is_module || source.name.ends_with(".mjs");
        Unit::new(source, if is_module { Goal::Module } else { Goal::Script })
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
    pub function_pipeline: FunctionPipeline,
    pub settings: Settings,
    /// There once [`Compiler::measure`] has been called.
    pub times: Option<PassTimes>,
}

impl Compiler {
    pub fn new(settings: Settings) -> Compiler {
        let pipeline = Pipeline { closures: settings.closures, ..Pipeline::default() };
        let function_pipeline = FunctionPipeline {
            disabled: settings.disable.clone(),
            verifies: settings.verify,
            ..FunctionPipeline::default()
        };
        Compiler { pipeline, function_pipeline, settings, times: None }
    }

    /// Has the passes timed, and the allocations of this compiler's sessions counted.
    pub fn measure(&mut self) -> PassTimes {
        let times = self.times.insert(PassTimes::default()).clone();
        let (earlier, total) = (self.function_pipeline.observer.take(), times.clone());
        self.function_pipeline.observer = Some(Rc::new(move |pass, ir: &dyn Dump, time| {
            *total.borrow_mut().entry(pass).or_default() += time;
            earlier.iter().for_each(|observe| observe(pass, ir, time));
        }));
        times
    }

    pub fn prepare(&self, unit: Unit) -> Result<Prepared, Failure> {
        let (name, is_module) = (unit.source.name.clone(), unit.is_module());
        let last = self.settings.run_after.unwrap_or(Pass::LayoutEnv);
        if last == Pass::Lower && !nanojs_backend::HAS_JIT {
            let reason = "this nanojs has no JIT, so it cannot run the output of `lower`";
            return Err(Failure::Stopped(reason.into()));
        }
        let stage = self.compile(unit, last, &mut Remarks::default(), |_, _| {})?;
        self.verify_before_running(&stage)?;
        Ok(Prepared { name, is_module, stage })
    }

    pub(super) fn verify_before_running(&self, stage: &Stage) -> Result<(), Failure> {
        match (stage, self.passes_to_run()) {
            (Stage::Closed(table), Some(passes)) if passes.verifies => passes
                .verify_plain(table)
                .map_err(|refusal| Failure::refused(refusal, table.script.source.clone())),
            _ => Ok(()),
        }
    }

    /// The function passes as a run is to use them; `None` if it stops before them.
    pub(super) fn passes_to_run(&self) -> Option<FunctionPipeline> {
        let (last, verifies) =
            (self.settings.run_after.unwrap_or(Pass::Lower), self.settings.verify);
        (!last.is_whole_script()).then(|| FunctionPipeline {
            last,
            verifies,
            ..self.function_pipeline.clone()
        })
    }

    /// Runs the whole-script passes up to `last`. `observe` sees each result before its verifier does.
    pub fn compile(
        &self,
        unit: Unit,
        last: Pass,
        remarks: &mut Remarks,
        mut observe: impl FnMut(Pass, &dyn Dump),
    ) -> Result<Stage, Failure> {
        let Unit { source, goal, surroundings, .. } = unit;
        let mut started = Instant::now();
        let program = nanojs_grammar::parse(&source.text, goal)
            .map_err(|error| Failure::Syntax(error.into(), source.clone()))?;
        let parsed = Stage::Parsed(program, source.clone(), surroundings);
        self.pipeline.run(parsed, last, remarks, |pass, ir| {
            if let Some(times) = &self.times {
                *times.borrow_mut().entry(pass).or_default() += started.elapsed();
            }
            observe(pass, ir);
            let verdict = if self.settings.verify { ir.verify() } else { Ok(()) };
            started = Instant::now();
            verdict.map_err(|fault| Failure::Faulty(pass, fault.into(), source.clone()))
        })
    }
}
