use nanojs_passes::Pass;

use super::check;

#[test]
fn a_variable_is_bound_where_it_is_declared() {
    check(
        Pass::CheckTdz,
        "function f() { g(); const a = 1; var b = a; }",
        &["g()", "let a = 1", "let b = a"],
        &["hole", "undefined"],
    );
}

#[test]
fn only_an_early_use_is_checked() {
    check(
        Pass::CheckTdz,
        "function f() { const early = () => x; g(); let x = 1; return x; }",
        &["let x = hole", "initialized(x)", "x = 1", "return x"],
        &[],
    );
}

#[test]
fn functions_that_are_made_together_need_no_check() {
    check(
        Pass::CheckTdz,
        "function f() { const g = () => g(); }",
        &["let g = hole", "g = arrow"],
        &["initialized"],
    );
    check(
        Pass::CheckTdz,
        "function f() { const g = () => h(), h = () => g(); }",
        &["let h = hole"],
        &["initialized"],
    );
    check(
        Pass::CheckTdz,
        "function f() { const g = () => h(); g(); const h = () => 0; }",
        &["initialized(h)"],
        &[],
    );
}

#[test]
fn a_hoisted_function_is_checked_only_if_it_may_run_early() {
    check(
        Pass::CheckTdz,
        "function f() { g(); let n; function g() { n; } }",
        &["let n = hole", "initialized(n)"],
        &[],
    );
    check(
        Pass::CheckTdz,
        "function f() { let n; g(); function g() { n; } }",
        &[],
        &["hole", "initialized"],
    );
}

#[test]
fn a_case_cannot_rely_on_an_earlier_one() {
    check(
        Pass::CheckTdz,
        "function f(k) { switch (k) { case 0: let x = 1; a(x); case 1: b(x); } }",
        &["a(x)", "b(initialized(x))"],
        &[],
    );
}

#[test]
fn a_var_that_is_used_early_is_not_reset() {
    check(
        Pass::CheckTdz,
        "function f() { x = 1; var x; return x; }",
        &["let x = undefined x = 1 return x"],
        &[],
    );
}
