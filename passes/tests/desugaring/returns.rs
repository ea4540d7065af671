use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarReturn, source, present, absent);
}

#[test]
fn a_final_return_is_the_value_of_the_body() {
    let text = super::dump(
        Pass::DesugarReturn,
        "function f(n) { if (n) return g(n); else return n + 1; }",
    );
    assert_eq!(text, "function f(n) { if n { global.g(n) } else { n + 1 } }");
}

#[test]
fn a_final_statement_is_not_the_value_of_the_body() {
    check("function f() { g(); }", &["global.g() undefined }"], &[]);
}

#[test]
fn only_an_early_return_needs_a_label() {
    check(
        "function f(n) { if (n) return 1; return 2; }",
        &["'return: {", "exit 'return with 1 } 2 }"],
        &[],
    );
}

#[test]
fn a_derived_constructor_checks_only_what_it_returns() {
    check("class f extends B { constructor() { super(); } }", &[], &["is_object"]);
    check("class f extends B { constructor() { return g(); } }", &["is_object(result)"], &[]);
}
