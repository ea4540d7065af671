//! A suspension becomes a return, and a place to go on from.

use nanojs_passes::Pass::{Flatten, Generators};

use crate::after;

#[test]
fn each_suspension_gets_a_point_of_its_own() {
    let source = "function* f() { yield 1; yield 2 }";
    after(Flatten, source).has_exactly(2, "suspend");
    after(Generators, source)
        .lacks("suspend")
        .has("store activation.point @1, 1")
        .has("store activation.point @1, 2");
}

#[test]
fn await_is_a_suspension_too() {
    after(Generators, "async function f() { return await g() }")
        .lacks("suspend")
        .has("store activation.point @1, 1");
}

#[test]
fn only_what_is_needed_later_is_saved() {
    after(Generators, "function* f() { const kept = g(), spent = g(); yield spent; return kept }")
        .has("env {0: undefined}")
        .has(".0, kept")
        .lacks(", spent");
}

#[test]
fn other_functions_are_left_alone() {
    let source = "function f(n) { while (n > 0) n = g(n); return n }";
    assert_eq!(after(Generators, source).0, after(Flatten, source).0);
}
