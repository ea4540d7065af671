//! `mark`: the program runs with the collector off. Of the heap that it leaves, the answer must be just what the collector marks.

use std::collections::BTreeSet;
use std::rc::Rc;

use nanojs_kit::heap::{Cell, Entry, Heap, Marked};
use nanojs_runtime::Snapshot;

use crate::driver::{Compiler, Recording, Session};
use crate::lab::solver::question;
use crate::lab::trial::{behaviour_of, settings};
use crate::lab::{Complaint, Lab, Trial};

const MOST_CELLS: usize = 100_000;

pub const LAB: Lab =
    Lab { name: "mark", links_ir: false, seat: None, intent, generates: Some("heap") };

fn intent(trial: &Trial) -> Result<(), Complaint> {
    let snapshot = snapshot(trial)?;
    let heap = as_question(&snapshot);
    let marked: Marked = trial.solver.ask_for(&question("heap", &heap))?;
    let marked = BTreeSet::from_iter(marked.live);
    if let Some(stray) = marked.range(heap.cells.len()..).next() {
        return Err(Complaint::new("answer", format!("there is no cell {stray}")));
    }
    let name = |id: usize| format!("cell {id} ({})", heap.cells[id].kind);
    let is_live = |id: usize| snapshot.cells[id].is_live;
    // A cell at the edge of what was marked shows which rule is missing.
    let mut reasons = Vec::from_iter(heap.roots.iter().map(|&it| (it, None, None)));
    for &holder in marked.iter().filter(|&&it| is_live(it)) {
        reasons.extend(heap.cells[holder].references.iter().map(|&it| (it, Some(holder), None)));
        let entries = heap.cells[holder]
            .entries
            .iter()
            .filter(|it| marked.contains(&it.key) && is_live(it.key));
        reasons.extend(entries.map(|it| (it.value, Some(holder), Some(it.key))));
    }
    if let Some((missed, holder, key)) = reasons.into_iter().find(|it| !marked.contains(&it.0)) {
        let reason = match (holder, key) {
            (Some(holder), Some(key)) => format!(
                "it is the value of an entry of {}, whose key is {}; both are marked",
                name(holder),
                name(key)
            ),
            (Some(holder), None) => format!("{}, which is marked, refers to it", name(holder)),
            (None, _) => "it is a root".into(),
        };
        return Err(Complaint::intent(format!(
            "{} is live, but is not marked: {reason}",
            name(missed)
        )));
    }
    let garbage = Vec::from_iter(marked.iter().copied().filter(|&it| !is_live(it)));
    let entries = || {
        heap.cells
            .iter()
            .enumerate()
            .flat_map(|(id, cell)| cell.entries.iter().map(move |it| (id, it)))
    };
    let held_weakly = entries().find_map(|(holder, entry)| {
        let (cell, role) = [(entry.key, "key"), (entry.value, "value")]
            .into_iter()
            .find(|it| garbage.contains(&it.0))?;
        Some((cell, format!("; it is the {role} of an entry of {}", name(holder))))
    });
    match held_weakly.or(garbage.first().map(|&it| (it, String::new()))) {
        Some((cell, note)) => {
            Err(Complaint::intent(format!("{} is garbage, but is marked{note}", name(cell))))
        }
        None => Ok(()),
    }
}

fn snapshot(trial: &Trial) -> Result<Snapshot, Complaint> {
    // This sees to it that the program ends.
    behaviour_of(&trial.unit)?;
    let mut settings = settings();
    settings.engine = crate::Engine::Interp;
    let run = || {
        let mut session = Session::new(
            Compiler::new(settings),
            Rc::new(Recording::default()),
            Default::default(),
        )?;
        session.make_repeatable();
        session.snapshot_after(trial.unit.clone())
    };
    let snapshot = run().map_err(Complaint::of_program)?;
    if snapshot.cells.len() > MOST_CELLS {
        return Err(Complaint::new("program", format!("it makes over {MOST_CELLS} cells")));
    }
    Ok(snapshot)
}

fn as_question(snapshot: &Snapshot) -> Heap {
    let cells = snapshot.cells.iter().map(|cell| Cell {
        kind: format!("{:?}", cell.kind).to_lowercase(),
        references: cell.references.clone(),
        entries: cell.ephemerons.iter().map(|&(key, value)| Entry { key, value }).collect(),
    });
    Heap { roots: snapshot.roots.clone(), cells: cells.collect() }
}
