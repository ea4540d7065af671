use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarSwitch, source, present, absent);
}

#[test]
fn a_switch_without_fall_through_is_flat() {
    let source = "function f(k) { switch (k) { case 1: case 2: return 1; default: return 0; case 3: return 3; } }";
    let expected = "function f(k) { let subject = k if (subject === 1) || (subject === 2) { return 1 } if subject === 3 { return 3 } return 0 }";
    assert_eq!(super::dump(Pass::MergeBlocks, source), expected);
}

#[test]
fn a_run_is_entered_by_leaving_a_label() {
    check(
        "function f(k) { switch (k) { case 1: a(); case 2: b(); } }",
        &["'case: { 'case#2: {", "=== 1 { exit 'case#2 }", "global.a()", "global.b()"],
        &[],
    );
}

#[test]
fn later_cases_are_tested_before_default() {
    check(
        "function f(k) { switch (k) { default: a(); case 1: b(); break; case 2: c(); } }",
        &["=== 1", "=== 2", "global.a()"],
        &[],
    );
}
