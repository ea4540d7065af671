use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarLambda, source, present, absent);
}

#[test]
fn a_final_return_is_the_value_of_the_body() {
    let text = super::dump(
        Pass::DesugarLambda,
        "function f(n) { if (n) return g(n); else return n + 1; }",
    );
    assert_eq!(text, "fn f(n) { if n { global.g(n) } else { n + 1 } }");
}

#[test]
fn a_final_statement_is_not_the_value_of_the_body() {
    check("function f() { g(); }", &["global.g() undefined }"], &[]);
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

#[test]
fn only_a_jump_out_of_a_lambda_unwinds() {
    check(
        "function f() { g(lambda() { return 1; }); }",
        &["jump_target()", "far_jump(target, 1)", "land("],
        &[],
    );
    check("function f() { g(lambda() { a: { break a; } }); }", &["exit 'a"], &["target"]);
}

#[test]
fn a_target_is_dead_while_its_generator_is_suspended() {
    let source = "function* f() { yield lambda() { return; }; }";
    check(source, &["suspend yield", "set_live(target, false)", "set_live(target, true)"], &[]);
}
