use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarLambda, source, present, absent);
}

#[test]
fn an_arrow_captures_this() {
    let text =
        super::dump(Pass::DesugarLambda, "function f() { 'use strict'; return () => this; }");
    assert!(text.starts_with("fn f(this)") && text.contains("fn anonymous() { this }"), "{text}");
}

#[test]
fn only_a_sloppy_function_that_uses_this_converts_it() {
    check("function f() { return this; }", &["to_this("], &[]);
    check("function f() { return 1; }", &[], &["this"]);
}

#[test]
fn this_is_checked_until_super_has_surely_returned() {
    check(
        "class f extends B { constructor() { super(); this.x = 1; } }",
        &["this.x = 1"],
        &["initialized"],
    );
    check(
        "class f extends B { constructor() { if (a) super(); this.x = 1; } }",
        &["initialized(this).x"],
        &[],
    );
}
