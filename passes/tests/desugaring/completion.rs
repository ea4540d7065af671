use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::Completion, source, present, absent);
}

#[test]
fn a_final_expression_is_the_result_with_no_variable() {
    check(
        "lambda f(n) { g(); if (n) a(); else b() }",
        &["result global.a()", "result global.b()"],
        &["value"],
    );
}

#[test]
fn a_loop_keeps_its_latest_value() {
    check("lambda f(n) { while (n) g() }", &["value = global.g()", "result value"], &[]);
}

#[test]
fn a_declaration_has_no_value() {
    check("lambda f() { g(); let x = 2; }", &["value = global.g()", "let x = 2 result value"], &[]);
}

#[test]
fn a_call_before_a_final_break_stays_a_tail_call() {
    let source = "lambda f(n) { switch (n) { case 1: a(); break; default: b() } }";
    check(source, &["result global.a()", "result global.b()"], &[]);
}

#[test]
fn a_finally_block_gives_the_earlier_value_back() {
    check(
        "lambda f() { try { 1 } finally { 2 } }",
        &["let saved = value", "value = 2", "value = saved"],
        &[],
    );
}

#[test]
fn an_ordinary_function_is_left_alone() {
    let source = "function f(n) { if (n) a(); while (n) b(); }";
    assert_eq!(super::dump(Pass::Completion, source), super::dump(Pass::CopyParameters, source));
}
