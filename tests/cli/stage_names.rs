//! Every name that a release has given a stage stays valid in every flag that took it.

use crate::nanojs;

/// In order. Those from `desugar-control` to `lower` can run.
const RELEASED: &str = "parse resolve completion desugar-classes desugar-patterns desugar-control \
    desugar-lambda collect free-vars propagate layout-env flatten generators unfold infer eligibility \
    tco inline specialize box dedupe sink simplify hoist carry sweep lower";
const OPTIONAL: &str = "unfold,eligibility,tco,inline,dedupe,sink,simplify,hoist,carry,sweep";

const PROGRAM: &str = "
    function twice(x) { return 2 * x }
    function sum(n) { var total = 0; for (let i = 0; i < n; i++) total += twice(i); return total }
    print(sum(4))";

fn output(flags: &[&str]) -> String {
    let run = nanojs(&[&["-e", PROGRAM], flags].concat());
    assert_eq!(run.code, Some(0), "{flags:?}");
    run.output
}

#[test]
fn each_can_be_dumped_and_heads_its_dump() {
    let names = Vec::from_iter(RELEASED.split(' '));
    let dumps = output(&[&format!("--dump-after={}", names.join(","))]);
    let headings = dumps.lines().filter_map(|line| line.strip_prefix("=== ")?.split(':').next());
    assert_eq!(Vec::from_iter(headings), names);
    output(&[&format!("--dump-before={}", names[1..].join(","))]);
}

#[test]
fn a_name_for_several_passes_starts_where_it_did() {
    for (earlier, name) in
        [("parse", "resolve"), ("desugar-patterns", "desugar-control"), ("box", "dedupe")]
    {
        assert_eq!(
            output(&[&format!("--dump-before={name}")]),
            output(&[&format!("--dump-after={earlier}")])
        );
    }
}

#[test]
fn each_that_ran_still_runs() {
    let runnable = RELEASED.split(' ').skip_while(|&name| name != "desugar-control");
    for name in runnable {
        assert_eq!(output(&[&format!("--run-after={name}")]), "12\n", "{name}");
    }
}

#[test]
fn each_that_was_optional_can_be_switched_off() {
    let dump = |flags: &[&str]| output(&[&["--profile", "--dump-after=sweep"], flags].concat());
    assert_eq!(output(&[&format!("--disable={OPTIONAL}")]), "12\n");
    assert_eq!(dump(&["--disable=dedupe,hoist,sweep"]), dump(&["--disable=gvn,licm,dce"]));
    assert_ne!(dump(&["--disable=gvn,licm,dce"]), dump(&[]));
    let inlining = output(&["--profile", "--disable=inline", "--dump-after=tco,inline"]);
    assert!(!inlining.contains("unexpected"), "{inlining}");
}
