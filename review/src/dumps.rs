//! What has become of one program's dumps.
//!
//! A pass has a golden only where it changes the program. So the dump after a pass with no file is that of
//! the nearest earlier pass that has one, and a file that appears or goes is compared with that.

use std::collections::{BTreeMap, BTreeSet};

use nanojs_passes::Pass;

use crate::Change;

/// A pass, and after it the name of a closure strategy, of a target, or nothing.
type Place<'a> = (Pass, &'a str);

pub struct Dump<'a> {
    /// As `collect`, `layout-env.cells` or `select.aarch64`.
    pub name: String,
    pub fate: Fate,
    pub before: &'a str,
    pub after: &'a str,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Edited,
    Appeared,
    Gone,
    /// No pass has its name.
    Orphaned,
}

/// `files` are all of the program's dumps, changed or not, each with its name. The result is in the order of
/// the passes.
pub fn changed<'a>(files: &[(&'a str, &'a Change)]) -> Vec<Dump<'a>> {
    let [old, new] = [before, after].map(|side| {
        BTreeMap::from_iter(files.iter().filter_map(|&(name, it)| Some((place(name)?, side(it)?))))
    });
    let places = BTreeSet::from_iter(old.keys().chain(new.keys()).copied());
    let dumps = places.into_iter().filter_map(|place @ (pass, strategy)| {
        let fate = match (old.get(&place), new.get(&place)) {
            (before, after) if before == after => return None,
            (None, _) => Fate::Appeared,
            (_, None) => Fate::Gone,
            _ => Fate::Edited,
        };
        let name =
            if strategy.is_empty() { pass.to_string() } else { format!("{pass}.{strategy}") };
        Some(Dump { name, fate, before: dump_at(&old, place), after: dump_at(&new, place) })
    });
    let orphans = files.iter().filter(|(name, _)| place(name).is_none()).map(|&(name, it)| {
        let [before, after] = [before(it), after(it)].map(Option::unwrap_or_default);
        Dump { name: name.into(), fate: Fate::Orphaned, before, after }
    });
    dumps.chain(orphans).filter(|dump| dump.before != dump.after).collect()
}

fn before(change: &Change) -> Option<&str> {
    change.before.as_deref()
}

fn after(change: &Change) -> Option<&str> {
    change.after.as_deref()
}

fn place(name: &str) -> Option<Place<'_>> {
    let (pass, strategy) = name.split_once('.').unwrap_or((name, ""));
    Some((Pass::named(pass)?, strategy))
}

fn dump_at<'a>(side: &BTreeMap<Place<'a>, &'a str>, place: Place<'a>) -> &'a str {
    let mut earlier = side.range(..=place).rev();
    earlier.find(|(at, _)| at.1 == place.1 || at.1.is_empty()).map_or("", |(_, text)| text)
}

impl Dump<'_> {
    pub fn title(&self) -> String {
        let name = &self.name;
        match self.fate {
            Fate::Edited => format!("After `{name}`"),
            Fate::Appeared => format!("After `{name}`, which left it alone before"),
            Fate::Gone => format!("After `{name}`, which now leaves it alone"),
            Fate::Orphaned => format!("After `{name}`, which is no pass"),
        }
    }
}
