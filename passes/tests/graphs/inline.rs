//! Small callees are put in place, in a way that is right whatever the callee turns out to be.

use nanojs_passes::Pass::Inline;

use crate::{after, remarks};

#[test]
fn a_guessed_callee_keeps_the_plain_call_as_its_other_arm() {
    let dump = after(Inline, "function g(x) { return x * x } function f(n) { return g(n) + 1 }");
    dump.below("is g, fn g").has("mul n, n");
    dump.below("unexpected").has("call g(n)");
}

#[test]
fn a_closure_made_on_the_spot_needs_no_test() {
    after(Inline, "function f(n) { return ((x) => x * x)(n) + 1 }")
        .has("mul n, n")
        .lacks("branch")
        .lacks("call");
}

#[test]
fn a_callee_of_a_callee_is_inlined_too() {
    let source = "function h(x) { return x * x } function g(x) { return h(x) + 1 }
        function f(n) { return g(n) + 1 }";
    after(Inline, source).has("mul n, n");
}

#[test]
fn the_callers_handler_covers_the_inlined_body() {
    let source = "function g(p) { return p.x } function f(p) { try { g(p) } catch { return 0 } }";
    let dump = after(Inline, source).above("get p.x");
    let heading = dump.0.lines().rfind(|line| line.ends_with(':')).unwrap();
    assert!(heading.contains("on throw catch"), "{heading}");
}

#[test]
fn recursive_and_large_callees_are_refused() {
    remarks(Inline, "function f(n) { return n ? 1 + f(n - 1) : 0 }").has("it is recursive");
    let source = format!("function g(p) {{ {} }} function f(p) {{ g(p) }}", "p.x++;".repeat(200));
    remarks(Inline, &source).has("it is too large");
    after(Inline, &source).lacks("p.x");
}

#[test]
fn a_caller_does_not_grow_without_bound() {
    let body = "p.x = p.y;".repeat(7);
    let source = format!("function g(p) {{ {body} }} function f(p) {{ {} }}", "g(p);".repeat(200));
    remarks(Inline, &source).has("`g` is inlined").has("its caller has grown too large");
}
