//! `--list-passes`, `--dump-after`, `--dump-before` and `--diff`.

use std::io;
use std::time::Duration;

use nanojs_passes::Pass;
use nanojs_runtime::Stream;
use similar::{Algorithm, ChangeTag, TextDiff};

use super::Error;
use super::arguments::DumpArguments;
use super::style::{ADDED, FAINT, HEADING, Painter, REMOVED};
use crate::driver::{Compiler, Console, Failure, Listings, Unit};

pub fn pass_list() -> String {
    let (name_width, phase_width) = (widest(Pass::name), widest(Pass::phase));
    let line = |pass: &Pass| {
        let note = match (pass.alias(), pass.part_of()) {
            (Some(alias), _) => format!(" (also `{alias}`)"),
            (_, Some(whole)) if whole != pass.name() => format!(" (part of `{whole}`)"),
            _ => String::new(),
        };
        format!("{pass:<name_width$}  {:<phase_width$}  {}{note}\n", pass.phase(), pass.summary())
    };
    Pass::ALL.iter().map(line).collect()
}

/// The width of a column that has a word for each pass.
pub fn widest(word: fn(Pass) -> &'static str) -> usize {
    Pass::ALL.iter().map(|&pass| word(pass).len()).max().unwrap_or_default()
}

pub(super) fn run(
    compiler: &Compiler,
    unit: Unit,
    wanted: &DumpArguments,
    console: &dyn Console,
) -> Result<(), Error> {
    let steps = compiler.steps();
    let mut shown = wanted.stretches(&steps).map_err(Error::Usage)?;
    let compared = shown.iter().filter(|_| wanted.diff).filter_map(|it| it.previous(&steps));
    let needed: Vec<_> = shown.iter().map(|it| it.last).chain(compared).collect();
    let mut listings = Listings::new(&needed, wanted.function.clone());
    let result = listings.fill(compiler, unit);
    match (&result, &wanted.function) {
        // What a faulty pass made is worth seeing.
        (Err(Failure::Faulty(faulty, ..)), _) => shown.retain(|it| it.last <= (*faulty).into()),
        (Err(_), _) => shown.clear(),
        (Ok(()), Some(name)) if shown.iter().all(|it| listings.get(it.last).is_empty()) => {
            return Err(Error::no_function(name));
        }
        (Ok(()), _) => {}
    }
    let painter = Painter::for_stream(&io::stdout());
    let print = |text: &str| console.write(Stream::Output, text);
    let mut folded = 0;
    for stretch in &shown {
        let before = stretch.previous(&steps).filter(|_| wanted.diff).map(|it| listings.text(it));
        let (name, after) = (&stretch.name, listings.text(stretch.last));
        if before.as_ref() == Some(&after) {
            match wanted.folds() {
                true => folded += 1,
                false => {
                    print(&(painter.paint(FAINT, format_args!("=== {name}: no change")) + "\n"))
                }
            }
            continue;
        }
        if shown.len() > 1 {
            let summary = stretch.summary(&compiler.pipeline);
            print(&(painter.paint(HEADING, format_args!("=== {name}: {summary}")) + "\n"));
        }
        match before {
            Some(before) => print(&diff(&before, &after, painter)),
            None => print(&painter.highlight(&after)),
        }
    }
    if folded > 0 {
        print(
            &(painter.paint(FAINT, format_args!("Passes that changed nothing: {folded}")) + "\n"),
        );
    }
    Ok(result?)
}

/// The changed lines, with a few around them.
pub fn diff(before: &str, after: &str, painter: Painter) -> String {
    // Past the time limit the diff is still right, but no longer the shortest.
    let diff = TextDiff::configure()
        .algorithm(Algorithm::Patience)
        .timeout(Duration::from_secs(2))
        .diff_lines(before, after);
    let mut text = String::new();
    for (index, hunk) in diff.unified_diff().iter_hunks().enumerate() {
        if index > 0 {
            text += &painter.paint(FAINT, "  ...");
            text.push('\n');
        }
        for change in hunk.iter_changes() {
            let line = change.value().trim_end_matches('\n');
            text += &match change.tag() {
                ChangeTag::Equal => format!("  {line}").trim_end().into(),
                ChangeTag::Delete => painter.paint(REMOVED, format_args!("- {line}")),
                ChangeTag::Insert => painter.paint(ADDED, format_args!("+ {line}")),
            };
            text.push('\n');
        }
    }
    text
}
