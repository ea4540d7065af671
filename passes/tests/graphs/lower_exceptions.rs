//! Handlers become tests of what a call gave.

use nanojs_passes::Pass::{LowerExceptions, LowerOperations};

use crate::after;

#[test]
fn a_call_in_a_try_branches_to_the_handler() {
    let source = "function f(a, b) { try { return a in b } catch { return 0 } }";
    after(LowerOperations, source).has("on throw catch");
    after(LowerExceptions, source).lacks("throw").above("catch:").has(", catch\n").lacks("unwind");
}

#[test]
fn calls_without_a_handler_share_one_way_out() {
    after(LowerExceptions, "function f(a, b) { a in b; b in a }")
        .has_exactly(2, ", unwind\n")
        .has_exactly(1, "return_outcome 0");
}

#[test]
fn what_always_throws_needs_no_test() {
    after(LowerExceptions, "function f(a) { throw a }").has("jump unwind").lacks("branch");
}

#[test]
fn beside_a_raw_result_it_is_the_status_that_is_tested() {
    let dump = after(LowerExceptions, "function f(n) { return n < 2 ? n : f(n - 1) + 1 }");
    dump.below("call native(").above("branch").has("i64 = second");
}

#[test]
fn a_function_that_cannot_throw_is_left_alone() {
    let source = "function f(a: int, b: int) { return a + b }";
    assert_eq!(after(LowerExceptions, source).0, after(LowerOperations, source).0);
}
