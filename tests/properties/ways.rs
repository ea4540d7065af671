//! The ways to run a program, each written as its flags, and what a program does under one.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use clap::{Args, Command, FromArgMatches};
use nanojs::internal::{
    Compiler, Failure, Prepared, Recording, Session, Settings, Unit, runnable_passes,
};
use nanojs_backend::Statistics;
use nanojs_passes::{Closures, Pass};

/// The earliest IR that can run. Every other way must do as it does.
pub const REFERENCE: &str = "--run-after=desugar-control";

/// The way that speculates most. Without `--eager`, a short program never gets hot.
const AUTO: &str = "--engine=auto --eager";

const FUEL: u64 = 2_000;
const MOST_HEAP: usize = 4 << 20;
const MOST_OUTPUT: usize = 10_000;

/// Every engine and every stage, under every closure strategy.
pub fn all(_seed: u64) -> Vec<String> {
    let runners = [vec![AUTO.into()], other_runners()].concat();
    let under = |closures| runners.iter().map(move |runner| with_strategy(runner, closures));
    Closures::ALL.into_iter().flat_map(under).collect()
}

/// [`AUTO`] and one other runner, under one strategy. Successive seeds go through all the pairs.
pub fn share(seed: u64) -> Vec<String> {
    let (turn, strategies, others) = (seed as usize, Closures::ALL.len(), other_runners());
    let every = |period: usize, flags| if turn.is_multiple_of(period) { flags } else { "" };
    // Without `inline`, more calls go from machine code to machine code.
    let auto = [AUTO, every(5, " --disable=inline"), every(15, " --gc-stress")].concat();
    let runners = [&auto, &others[turn / strategies % others.len()]];
    runners.map(|runner| with_strategy(runner, Closures::ALL[turn % strategies])).into()
}

/// Our own back end alone: often with so few registers that it must spill, and now and then for the other target.
pub fn own_back_end(seed: u64) -> Vec<String> {
    let every = |period: u64, flags| if seed.is_multiple_of(period) { flags } else { "" };
    let registers = ["", " --registers=3", "", " --registers=5"][seed as usize % 4];
    let others = [registers, every(5, " --disable=inline"), every(7, " --gc-stress")].concat();
    let runners = [
        "--engine=jit",
        every(3, "--eager"),
        every(11, "--run-after=resolve-moves --target=aarch64"),
    ];
    let runners = runners.into_iter().filter(|it| !it.is_empty());
    runners.map(|runner| format!("{runner} --backend=nano{others}")).collect()
}

fn other_runners() -> Vec<String> {
    let stages = runnable_passes().map(|pass| format!("--run-after={pass}"));
    let engines = ["--engine=interp", "--engine=jit"].map(String::from);
    engines.into_iter().chain(stages.filter(|stage| stage != REFERENCE)).collect()
}

fn with_strategy(runner: &str, closures: Closures) -> String {
    format!("{runner} --closures={}", closures.name())
}

/// Changes the passes, to test the tests.
pub type Plant = fn(&mut Compiler);

/// One program, to be run in several ways.
pub struct Subject {
    unit: Unit,
    plant: Plant,
    /// By the strategy and the last whole-script pass.
    prepared: HashMap<(&'static str, Pass), Prepared>,
    /// Of each run so far.
    pub statistics: Vec<Statistics>,
}

impl Subject {
    pub fn new(source: &str, plant: Plant) -> Subject {
        let unit = Unit::script("generated.js", source);
        Subject { unit, plant, prepared: HashMap::new(), statistics: Vec::new() }
    }

    /// `None` if the program comes near a limit, as when a string keeps doubling. Ways may differ there.
    pub fn expected(&mut self) -> Option<String> {
        let limits = Settings { fuel: Some(FUEL), max_heap: Some(MOST_HEAP), ..parse(REFERENCE) };
        let output = self.run(limits, None);
        let is_tame = output.len() < MOST_OUTPUT
            && !output.contains("RangeError")
            && !output.ends_with(STOPPED);
        is_tame.then_some(output)
    }

    /// All that the program prints, and how it ends. With `--nir=STAGE` first, it runs from its dump.
    pub fn behaviour(&mut self, flags: &str) -> String {
        let stored = flags.strip_prefix("--nir=").and_then(|rest| rest.split_once(' '));
        let (stage, flags) = (stored.map(|it| it.0), stored.map_or(flags, |it| it.1));
        let settings = parse(flags);
        // Counting fuel changes machine code, and the engines are to be tested as they are.
        let fuel = settings.run_after.map(|_| 10 * FUEL);
        self.run(Settings { fuel, ..settings }, stage)
    }

    fn run(&mut self, settings: Settings, stage: Option<&str>) -> String {
        let mut compiler = Compiler::new(Settings { verify: true, ..settings });
        (self.plant)(&mut compiler);
        let recording = Rc::new(Recording::default());
        let ending =
            match catch_unwind(AssertUnwindSafe(|| self.execute(compiler, stage, &recording))) {
                Ok(Ok(())) => String::new(),
                // Only the kind of an error is standard, and not its message.
                Ok(Err(Failure::Uncaught(_))) => "[uncaught]\n".into(),
                Ok(Err(Failure::Stopped(_))) => STOPPED.into(),
                Ok(Err(failure)) => format!("{FAULT}{}]\n", failure.heading()),
                Err(_) => format!("{FAULT}panic]\n"),
            };
        recording.output.take() + &ending
    }

    fn execute(
        &mut self,
        compiler: Compiler,
        stage: Option<&str>,
        recording: &Rc<Recording>,
    ) -> Result<(), Failure> {
        let prepared = match stage {
            Some(stage) => {
                compiler.prepare(crate::stored::store(&self.unit, stage, &compiler.settings)?)?
            }
            None => self.prepare(&compiler)?,
        };
        let mut session = Session::new(compiler, recording.clone(), Default::default())?;
        let result = session.evaluate_prepared(prepared, |_, _| Ok(()));
        self.statistics.push(session.statistics());
        result
    }

    fn prepare(&mut self, compiler: &Compiler) -> Result<Prepared, Failure> {
        let last = compiler.settings.run_after.unwrap_or(Pass::Lower).min(Pass::LayoutEnv);
        let key = (compiler.settings.closures.name(), last);
        if !self.prepared.contains_key(&key) {
            self.prepared.insert(key, compiler.prepare(self.unit.clone())?);
        }
        Ok(self.prepared[&key].clone())
    }
}

const STOPPED: &str = "[stopped at a limit]\n";
/// Starts the report of what is wrong even if all ways agree on it: a syntax error, a refusal or a panic.
pub const FAULT: &str = "[fault: ";

fn parse(flags: &str) -> Settings {
    let command = Settings::augment_args(Command::new("nanojs").no_binary_name(true));
    Settings::from_arg_matches(&command.get_matches_from(flags.split(' '))).unwrap()
}
