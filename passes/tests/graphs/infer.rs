//! Each kind of static evidence, and which wins.

use nanojs_passes::Pass::Infer;

use crate::{after, remarks};

#[track_caller]
fn check(source: &str, header: &str) {
    after(Infer, source).has(header);
}

#[test]
fn uses_suggest_ints_and_floats() {
    check("function f(n) { return n - 1 }", "fn f(n: int) -> int");
    check("function f(x) { return x * 0.5 }", "fn f(x: float) -> float");
    check("function f(x) { return x }", "fn f(x: any) -> any");
}

#[test]
fn a_use_of_an_alias_counts() {
    check("function f(a, b, c) { const x = c ? a : b; return x - 1 }", "(a: int, b: int, c: any)");
}

#[test]
fn a_use_as_something_else_poisons() {
    check("function f(n) { return n - 1 + n.length }", "fn f(n: any)");
    check("function f(n) { return n === 'none' ? 0 : n - 1 }", "fn f(n: any)");
}

#[test]
fn call_sites_widen_and_narrow() {
    check("function f(n) { return n - 1 } f(1); f(0.5)", "fn f(n: float)");
    check("function f(n) { return n - 1 } f('1')", "fn f(n: any)");
    check("function f(x) { return x } f(1); f(2)", "fn f(x: int) -> int");
}

#[test]
fn an_annotation_comes_first() {
    let source = "function f(n: float) { return n - 1 } f(1)";
    check(source, "fn f(n: float)");
    remarks(Infer, source).has("annotation");
    check("function f(xs: int[]) { return xs[0] }", "-> int");
}

#[test]
fn results_cross_calls() {
    check("function f(n) { return n < 2 ? n : f(n - 1) + f(n - 2) }", "fn f(n: int) -> int");
    check("function half() { return 0.5 } function f() { return half() }", "fn f() -> float");
}

#[test]
fn a_loop_widens_its_variable() {
    check("function f() { let x = 0; while (x < 9) x += 0.5; return x }", "loop(x: float)");
}
