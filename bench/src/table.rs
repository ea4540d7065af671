//! The results as text: a line for each program, and then each group's ratios to node.

use crate::engines::{Engine, Measurement};
use crate::{NANOJS, NODE, Row};

pub fn heading(engines: &[Engine]) -> String {
    let names: String = engines.iter().map(|engine| format!("{:>19}", engine.name)).collect();
    format!("{:<16}{names}{:>12}{:>14}", "program", "time/node", "memory/node")
}

pub fn line(row: &Row) -> String {
    let cell = |result: &Option<Measurement>| match result {
        Some(run) => format!("{:>9.3} s{:>5.0} MB", run.seconds, run.peak_megabytes),
        None => format!("{:>19}", "-"),
    };
    let cells: String = row.results.iter().map(cell).collect();
    let [time, memory] =
        [row.ratio(NANOJS, |run| run.seconds), row.ratio(NANOJS, |run| run.peak_megabytes)]
            .map(|ratio| ratio.map_or("-".into(), |ratio| format!("{ratio:.2}")));
    let faults: String = row.faults.iter().map(|fault| format!("\n  {fault}")).collect();
    format!("{:<16}{cells}{time:>12}{memory:>14}{faults}", row.program.name)
}

pub fn summary(rows: &[Row], engines: &[Engine]) -> String {
    let mut text =
        columns(["over node's", "engine", "geometric mean", "worst time", "worst memory"]);
    for group in rows.chunk_by(|a, b| a.program.group == b.program.group) {
        for (index, engine) in engines.iter().enumerate().filter(|&(index, _)| index != NODE) {
            let times = ratios(group, index, |run| run.seconds);
            if times.is_empty() {
                continue;
            }
            let mean =
                (times.iter().map(|(ratio, _)| ratio.ln()).sum::<f64>() / times.len() as f64).exp();
            let mean = match times.len() == group.len() {
                true => format!("{mean:.2}"),
                false => format!("{mean:.2} ({} of {})", times.len(), group.len()),
            };
            let memory = worst(&ratios(group, index, |run| run.peak_megabytes));
            text += &columns([
                group[0].program.group.name(),
                engine.name,
                &mean,
                &worst(&times),
                &memory,
            ]);
        }
    }
    text
}

fn columns([group, engine, mean, time, memory]: [&str; 5]) -> String {
    format!("{group:<16}{engine:<16}{mean:<18}{time:<24}{memory}\n")
}

fn ratios(rows: &[Row], engine: usize, figure: fn(&Measurement) -> f64) -> Vec<(f64, &str)> {
    rows.iter()
        .filter_map(|row| Some((row.ratio(engine, figure)?, row.program.name.as_str())))
        .collect()
}

fn worst(ratios: &[(f64, &str)]) -> String {
    let worst = ratios.iter().max_by(|a, b| a.0.total_cmp(&b.0));
    worst.map(|(ratio, name)| format!("{ratio:.2} {name}")).unwrap_or_default()
}
