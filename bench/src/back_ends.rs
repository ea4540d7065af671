//! `--back-ends`: our own back end beside Cranelift, in the time that each takes to compile and that its code takes to run.

use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use crate::engines::{Measurement, measure};
use crate::{Arguments, programs};

const USUAL: [&str; 2] = ["kernels", "octane-large"];

/// Each flag, and the rows of `--stats` that lie between the low IR and linked bytes.
const BACK_ENDS: [(&str, &[&str]); 2] = [
    (
        "--backend=nano",
        &["select", "order-blocks", "liveness", "allocate", "resolve-moves", "emit"],
    ),
    ("--backend=cranelift", &["clif", "asm"]),
];

/// A traced run waits for its code, so both back ends are given the same functions.
const COMPILING: [&str; 2] = ["--stats", "--trace=tiers"];

/// In seconds, for each back end.
#[derive(Clone, Copy)]
struct Times {
    compiling: [f64; 2],
    running: [f64; 2],
}

/// Gives whether the two printed the same.
pub fn run(arguments: &Arguments) -> io::Result<bool> {
    let usual = USUAL.map(String::from);
    let programs =
        programs::select(if arguments.names.is_empty() { &usual } else { &arguments.names })?;
    let (nanojs, mut all_agree) = (arguments.executable()?, true);
    writeln!(io::stdout(), "{:<16}{:>30}{:>30}", "", "low IR to bytes", "whole run")?;
    writeln!(
        io::stdout(),
        "{:<16}{}",
        "program",
        format!("{:>11}{:>11}{:>8}", "nano", "Cranelift", "ratio").repeat(2)
    )?;
    for group in programs.chunk_by(|a, b| a.group == b.group) {
        let mut rows = Vec::new();
        for program in group {
            let (times, agree) = best_times(&nanojs, &program.prepare()?, arguments)?;
            let fault = if agree { "" } else { "  the outputs differ" };
            writeln!(
                io::stdout(),
                "{:<16}{}{}{fault}",
                program.name,
                cells(times.compiling),
                cells(times.running)
            )?;
            all_agree &= agree;
            rows.push(times);
        }
        let total = [0, 1].map(|index| rows.iter().map(|it| it.compiling[index]).sum());
        let logarithms = rows.iter().map(|it| (it.running[0] / it.running[1]).ln());
        let mean = (logarithms.sum::<f64>() / rows.len() as f64).exp();
        let name = group[0].group.name();
        writeln!(io::stdout(), "{name:<16}{}{:>22}{mean:>8.2}\n", cells(total), "geometric mean")?;
    }
    Ok(all_agree)
}

fn cells([nano, cranelift]: [f64; 2]) -> String {
    format!("{:>8.1} ms{:>8.1} ms{:>8.2}", nano * 1000.0, cranelift * 1000.0, nano / cranelift)
}

/// They take turns, so that a change in the machine's load falls on them alike.
fn best_times(nanojs: &Path, file: &Path, arguments: &Arguments) -> io::Result<(Times, bool)> {
    let (mut best, mut outputs) =
        (Times { compiling: [f64::MAX; 2], running: [f64::MAX; 2] }, Vec::new());
    for (index, (flag, stages)) in
        (0..arguments.runs).flat_map(|_| BACK_ENDS.into_iter().enumerate())
    {
        let run = |flags: &[&str]| -> io::Result<Measurement> {
            let mut command = Command::new(nanojs);
            command.arg(flag).args(flags).args(&arguments.flags).arg(file);
            let failed = |fault| io::Error::other(format!("{} {flag} {fault}", file.display()));
            measure(command.stdin(Stdio::null()).stdout(Stdio::piped()), arguments.cpu)?
                .map_err(failed)
        };
        let (plain, traced) = (run(&[])?, run(&COMPILING)?);
        best.running[index] = best.running[index].min(plain.seconds);
        best.compiling[index] = best.compiling[index].min(seconds_in(&traced.errors, stages));
        outputs.push(plain.output);
    }
    Ok((best, outputs.iter().all(|it| *it == outputs[0])))
}

fn seconds_in(statistics: &str, stages: &[&str]) -> f64 {
    let time = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [stage, time, "ms"] if stages.contains(&stage) => time.parse::<f64>().ok(),
        _ => None,
    };
    statistics.lines().filter_map(time).sum::<f64>() / 1000.0
}
