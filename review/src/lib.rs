//! Turns changes to the files in `golden/` into a summary for a reviewer.
//!
//! A change to one pass shows in the dump of every later one. So for each program only the first changed
//! pass is shown, and the rest are folded. A change to what a program prints comes before everything.

mod markdown;

use std::collections::BTreeMap;

use nanojs_passes::Pass;

use self::markdown::{diff, folded};

/// GitHub drops a job summary of over 1 MiB, so past this size only headings are added.
const LARGEST_SUMMARY: usize = 700_000;

/// One file that differs. A side on which it does not exist is `None`.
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
    /// In the order of the passes, each with its name, as `collect` or `layout-env.cells`.
    dumps: Vec<(&'a str, &'a Change)>,
}

pub fn summary(revision: &str, changes: &[Change]) -> String {
    let programs = by_program(changes);
    let mut text = format!("## Golden changes against `{revision}`\n\n");
    if programs.is_empty() {
        return text + "No golden has changed.\n";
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
    let is_telling = |it: &&Change| it.before != it.after && !it.path.starts_with("book/");
    for change in changes.iter().filter(is_telling) {
        let path = change.path.as_str();
        if let Some((name, file)) = path.split_once('/') {
            let program = programs.entry(name).or_default();
            match file.trim_end_matches(".txt") {
                "output" => program.output = Some(change),
                dump => program.dumps.push((dump, change)),
            }
        } else if let Some(name) = path.strip_suffix(".js").or(path.strip_suffix(".mjs")) {
            programs.entry(name).or_default().source = Some(change);
        }
    }
    for program in programs.values_mut() {
        program.dumps.sort_by_key(|&(name, _)| {
            let pass = name.split('.').next().and_then(Pass::named);
            // The dump of a pass that is gone comes last.
            (pass.is_none(), pass, name)
        });
    }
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
            Some((first, _)) => format!("first changes at `{first}`"),
            None => "only its source has changed".into(),
        }
    }

    fn body(&self) -> String {
        let titled = |title: &str, change| format!("**{title}**\n\n{}", diff(change));
        let mut text = String::new();
        if self.is_removed() {
            return text;
        }
        text.extend(self.output.map(|output| titled("What it prints", output)));
        text.extend(self.source.map(|source| titled("Its source", source)));
        let (shown, later) = self.dumps.split_at(usize::from(!self.is_new()).min(self.dumps.len()));
        text.extend(shown.iter().map(|(name, dump)| titled(&format!("After `{name}`"), dump)));
        if !later.is_empty() {
            let each: String = later.iter().map(|(name, dump)| folded(name, &diff(dump))).collect();
            let title = if self.is_new() { "Its dumps" } else { "Later dumps that changed" };
            text += &folded(&format!("{title}: {}", later.len()), &each);
        }
        text
    }
}
