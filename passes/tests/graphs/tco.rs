//! Self tail calls, and no others, become loops.

use nanojs_passes::Pass::Tco;

use crate::after;

#[test]
fn the_arguments_are_passed_all_at_once() {
    after(Tco, "function f(a, b) { return a.done ? b : f(b, a) }").has("jump loop(b.2, a.2)");
}

#[test]
fn a_missing_argument_is_undefined_and_not_its_old_value() {
    after(Tco, "function f(a, b) { return b ? f(b) : a }").has("jump loop(b.2, undefined)");
}

#[test]
fn the_plain_call_stays_in_case_the_name_is_reassigned() {
    after(Tco, "function f(n) { return n ? f(n - 1) : 0 }")
        .below("is f, fn f")
        .has("jump loop(")
        .has("tail-call f(");
}

#[test]
fn other_calls_are_left_alone() {
    after(Tco, "function f(n) { return n ? 1 + f(n - 1) : 0 }").lacks("loop");
    after(Tco, "'use strict'; function g() {} function f() { return g() }").lacks("loop");
}
