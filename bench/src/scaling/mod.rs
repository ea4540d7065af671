//! `--scaling`: a program of ten times the size may cost at most fifteen times the time and the memory.

mod shapes;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{fs, io};

use self::shapes::{SHAPES, Shape};
use crate::engines::{Measurement, measure};
use crate::{Arguments, cache};

const SIZES: [usize; 2] = [1_000, 10_000];
const WORST_RATIO: f64 = 15.0;

/// Dumping takes every function through every pass, and prints every IR.
const WAYS: [&str; 3] = ["--engine=auto", "--engine=jit", "--dump-after=all"];
const OTHER_STRATEGIES: [&str; 2] =
    ["--dump-after=asm --closures=env", "--dump-after=asm --closures=cells"];

/// Gives whether every ratio is within the bound.
pub fn run(arguments: &Arguments) -> io::Result<bool> {
    let (shapes, nanojs) = (select(&arguments.names)?, arguments.executable()?);
    let [small, large] = SIZES;
    writeln!(io::stdout(), "{:<46}{small:>17}{large:>17}{:>8}{:>8}", "", "time", "memory")?;
    let mut is_within_bound = true;
    for shape in shapes {
        let strategies = OTHER_STRATEGIES.iter().filter(|_| shape.captures);
        for way in WAYS.iter().chain(strategies) {
            let [small, large] = mean_runs(&nanojs, shape, way, arguments)?;
            let time = large.seconds / small.seconds;
            let memory = large.peak_megabytes / small.peak_megabytes;
            is_within_bound &= time.max(memory) <= WORST_RATIO;
            let [small, large] = [small, large]
                .map(|run| format!("{:>7.2} s{:>5.0} MB", run.seconds, run.peak_megabytes));
            let name = shape.name;
            writeln!(io::stdout(), "{name:<12}{way:<34}{small}{large}{time:>8.1}{memory:>8.1}")?;
        }
    }
    Ok(is_within_bound)
}

fn select(names: &[String]) -> io::Result<Vec<&'static Shape>> {
    let named = |name: &String| {
        SHAPES.iter().find(|shape| shape.name == name).ok_or_else(|| {
            let known = Vec::from_iter(SHAPES.iter().map(|shape| shape.name)).join(", ");
            io::Error::other(format!("there is no shape `{name}`; they are {known}"))
        })
    };
    if names.is_empty() { Ok(SHAPES.iter().collect()) } else { names.iter().map(named).collect() }
}

/// One for each size, by processor time. The smaller program runs ten times as often, so that both meet the
/// same load. Its fastest run would not do, since only a short run can fall wholly in a quiet moment.
fn mean_runs(
    nanojs: &Path,
    shape: &Shape,
    way: &str,
    arguments: &Arguments,
) -> io::Result<[Measurement; 2]> {
    let mut runs = [Vec::new(), Vec::new()];
    for _ in 0..arguments.runs {
        for (size, runs) in SIZES.into_iter().zip(&mut runs) {
            let file = cache::folder("scaling")?.join(format!("{}-{size}.js", shape.name));
            fs::write(&file, shape.program(size))?;
            let mut command = Command::new(nanojs);
            command.arg(&file).args(way.split(' ')).args(&arguments.flags).stdout(Stdio::null());
            let failed = |fault| io::Error::other(format!("{} {way} {fault}", file.display()));
            for _ in 0..SIZES[1] / size {
                runs.push(measure(&mut command, true)?.map_err(failed)?);
            }
        }
    }
    Ok(runs.map(|runs| {
        let seconds = runs.iter().map(|run| run.seconds).sum::<f64>() / runs.len() as f64;
        Measurement { seconds, ..runs[0].clone() }
    }))
}
