//! Starts every lab outside the checkout and inside another workspace, and checks every answer there.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::time::SystemTime;

use crate::answers::{ANSWERS, Outcome};
use crate::{Ran, holds_for, nanojs_lab, root};

pub fn build_and_judge() {
    let outer = tempfile::tempdir().unwrap();
    fs::write(outer.path().join("Cargo.toml"), "[workspace]\nmembers = []\n").unwrap();
    let (built, fresh) = (outer.path().join("my lab é"), outer.path().join("fresh"));
    for answers in ANSWERS.chunk_by(|one, next| one.lab.name == next.lab.name) {
        Ran::of(&mut nanojs_lab(outer.path(), &["start", answers[0].lab.name, "fresh"])).ended(0);
        take_over(&fresh, &built);
        for answer in answers {
            let text = fs::read(root().join("tests/labs").join(answer.file)).unwrap();
            let mut pass = File::create(built.join("src/pass.rs")).unwrap();
            pass.write_all(&text).unwrap();
            // As if it came out of an archive.
            pass.set_modified(SystemTime::UNIX_EPOCH).unwrap();
            let mut check = nanojs_lab(outer.path(), &["check", "--timeout=600"]);
            let ran = Ran::of(check.arg(&built).envs(answer.environment()));
            holds_for(answer, &ran);
            if answer.outcome == Outcome::NoMarks {
                ran.lacks("warning:");
            }
        }
    }
}

/// Moves a lab to where the one before it was built. They carry the same sources, so one build serves all.
fn take_over(fresh: &Path, built: &Path) {
    if built.exists() {
        fs::remove_dir_all(fresh.join("nanojs")).unwrap();
        for kept in ["nanojs", "target"].into_iter().filter(|it| built.join(it).exists()) {
            fs::rename(built.join(kept), fresh.join(kept)).unwrap();
        }
        fs::remove_dir_all(built).unwrap();
    }
    fs::rename(fresh, built).unwrap();
}
