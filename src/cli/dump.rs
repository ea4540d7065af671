//! `--list-passes`, `--dump-after`, `--dump-before` and `--diff`.

use std::io;
use std::time::Duration;

use nanojs_passes::Pass;
use nanojs_runtime::Stream;
use similar::{Algorithm, ChangeTag, TextDiff};

use super::Error;
use super::arguments::DumpArguments;
use super::style::{ADDED, FAINT, HEADING, Painter, REMOVED};
use crate::driver::{Compiler, Console, Failure, Format, Listings, Unit, tokens};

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
    // A stage that is named must be there, though `all` means only those that are.
    wanted.passes_named().try_for_each(|pass| unit.has_stage(pass)).map_err(Error::Usage)?;
    let steps = compiler.steps_of(&unit);
    let mut shown = wanted.stretches(&steps).map_err(Error::Usage)?;
    let (painter, is_json) = (Painter::for_stream(&io::stdout()), wanted.format == Format::Json);
    let print = |text: &str| console.write(Stream::Output, text);
    let print_title = |name: &str, summary: &str| print(&title(name, summary, painter));
    let is_alone = shown.len() + usize::from(wanted.wants_tokens()) == 1;
    if wanted.wants_tokens() {
        if unit.is_nir() {
            return Err(Error::Usage(format!(
                "{} is IR, and only JavaScript has `tokens`",
                unit.source.name
            )));
        }
        if !is_alone && !is_json {
            print_title("tokens", "What the lexer hands the parser");
        }
        let (text, result) = tokens(&unit, wanted.format);
        print(&text);
        result?;
        if is_alone {
            return Ok(());
        }
    }
    let compared = shown.iter().filter(|_| wanted.diff).filter_map(|it| it.previous(&steps));
    let needed: Vec<_> = shown.iter().map(|it| it.last).chain(compared).collect();
    let mut listings = Listings::new(&needed, wanted.function.clone()).in_format(wanted.format);
    // One whole stage of a program can be read back.
    let is_whole = is_alone
        && !is_json
        && wanted.function.is_none()
        && !wanted.diff
        && !compiler.settings.at_loop
        && compiler.settings.compiled.is_none();
    let heading = match &shown[..] {
        [only] if is_whole && !unit.surroundings.wants_value => unit.heading_after(only.last.pass),
        _ => None,
    };
    if heading.is_some() {
        listings = listings.with_trailer();
    }
    let result = listings.fill(compiler, unit);
    match (&result, &wanted.function) {
        // What a faulty pass made is worth seeing.
        (Err(Failure::Faulty(faulty, ..)), _) => shown.retain(|it| it.last <= (*faulty).into()),
        (Err(Failure::Filter(..)), _) => shown.retain(|it| !listings.get(it.last).is_empty()),
        (Err(_), _) => shown.clear(),
        (Ok(()), Some(name)) if shown.iter().all(|it| listings.get(it.last).is_empty()) => {
            return Err(Error::no_function(name));
        }
        (Ok(()), _) => {}
    }
    if is_json {
        shown.iter().for_each(|stretch| print(&listings.text(stretch.last)));
        return Ok(result?);
    }
    let mut folded = 0;
    for stretch in &shown {
        let before = stretch.previous(&steps).filter(|_| wanted.diff).map(|it| listings.text(it));
        let (name, after) = (&stretch.name, listings.text(stretch.last));
        if before.as_ref() == Some(&after) {
            match wanted.folds() {
                true => folded += 1,
                false => print(&unchanged(name, painter)),
            }
            continue;
        }
        if !is_alone {
            print_title(name, &stretch.summary(&compiler.pipeline));
        }
        match (before, heading) {
            (Some(before), _) => print(&diff(&before, &after, painter)),
            (None, None) => print(&painter.highlight(&after)),
            (None, Some(heading)) => {
                print(&(painter.paint(FAINT, heading) + "\n\n"));
                print(&painter.highlight(&after));
                print(&painter.paint(FAINT, listings.trailer()));
            }
        }
    }
    if folded > 0 {
        print(
            &(painter.paint(FAINT, format_args!("Passes that changed nothing: {folded}")) + "\n"),
        );
    }
    Ok(result?)
}

/// The line above a pass's dump.
pub fn title(name: &str, summary: &str, painter: Painter) -> String {
    painter.paint(HEADING, format_args!("=== {name}: {summary}")) + "\n"
}

/// The line in place of one.
pub fn unchanged(name: &str, painter: Painter) -> String {
    painter.paint(FAINT, format_args!("=== {name}: no change")) + "\n"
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
