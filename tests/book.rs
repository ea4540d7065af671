//! The book and the README do not drift from the repository: every include and link resolves, every page
//! is listed, and the commands that they show work.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

#[test]
fn every_include_has_its_file_and_anchor() {
    check_pages(|page, text| {
        let is_broken = |include: &&str| {
            let (file, anchor) = include.trim().split_once(':').unwrap_or((include.trim(), ""));
            let Ok(source) = fs::read_to_string(page.with_file_name(file)) else { return true };
            let has = |mark| source.lines().any(|it| it.ends_with(&format!("{mark}: {anchor}")));
            !(anchor.is_empty() || has("ANCHOR") && has("ANCHOR_END"))
        };
        between(text, "{{#include ", "}}").filter(is_broken).map(String::from).collect()
    });
}

#[test]
fn every_relative_link_has_its_file_and_heading() {
    check_pages(|page, text| {
        let is_broken = |link: &&str| {
            let (file, fragment) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.into() } else { page.with_file_name(file) };
            let has_heading = |text: String| text.lines().any(|line| is_heading(line, fragment));
            !target.exists()
                || !(fragment.is_empty() || fs::read_to_string(target).is_ok_and(has_heading))
        };
        // Code is between backticks, and may look like a link.
        let prose: String = text.split('`').step_by(2).collect();
        let relative = between(&prose, "](", ")").filter(|link| !link.contains("://"));
        relative.filter(is_broken).map(String::from).collect()
    });
}

#[test]
fn the_summary_lists_every_page() {
    let folder = root().join("book/src");
    let summary = fs::read_to_string(folder.join("SUMMARY.md")).unwrap();
    let listed: Vec<_> = between(&summary, "](", ")").map(|link| folder.join(link)).collect();
    let mut missing = pages_in(&folder);
    missing.retain(|page| !listed.contains(page) && !page.ends_with("SUMMARY.md"));
    assert!(missing.is_empty(), "SUMMARY.md does not list {missing:#?}");
}

#[test]
fn every_command_on_a_golden_or_an_example_succeeds() {
    check_pages(|_, text| {
        let is_ours = |line: &&str| {
            ["nanojs golden/", "nanojs examples/"].iter().any(|start| line.starts_with(start))
        };
        let commands = text.lines().filter(is_ours);
        commands.filter(|command| !run(command).status.success()).map(String::from).collect()
    });
}

#[test]
fn the_readme_shows_real_output() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap().replace("\r\n", "\n");
    let session = between(&readme, "```console\n$ ", "```").next().expect("it shows a dump");
    let (command, shown) = session.split_once('\n').unwrap();
    assert_eq!(String::from_utf8_lossy(&run(command).stdout), shown);
}

/// Fails with all that `find_broken` finds, in any page.
fn check_pages(find_broken: impl Fn(&Path, &str) -> Vec<String>) {
    let mut report = String::new();
    for page in pages_in(&root().join("book/src")).into_iter().chain([root().join("README.md")]) {
        for broken in find_broken(&page, &fs::read_to_string(&page).unwrap()) {
            report += &format!("{}: {broken}\n", page.display());
        }
    }
    assert!(report.is_empty(), "these are broken:\n{report}");
}

fn pages_in(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let nested = paths.flat_map(|path| if path.is_dir() { pages_in(&path) } else { vec![path] });
    nested.filter(|path| path.extension().is_some_and(|it| it == "md")).collect()
}

fn between<'t>(text: &'t str, open: &'t str, close: &'t str) -> impl Iterator<Item = &'t str> {
    text.split(open).skip(1).filter_map(move |rest| Some(rest.split_once(close)?.0))
}

fn is_heading(line: &str, fragment: &str) -> bool {
    let words = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    let kept = words.chars().filter(|&it| it.is_alphanumeric() || it == '-' || it == '_');
    line.starts_with('#') && kept.eq(fragment.chars())
}

/// Runs a line that starts with `nanojs`, up to a comment, a pipe or a redirection.
fn run(line: &str) -> Output {
    let words = line.split_whitespace().skip(1).take_while(|it| !it.starts_with(['#', '|', '>']));
    Command::new(env!("CARGO_BIN_EXE_nanojs")).args(words).current_dir(root()).output().unwrap()
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}
