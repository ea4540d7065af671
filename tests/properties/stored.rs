//! A program's dump after any stage that can be stored reads back as the same text, and runs the same.

use nanojs::internal::{Compiler, Failure, Listings, Settings, Unit};
use nanojs_ir::script::Source;
use nanojs_nir::Heading;
use nanojs_passes::{Closures, Pass};

use crate::survey::Survey;

#[test]
fn dumps_read_back_and_run_the_same() {
    let seeds = crate::seeds(300..324);
    let findings = Survey { seeds, ways, ..Survey::default() }.run();
    assert!(findings.failures.is_empty() && findings.programs > 0, "{findings}");
}

/// Every stage. Successive seeds give each one every runner and every closure strategy.
fn ways(seed: u64) -> Vec<String> {
    let runners =
        ["--engine=interp", "--run-after=dce", "--engine=interp", "--engine=auto --eager"];
    let closures = Closures::ALL[seed as usize % Closures::ALL.len()].name();
    let stages = Pass::ALL.iter().filter(|pass| Heading::after(pass.name(), false).is_some());
    let way = |(pass, turn): (&Pass, usize)| {
        let runner = runners[turn % runners.len()];
        let edit = if turn % 8 < 4 { "" } else { "+wrong-types" };
        format!("--nir={pass}{edit} {runner} --closures={closures}")
    };
    stages.zip(seed as usize..).map(way).collect()
}

/// The program as a file. `stage` is a pass, and perhaps an edit that must not change what the program does.
pub fn store(unit: &Unit, stage: &str, settings: &Settings) -> Result<Unit, Failure> {
    let (pass, edit) = stage.split_once('+').unwrap_or((stage, ""));
    let pass = Pass::named(pass).expect("a way names a pass");
    let compiler = Compiler::new(Settings { closures: settings.closures, ..Settings::default() });
    let read = |text: String| Unit::program_or_nir(Source::new("generated.nir", text), false);
    let text = dump(&compiler, unit, pass)?;
    assert_eq!(
        dump(&compiler, &read(text.clone())?, pass)?,
        text,
        "the dump of a dump is that dump"
    );
    read(if edit.is_empty() { text } else { with_wrong_types(&text) })
}

fn dump(compiler: &Compiler, unit: &Unit, pass: Pass) -> Result<String, Failure> {
    let mut listings = Listings::new(&[pass], None).with_trailer();
    listings.fill(compiler, unit.clone())?;
    let heading = unit.heading_after(pass).expect("the stage can be stored");
    Ok(format!("{heading}\n\n{}{}", listings.text(pass), listings.trailer()))
}

/// Every third result gets a type that has nothing to do with it.
fn with_wrong_types(text: &str) -> String {
    let mut types = ["int", "string", "float", "object", "bool", "any", "undefined"].iter().cycle();
    let edit = |(line, number): (&str, usize)| {
        let typed = line
            .split_once(" = ")
            .and_then(|(left, right)| Some((left.split_once(": ")?.0, right)));
        match typed
            .filter(|it| number % 3 == 0 && it.0.starts_with("    ") && !it.0.trim().contains(' '))
        {
            Some((name, operation)) => format!("{name}: {} = {operation}\n", types.next().unwrap()),
            None => format!("{line}\n"),
        }
    };
    text.lines().zip(0..).map(edit).collect()
}
