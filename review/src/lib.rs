//! Turns changes to the files in `golden/` into a summary for a reviewer.
//!
//! A change to one pass shows in the dump of every later one. So for each program only the first changed
//! pass is shown, and the rest are folded. A change to what a program prints comes before everything.

mod dumps;
mod markdown;

use std::collections::BTreeMap;

use self::dumps::Dump;
use self::markdown::{diff, folded};

/// GitHub drops a job summary of over 1 MiB, so past this size only headings are added.
const LARGEST_SUMMARY: usize = 700_000;

/// One file, before and after. A side on which it does not exist is `None`.
pub struct Change {
    /// Inside `golden/`: `counter.js` or `counter/collect.txt`.
    pub path: String,
    pub before: Option<String>,
    pub after: Option<String>,
}

/// The changes that belong to one golden program.
#[derive(Default)]
struct Program<'a> {
    source: Option<&'a Change>,
    output: Option<&'a Change>,
    /// Each file but those two, with its name.
    files: Vec<(&'a str, &'a Change)>,
    dumps: Vec<Dump<'a>>,
}

/// With any file of a program that differs, `changes` has all its dumps, even those that do not.
pub fn summary(revision: &str, changes: &[Change]) -> String {
    let programs = by_program(changes);
    let mut text = format!("## Golden changes against `{revision}`\n\n");
    if programs.is_empty() {
        return text + "No dump or output has changed.\n";
    }
    let loud = programs.iter().filter(|(_, program)| program.changed_output().is_some());
    let names: Vec<_> = loud.map(|(name, _)| format!("`{name}`")).collect();
    text += &if names.is_empty() {
        "Every program prints what it printed before.\n\n".into()
    } else {
        format!("> [!CAUTION]\n> **WHAT A PROGRAM PRINTS HAS CHANGED: {}**\n\n", names.join(", "))
    };
    let mut programs = Vec::from_iter(programs);
    programs.sort_by_key(|(_, program)| program.changed_output().is_none());
    for (name, program) in programs {
        text += &format!("### `{name}`: {}\n\n", program.headline());
        text += &if text.len() < LARGEST_SUMMARY {
            program.body()
        } else {
            "No room for its diffs.\n\n".into()
        };
    }
    text
}

fn by_program(changes: &[Change]) -> BTreeMap<&str, Program<'_>> {
    let mut programs = BTreeMap::<_, Program>::new();
    // What the book's commands print only follows from the rest.
    for change in changes.iter().filter(|it| !it.path.starts_with("book/")) {
        let (path, if_changed) =
            (change.path.as_str(), Some(change).filter(|it| it.before != it.after));
        if let Some((name, file)) = path.split_once('/') {
            let program = programs.entry(name).or_default();
            match file.trim_end_matches(".txt") {
                "output" => program.output = if_changed,
                dump => program.files.push((dump, change)),
            }
        } else if let Some(name) = path.strip_suffix(".js").or(path.strip_suffix(".mjs")) {
            programs.entry(name).or_default().source = if_changed;
        }
    }
    for program in programs.values_mut() {
        program.dumps = dumps::changed(&program.files);
    }
    programs.retain(|_, it| it.source.or(it.output).is_some() || !it.dumps.is_empty());
    programs
}

impl Program<'_> {
    fn is_new(&self) -> bool {
        self.source.is_some_and(|source| source.before.is_none())
    }

    fn is_removed(&self) -> bool {
        self.source.is_some_and(|source| source.after.is_none())
    }

    fn changed_output(&self) -> Option<&Change> {
        self.output.filter(|_| !self.is_new() && !self.is_removed())
    }

    fn headline(&self) -> String {
        match self.dumps.first() {
            _ if self.is_new() => "new".into(),
            _ if self.is_removed() => "removed".into(),
            _ if self.output.is_some() => "⚠️ PRINTS SOMETHING ELSE".into(),
            Some(first) => format!("first changes at `{}`", first.name),
            None => "only its source has changed".into(),
        }
    }

    fn body(&self) -> String {
        let titled = |title: &str, change: &Change| {
            let [before, after] =
                [&change.before, &change.after].map(|it| it.as_deref().unwrap_or_default());
            format!("**{title}**\n\n{}", diff(before, after))
        };
        let mut text = String::new();
        if self.is_removed() {
            return text;
        }
        text.extend(self.output.map(|output| titled("What it prints", output)));
        text.extend(self.source.map(|source| titled("Its source", source)));
        let (shown, later) = self.dumps.split_at(usize::from(!self.is_new()).min(self.dumps.len()));
        text.extend(
            shown.iter().map(|it| format!("**{}**\n\n{}", it.title(), diff(it.before, it.after))),
        );
        if !later.is_empty() {
            let fold = |it: &Dump| {
                let title =
                    if self.is_new() { it.name.clone() } else { it.title().replace('`', "") };
                folded(&title, &diff(it.before, it.after))
            };
            let each: String = later.iter().map(fold).collect();
            let title = if self.is_new() { "Its dumps" } else { "Later dumps that changed" };
            text += &folded(&format!("{title}: {}", later.len()), &each);
        }
        text
    }
}
