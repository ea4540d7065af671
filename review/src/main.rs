//! `cargo golden-review [REVISION]`: how `golden/` differs from a git revision, as Markdown.

use std::collections::BTreeSet;
use std::process::{Command, ExitCode};

use golden_review::{Change, summary};

const USAGE: &str = "\
Usage: cargo golden-review [REVISION]

Summarises how golden/ in the working tree differs from REVISION (default: HEAD), as Markdown.";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let report = match &arguments[..] {
        [] => review("HEAD"),
        [flag] if flag == "--help" || flag == "-h" => Ok(format!("{USAGE}\n")),
        [revision] if !revision.starts_with('-') => review(revision),
        _ => Err(format!("expected one revision at most\n\n{USAGE}")),
    };
    match report {
        Ok(report) => print!("{report}"),
        Err(message) => {
            eprintln!("error: {message}");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}

fn review(revision: &str) -> Result<String, String> {
    let root = git(".", &["rev-parse", "--show-toplevel"])?;
    let folder = format!("{}/golden", root.trim_end());
    let git = |arguments: &[&str]| git(&folder, arguments);
    git(&["rev-parse", "--verify", &format!("{revision}^{{commit}}")])
        .map_err(|_| format!("git knows no revision `{revision}`"))?;
    let changed =
        git(&["diff", "--name-only", "--relative", "--no-renames", "-z", revision, "--", "."])?;
    let untracked = git(&["ls-files", "--others", "--exclude-standard", "-z"])?;
    let change = |path: &str| Change {
        path: path.into(),
        before: git(&["show", &format!("{revision}:./{path}")]).ok(),
        after: std::fs::read(format!("{folder}/{path}")).ok().map(|bytes| text(&bytes)),
    };
    // A dump that appears or goes is compared with its neighbours, so they are wanted too.
    let (differing, tracked) = (changed + &untracked, git(&["ls-files", "-z"])?);
    let mut paths = BTreeSet::from_iter(differing.split_terminator('\0'));
    let folders = BTreeSet::from_iter(paths.iter().filter_map(|path| folder_of(path)));
    let is_beside = |path: &&str| folder_of(path).is_some_and(|it| folders.contains(it));
    paths.extend(tracked.split_terminator('\0').filter(is_beside));
    let changes: Vec<_> = paths.into_iter().map(change).collect();
    Ok(summary(revision, &changes))
}

fn folder_of(path: &str) -> Option<&str> {
    Some(path.split_once('/')?.0)
}

fn git(folder: &str, arguments: &[&str]) -> Result<String, String> {
    let done = Command::new("git").args(["-C", folder]).args(arguments).output();
    let done = done.map_err(|error| format!("cannot run git: {error}"))?;
    if done.status.success() {
        Ok(text(&done.stdout))
    } else {
        Err(text(&done.stderr).trim().into())
    }
}

/// Git may have changed the line ends in the working tree.
fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).replace("\r\n", "\n")
}
