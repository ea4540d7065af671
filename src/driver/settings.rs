//! How to compile and run. The command line and the test262 runner take the same flags for it.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use nanojs_backend::{CodeGenerator, HAS_CRANELIFT};
use nanojs_ir::assembly::{Table, Target};
use nanojs_passes::{Closures, Pass};

use super::filter::FilterFlag;

/// What runs the program. All three give the same results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Engine {
    /// Interpret at first, and compile what gets hot
    #[default]
    Auto,
    /// Compile each function at its first call
    Jit,
    /// Never compile
    Interp,
}

/// What `--trace` can report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Traced {
    /// Each guard that fails: where, what it expected, and what came
    Deopt,
    /// Each function and loop that is compiled, entered or replaced
    Tiers,
    /// Each collection
    Gc,
}

#[derive(Clone, Debug, Default, clap::Args)]
pub struct Settings {
    /// `auto` interprets and compiles what gets hot; `jit` compiles everything; `interp` nothing
    #[arg(long, value_enum, default_value_t, hide_possible_values = true)]
    pub engine: Engine,

    /// Use only this back end. Otherwise a function gets `nano` when it is warm, and `cranelift` if it stays hot
    #[arg(long, value_name = "NAME", value_parser = backends(), hide_possible_values = true)]
    pub backend: Option<CodeGenerator>,

    /// The processor that `select` to `emit` are shown and evaluated for. Real machine code is always this host's
    #[arg(long, value_name = "PROCESSOR", default_value_t, value_parser = targets(), hide_default_value = true)]
    pub target: Target,

    /// Let `allocate` choose among only so many registers of each class, so that it must spill
    #[arg(long, value_name = "N", value_parser = register_count)]
    pub registers: Option<usize>,

    /// Where captured variables live
    #[arg(long, value_name = "STRATEGY", default_value = Closures::default().name(), value_parser = strategies())]
    pub closures: Closures,

    // A name may stand for several passes.
    #[arg(long, value_name = "PASS,...", value_delimiter = ',', value_parser = optional_passes, help = disable_help())]
    pub disable: Vec<Vec<Pass>>,

    /// Pipe the IR through a program after this pass, as a line of JSON for the script or for each function
    #[arg(long, value_name = "PASS:COMMAND", value_parser = FilterFlag::after)]
    pub filter: Vec<FilterFlag>,

    /// The same, in place of the pass
    #[arg(long, value_name = "PASS:COMMAND", value_parser = FilterFlag::instead)]
    pub replace: Vec<FilterFlag>,

    /// How long such a program may take over one answer [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub filter_timeout: Option<Duration>,

    /// Put the work in this lab's folder into the pipeline
    #[arg(long, value_name = "DIR", conflicts_with_all = ["filter", "replace"])]
    pub lab: Option<PathBuf>,

    /// Run this pass's output, and no later pass that it can do without
    #[arg(long, value_name = "PASS", value_parser = runnable_pass)]
    pub run_after: Option<Pass>,

    /// Run the program first, so that dumps and remarks use its feedback
    #[arg(long)]
    pub profile: bool,

    /// From `infer` on, show each function as it is compiled for on-stack replacement, when its first loop gets hot
    #[arg(long, requires = "profile")]
    pub at_loop: bool,

    /// Run the program first, and show each function as it was compiled the Nth time, as --trace numbers the versions
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..), conflicts_with = "at_loop")]
    pub compiled: Option<u32>,

    /// Report on standard error each `deopt`, each move between `tiers`, or each `gc`, the same way on every run
    #[arg(
        long,
        value_enum,
        value_name = "WHAT,...",
        value_delimiter = ',',
        hide_possible_values = true
    )]
    pub trace: Vec<Traced>,

    /// Run each IR's verifier after its pass
    #[arg(long)]
    pub verify: bool,

    /// Compile after a few calls or iterations, and wait for the code, so that short programs test every tier
    #[arg(long, hide = true)]
    pub eager: bool,

    /// Collect garbage at every allocation, and less often as their count grows
    #[arg(long)]
    pub gc_stress: bool,

    /// Cap the heap, as in 64M or 2G
    #[arg(long, value_name = "SIZE", value_parser = heap_size)]
    pub max_heap: Option<usize>,

    /// Whether to run as `--trace` does, with nothing to report.
    #[arg(skip)]
    pub is_rehearsal: bool,

    /// How many calls and iterations the program may make before it is stopped.
    #[arg(skip)]
    pub fuel: Option<u64>,

    /// How many bytes of stack the program may use, if fewer than usual.
    #[arg(skip)]
    pub stack_size: Option<usize>,
}

impl Settings {
    /// Whether the program is run before it is shown.
    pub fn runs_first(&self) -> bool {
        self.profile || self.compiled.is_some()
    }

    pub fn disabled_passes(&self) -> Vec<Pass> {
        self.disable.concat()
    }

    /// The filters after passes, and those in their place.
    pub fn filter_flags(&self) -> impl Iterator<Item = &FilterFlag> {
        self.replace.iter().chain(&self.filter)
    }

    /// Refuses flags that cannot all be obeyed.
    pub fn check(&self) -> Result<(), String> {
        self.check_back_end()?;
        self.check_filters()
    }

