//! Operations become words. Guards and exceptions are still forms of their own.

use nanojs_passes::Pass::{LowerOperations, PlaceInterruptChecks};

use crate::after;

#[test]
fn a_checked_sum_is_a_guard_that_names_its_frame_state() {
    after(LowerOperations, "function f(a: int, b: int) { return a + b }")
        .has("%1 = frame_state [a, b]")
        .has("add_overflowing a, b")
        .has("else %1")
        .lacks("branch");
}

#[test]
fn division_by_a_constant_is_a_multiplication() {
    after(LowerOperations, "function f(a: int) { return a % 10 }").has("mul").lacks("div");
    after(LowerOperations, "function f(a: int, b: int) { return a % b }").has("div a, b");
}

#[test]
fn a_generic_operation_is_a_call_that_may_throw() {
    after(LowerOperations, "function f(a, b) { return a in b }")
        .has("call runtime.")
        .has_exactly(1, "or throw");
}

#[test]
fn a_barrier_is_written_just_where_it_was_placed() {
    for (value, count) in [("a", 1), ("null", 0)] {
        let source =
            format!("function g() {{ let x; return [function f(a) {{ x = {value} }}, () => x] }}");
        after(PlaceInterruptChecks, &source).has_exactly(count, "with barrier");
        after(LowerOperations, &source).has_exactly(count, "remember: (cold)");
    }
}

#[test]
fn a_frame_state_tells_an_unchecked_result_from_a_raw_one() {
    let fib = "function f(n) { return n < 2 ? n : f(n - 1) + f(n - 2) }";
    after(LowerOperations, fib).has_exactly(2, "call native(").has_exactly(2, "= outcome ");
}
