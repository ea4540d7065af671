//! Times programs under nanojs and other engines, as whole processes, and checks that their outputs agree.

mod back_ends;
mod cache;
mod chart;
mod engines;
mod programs;
mod scaling;
mod table;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;
use std::{fs, io};

use clap::Parser;

use engines::{Engine, Measurement, Rival};
use programs::Program;

const EXAMPLES: &str = "Examples:
  cargo run -p nanojs-bench                                        Everything, beside every engine
  cargo run -p nanojs-bench -- --against node kernels richards     A group and a program, beside node alone
  cargo run -p nanojs-bench -- fib -- --engine=jit                 With a flag for nanojs
  cargo run -p nanojs-bench -- --against node --runs 1 libraries   Check the npm libraries
  cargo run -p nanojs-bench -- --scaling                           How compiling grows with a program's size
  cargo run -p nanojs-bench -- --back-ends                         Our own back end beside Cranelift";

/// Times nanojs beside other JavaScript engines, and checks that their outputs agree with node's.
#[derive(Parser)]
#[command(after_help = EXAMPLES)]
struct Arguments {
    /// Programs, or the groups kernels, classes, octane-small, octane-large, one-line, libraries, cliffs and regexps
    names: Vec<String>,
    /// The engines to compare with. node always runs, and jsc only where it is installed
    #[arg(long, value_delimiter = ',', default_value = "node,jitless,jsc")]
    against: Vec<Rival>,
    /// How often to run each program. The fastest run counts, or with --scaling the mean
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Compare processor time, which a busy machine disturbs less than elapsed time
    #[arg(long)]
    cpu: bool,
    /// Measure how time and memory grow with the size of generated programs, or of those named
    #[arg(long, conflicts_with_all = ["against", "chart", "cpu"])]
    scaling: bool,
    /// Compare our own back end with Cranelift: on the kernels and Octane's large programs, or on those named
    #[arg(long, conflicts_with_all = ["against", "chart", "scaling"])]
    back_ends: bool,
    /// The executable to time, in place of a fresh release build
    #[arg(long, value_name = "PATH")]
    nanojs: Option<PathBuf>,
    /// Draw the ratios as an SVG file
    #[arg(long, value_name = "PATH")]
    chart: Option<PathBuf>,
    /// Flags for nanojs
    #[arg(last = true)]
    flags: Vec<String>,
}

impl Arguments {
    fn executable(&self) -> io::Result<PathBuf> {
        self.nanojs.clone().map_or_else(engines::build_nanojs, Ok)
    }
}

/// One program's results, in the order of the engines: nanojs, node, then the rest.
struct Row {
    program: Program,
    /// `None` where an engine cannot run the program, or failed.
    results: Vec<Option<Measurement>>,
    faults: Vec<String>,
}

const NANOJS: usize = 0;
const NODE: usize = 1;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let run = match arguments {
        Arguments { scaling: true, .. } => scaling::run,
        Arguments { back_ends: true, .. } => back_ends::run,
        _ => run,
    };
    match run(&arguments) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        // A reader that has seen enough, as `head` has, is no error.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

/// Gives whether every run succeeded and agreed with node.
fn run(arguments: &Arguments) -> io::Result<bool> {
    let programs = programs::select(&arguments.names)?;
    let engines = engines::line_up(arguments.executable()?, &arguments.flags, &arguments.against)?;
    writeln!(io::stdout(), "{}", table::heading(&engines))?;
    let mut rows = Vec::new();
    for program in programs {
        let row = measure(program, &engines, arguments)?;
        writeln!(io::stdout(), "{}", table::line(&row))?;
        rows.push(row);
    }
    write!(io::stdout(), "\n{}", table::summary(&rows, &engines))?;
    if let Some(path) = &arguments.chart {
        fs::write(path, chart::draw(&rows, &engines))?;
    }
    Ok(rows.iter().all(|row| row.faults.is_empty()))
}

/// The engines take turns, so that a change in the machine's load falls on them alike.
fn measure(program: Program, engines: &[Engine], arguments: &Arguments) -> io::Result<Row> {
    let file = program.prepare()?;
    let mut runs = vec![Ok(Vec::new()); engines.len()];
    for _ in 0..arguments.runs {
        for (engine, so_far) in engines.iter().zip(&mut runs) {
            if let (true, Ok(measurements)) = (engine.can_run(&program), &mut *so_far) {
                match engine.run(&program, &file, arguments.cpu)? {
                    Ok(measurement) => measurements.push(measurement),
                    Err(fault) => *so_far = Err(fault),
                }
            }
        }
    }
    let expected = runs[NODE].iter().flatten().next().map(|first| first.output.clone());
    let mut row = Row { program, results: Vec::new(), faults: Vec::new() };
    for (engine, runs) in engines.iter().zip(runs) {
        let fastest = runs.and_then(|runs| fastest_if_right(runs, expected.as_deref()));
        row.results.push(fastest.unwrap_or_else(|fault| {
            row.faults.push(format!("{} {fault}", engine.name));
            None
        }));
    }
    Ok(row)
}

fn fastest_if_right(
    runs: Vec<Measurement>,
    expected: Option<&str>,
) -> Result<Option<Measurement>, String> {
    if let Some(expected) = expected
        && let Some(wrong) = runs.iter().find(|run| run.output != expected)
    {
        let same = wrong.output.lines().zip(expected.lines()).take_while(|(a, b)| a == b).count();
        let [got, wanted] =
            [&wrong.output, expected].map(|text| text.lines().nth(same).unwrap_or_default());
        return Err(format!("printed {got:?} on line {}, where node printed {wanted:?}", same + 1));
    }
    Ok(runs.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)))
}

impl Row {
    /// An engine's time or memory over node's.
    fn ratio(&self, engine: usize, figure: fn(&Measurement) -> f64) -> Option<f64> {
        Some(figure(self.results[engine].as_ref()?) / figure(self.results[NODE].as_ref()?))
    }
}