    fn check_back_end(&self) -> Result<(), String> {
        match (self.backend, self.run_after) {
            (Some(CodeGenerator::Cranelift), _) if !HAS_CRANELIFT => {
                Err("this nanojs has no Cranelift, so its only back end is `nano`".into())
            }
            (Some(CodeGenerator::Cranelift), Some(pass)) if pass.is_for_target() => Err(format!(
                "`{pass}` is a pass of the back end `nano`, so leave out --backend=cranelift"
            )),
            _ => Ok(()),
        }
    }

    /// One that would never be asked is refused.
    fn check_filters(&self) -> Result<(), String> {
        for (index, FilterFlag { pass, .. }) in self.replace.iter().enumerate() {
            if self.replace[..index].iter().any(|it| it.pass == *pass)
                || self.disabled_passes().contains(pass)
            {
                return Err(format!("`{pass}` is replaced twice, or is also switched off"));
            }
        }
        let Some(last) = self.filter_flags().map(|flag| flag.pass).max() else { return Ok(()) };
        match self.run_after {
            Some(pass) if pass.runs_with() < last => {
                Err(format!("--run-after={pass} stops before the filter at `{last}`"))
            }
            None if self.engine == Engine::Interp && last.runs_with() == Pass::Lower => {
                Err(format!(
                    "only machine code can run the output of `{last}`, so leave out --engine=interp"
                ))
            }
            _ => Ok(()),
        }
    }
}

/// An error suggests the nearest name.
pub fn pass_named(name: &str) -> Result<Pass, String> {
    Pass::named(name).ok_or_else(|| {
        let names = Pass::ALL.iter().flat_map(|pass| pass.names());
        match nanojs_ir::nearest_name(name, names) {
            Some(pass) => format!("there is no such pass; did you mean `{pass}`?"),
            None => "there is no such pass; --list-passes names them".into(),
        }
    })
}

fn runnable_pass(name: &str) -> Result<Pass, String> {
    if name.starts_with("filter") {
        return Err("name the pass that it follows: a run after a pass includes its filters".into());
    }
    let (pass, runnable) = (pass_named(name)?, Pass::runnable());
    if runnable.contains(&pass) {
        return Ok(pass);
    }
    Err(format!("a program can run after any pass from {} to {}", runnable.start(), runnable.end()))
}

/// A name that stands for several passes switches off all of them.
fn optional_passes(name: &str) -> Result<Vec<Pass>, String> {
    if pass_named(name)?.is_optional() {
        return Ok(Pass::all_called(name).filter(|pass| pass.is_optional()).collect());
    }
    Err(format!("programs need it; the optional passes are {}", optional_names()))
}

fn disable_help() -> String {
    format!("Switch off optional passes: {}", optional_names())
}

fn optional_names() -> String {
    let optional = Pass::ALL.iter().filter(|pass| pass.is_optional());
    Vec::from_iter(optional.map(|pass| pass.name())).join(", ")
}

fn strategies() -> impl TypedValueParser<Value = Closures> {
    PossibleValuesParser::new(Closures::ALL.map(Closures::name))
        .map(|name| Closures::ALL.into_iter().find(|each| each.name() == name).unwrap_or_default())
}

fn backends() -> impl TypedValueParser<Value = CodeGenerator> {
    PossibleValuesParser::new(["nano", "cranelift"])
        .map(|name| if name == "nano" { CodeGenerator::Nano } else { CodeGenerator::Cranelift })
}

pub fn targets() -> impl TypedValueParser<Value = Target> {
    PossibleValuesParser::new(Target::ALL.map(Target::name))
        .map(|name| Target::ALL.into_iter().find(|each| each.name() == name).unwrap_or_default())
}

fn register_count(text: &str) -> Result<usize, String> {
    let fewest = Table::FEWEST_REGISTERS;
    let count = text.parse().ok().filter(|&count| count >= fewest);
    count.ok_or_else(|| {
        format!("expected a number, and at least {fewest}: one instruction may read so many")
    })
}

fn seconds(text: &str) -> Result<Duration, String> {
    const DAY: f64 = 86_400.0;
    let seconds = text.parse::<f64>().ok().filter(|&it| it > 0.0);
    Ok(Duration::from_secs_f64(seconds.ok_or("expected a number of seconds, such as 60")?.min(DAY)))
}

fn heap_size(text: &str) -> Result<usize, String> {
    const SMALLEST: usize = 1 << 20;
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let scale = match unit.to_uppercase().as_str() {
        "" | "B" => Some(1),
        "K" | "KB" | "KIB" => Some(1 << 10),
        "M" | "MB" | "MIB" => Some(1 << 20),
        "G" | "GB" | "GIB" => Some(1 << 30),
        _ => None,
    };
    match number.trim().parse::<f64>().ok().zip(scale).map(|(n, scale)| n * f64::from(scale)) {
        Some(bytes) if bytes >= SMALLEST as f64 => Ok(bytes as usize),
        Some(_) => Err("the heap needs at least 1M".into()),
        None => Err("expected a size such as 64M or 2G".into()),
    }
}
