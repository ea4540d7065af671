use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarUsing, source, present, absent);
}

#[test]
fn only_the_rest_of_the_block_is_protected() {
    check(
        "function f() { before(); { using a = open(); inside(); } after(); }",
        &[
            "before()",
            "try {",
            "add_resource(",
            "inside()",
            "finally { dispose(resources) }",
            "after()",
        ],
        &["await", "loop"],
    );
}

#[test]
fn a_block_has_one_list_for_all_its_resources() {
    let text =
        super::dump(Pass::DesugarUsing, "function f() { using a = x, b = y; g(); using c = z; }");
    assert_eq!(
        (text.matches("new_resources").count(), text.matches("add_resource").count()),
        (1, 3)
    );
}

#[test]
fn one_await_using_makes_the_disposal_wait() {
    check(
        "async function f() { using a = x; await using b = y; }",
        &["finally {", "loop {", "dispose(resources)", "await waiting"],
        &[],
    );
}
