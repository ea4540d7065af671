use nanojs_passes::Pass;

use super::check;

#[test]
fn a_function_is_made_just_before_its_first_use() {
    check(
        Pass::PlaceFunctions,
        "function f() { const n = 1; g(); h(); function g() { return n; } }",
        &["let n = 1", "let g = function", "g() global.h()"],
        &["hoisted"],
    );
}

#[test]
fn the_functions_that_it_mentions_go_before_it() {
    check(
        Pass::PlaceFunctions,
        "function f() { a(); function a() { b(); } function b() {} }",
        &["let b =", "let a =", "} a()"],
        &[],
    );
}

#[test]
fn the_last_statement_stays_last() {
    check(
        Pass::PlaceFunctions,
        "function f() { return g(); function unused() {} }",
        &["let unused", "return global.g()"],
        &[],
    );
}
