//! Diffs and folds, in GitHub's Markdown.

use similar::{Algorithm, TextDiff};

const LONGEST_DIFF: usize = 200;

pub fn diff(before: &str, after: &str) -> String {
    let diff = TextDiff::configure().algorithm(Algorithm::Patience).diff_lines(before, after);
    let whole = diff.unified_diff().to_string();
    let mut text: String = whole.split_inclusive('\n').take(LONGEST_DIFF).collect();
    if text.len() < whole.len() {
        text += &format!("... and {} more lines\n", whole.lines().count() - LONGEST_DIFF);
    }
    // The fence must be longer than any run of backticks inside it.
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or_default();
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}diff\n{text}{fence}\n\n")
}

pub fn folded(title: &str, body: &str) -> String {
    format!("<details><summary>{title}</summary>\n\n{body}</details>\n\n")
}
