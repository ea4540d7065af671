//! The result for each folder.

use std::collections::BTreeMap;

use crate::pool::Verdict;

#[derive(Default)]
struct Tally {
    passed: u32,
    total: u32,
}

pub fn print(files: &[String], verdicts: &[Verdict], depth: usize) {
    let mut folders: BTreeMap<&str, Tally> = BTreeMap::new();
    for (file, verdict) in files.iter().zip(verdicts) {
        if matches!(verdict, Verdict::OutOfScope) {
            continue;
        }
        for (end, _) in file.match_indices('/').take(depth) {
            let tally = folders.entry(&file[..end]).or_default();
            tally.total += 1;
            tally.passed += u32::from(matches!(verdict, Verdict::Pass));
        }
    }
    // The totals come last, where the eye lands.
    let (inner, top): (Vec<_>, Vec<_>) = folders.iter().partition(|(name, _)| name.contains('/'));
    for (folder, Tally { passed, total }) in inner.into_iter().chain(top) {
        let percent = 100.0 * f64::from(*passed) / f64::from(*total);
        println!("{folder:<50} {passed:>6} / {total:<6} {percent:>6.2}%");
    }
}
