//! A call of a small function becomes a direct one, in a way that is right whatever the callee turns out to be.

use nanojs_passes::Pass::{Inline, ResolveCallees, Tco};

use crate::{after, remarks};

const SQUARE: &str = "function g(x) { return x * x } function f(n) { return g(n) + 1 }";

#[test]
fn a_likely_callee_is_tested_and_the_plain_call_stays() {
    let dump = after(ResolveCallees, SQUARE);
    dump.lacks("mul").below("is g, fn g").has("call g(n) as fn g");
    dump.below("unexpected").has("call g(n)").lacks(" as fn ");
}

#[test]
fn a_closure_made_on_the_spot_needs_no_test() {
    after(ResolveCallees, "function f(n) { return ((x) => x * x)(n) + 1 }")
        .has_exactly(1, "call ")
        .has(" as fn ")
        .lacks("branch");
}

#[test]
fn new_makes_its_object_and_looks_at_the_result() {
    after(ResolveCallees, "function G(x) { this.x = x } function f(n) { return new G(n) }")
        .below("create_this G")
        .below("as fn G")
        .below("is_object")
        .has("new G(n)");
}

#[test]
fn a_large_constructor_is_taken_apart_and_still_called() {
    let body = "this.x++;".repeat(200);
    after(ResolveCallees, &format!("function G() {{ {body} }} function f() {{ return new G() }}"))
        .has("create_this G")
        .lacks(" as fn ");
}

#[test]
fn recursive_and_large_callees_are_left_alone() {
    let large = format!("function g(p) {{ {} }} function f(p) {{ g(p) }}", "p.x++;".repeat(200));
    let recursive = "function f(n) { return n ? 1 + f(n - 1) : 0 }";
    for (source, reason) in [(recursive, "it is recursive"), (&large, "it is too large")] {
        remarks(Inline, source).has(reason);
        assert_eq!(after(ResolveCallees, source).0, after(Tco, source).0);
    }
}

#[test]
fn a_caller_does_not_grow_without_bound() {
    let body = "p.x = p.y;".repeat(7);
    let source = format!("function g(p) {{ {body} }} function f(p) {{ {} }}", "g(p);".repeat(200));
    remarks(Inline, &source).has("`g` is inlined").has("its caller has grown too large");
}
