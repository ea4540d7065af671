//! Who gets a native version, and the reason for each refusal.

use nanojs_passes::Pass::Eligibility;

use crate::{after, remarks};

#[test]
fn boxed_and_raw_parameters_mix() {
    after(Eligibility, "function f(n: int, x: float, p) { p.x = x; return n }")
        .has("native(int, float, item) -> int");
}

#[test]
fn captures_are_no_obstacle() {
    after(Eligibility, "function g(step) { return function f(n: int) { step(); return n } }")
        .has("native(");
}

#[test]
fn a_tail_call_of_another_function_keeps_the_result_boxed() {
    let source = "'use strict'; function g(n) { return n - 1 } function f(n: int) { return g(n) }";
    after(Eligibility, source).has("native(int) -> item");
}

#[test]
fn a_refusal_gives_its_reason() {
    for (source, reason) in [
        ("function f(p) { return p.x }", "nothing in its signature is a number"),
        ("function f(n: int, ...more) { return more[n] }", "rest parameter"),
        ("function f(n: int) { return arguments.length }", "`arguments`"),
        ("function* f(n: int) { yield n }", "generator"),
    ] {
        after(Eligibility, source).has("[boxed]").lacks("native(");
        remarks(Eligibility, source).has(reason);
    }
}
