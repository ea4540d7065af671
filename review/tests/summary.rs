//! What a reviewer sees of each kind of change.

use golden_review::Change;

/// Each change is a path, and the text before and after; an empty one means no file.
fn summary(changes: &[(&str, &str, &str)]) -> String {
    let side = |text: &str| (!text.is_empty()).then(|| format!("{text}\n"));
    let change = |&(path, before, after): &(&str, &str, &str)| Change {
        path: path.into(),
        before: side(before),
        after: side(after),
    };
    golden_review::summary("main", &Vec::from_iter(changes.iter().map(change)))
}

#[test]
fn no_change_takes_a_line() {
    assert_eq!(
        summary(&[]),
        "## Golden changes against `main`\n\nNo dump or output has changed.\n"
    );
}

#[test]
fn the_first_pass_is_shown_and_the_later_ones_are_folded() {
    let text =
        summary(&[("a/box.txt", "1", "2"), ("a/infer.txt", "3", "4"), ("a/collect.txt", "5", "6")]);
    let (shown, folded) = text.split_once("<details>").unwrap();
    assert!(shown.contains("Every program prints what it printed before."));
    assert!(shown.contains("`a`: first changes at `collect`") && shown.contains("-5\n+6\n"));
    assert!(folded.find("-3\n+4\n").unwrap() < folded.find("-1\n+2\n").unwrap());
}

#[test]
fn a_changed_output_is_loud_and_comes_first() {
    let text = summary(&[("a/box.txt", "1", "2"), ("z/output.txt", "right", "wrong")]);
    assert!(text.contains("> [!CAUTION]\n> **WHAT A PROGRAM PRINTS HAS CHANGED: `z`**"));
    assert!(text.find("-right\n+wrong\n").unwrap() < text.find("### `a`").unwrap());
}

#[test]
fn new_and_removed_programs_raise_no_alarm() {
    let new = [("a.js", "", "print(1)"), ("a/output.txt", "", "1"), ("a/parse.txt", "", "tree")];
    let text =
        summary(&[&new[..], &[("b.mjs", "print(2)", ""), ("b/output.txt", "2", "")]].concat());
    assert!(
        text.contains("`a`: new") && text.contains("`b`: removed") && !text.contains("CAUTION")
    );
    assert!(text.find("<details>").unwrap() < text.find("+tree").unwrap());
}

#[test]
fn a_diff_stays_inside_its_fence_and_is_cut_when_long() {
    assert!(summary(&[("a/parse.txt", "x", "```")]).contains("````diff\n"));
    assert!(
        summary(&[("a/parse.txt", "", &["x"; 299].join("\n"))]).contains("and 100 more lines\n```")
    );
}

#[test]
fn a_golden_that_appears_is_compared_with_the_dump_before_it() {
    let text = summary(&[("a/box.txt", "x", "x"), ("a/licm.txt", "", "moved")]);
    assert!(text.contains("`a`: first changes at `licm`"), "{text}");
    assert!(text.contains("left it alone before") && text.contains("-x\n+moved\n"), "{text}");
}

#[test]
fn a_golden_that_goes_is_compared_with_the_dump_that_takes_its_place() {
    let strategy = ("a/layout-env.env.txt", "other", "other");
    let text = summary(&[("a/collect.txt", "x", "x"), strategy, ("a/licm.txt", "moved", "")]);
    assert!(text.contains("now leaves it alone") && text.contains("-moved\n+x\n"), "{text}");
}

#[test]
fn a_golden_that_is_renamed_or_said_nothing_is_no_change() {
    let renamed = [("a/hoist.txt", "y", ""), ("a/licm.txt", "", "y")];
    let text =
        summary(&[&renamed[..], &[("a/box.txt", "x", "x"), ("a/gvn.txt", "x", "")]].concat());
    assert!(text.contains("No dump or output has changed"), "{text}");
}
