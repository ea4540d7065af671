//! Conversions cancel only where nothing is lost on the way.

use nanojs_passes::Pass::{Gvn, Simplify};

use crate::after;

#[test]
fn unboxing_what_was_just_boxed_cancels() {
    let source = "function f(a: int) { let n = 0; g(() => n); n = a + 1; return n * 2 }";
    after(Gvn, source).has("= unbox");
    after(Simplify, source).lacks("= unbox");
}

#[test]
fn a_counter_that_is_below_its_limit_cannot_overflow() {
    let counting =
        |test| format!("function f(n: int) {{ let i = 0; while ({test}) i++; return i }}");
    after(Simplify, &counting("i < n")).has("wrapping_add i, 1");
    after(Simplify, &counting("i <= n")).has("int_add i, 1");
}

#[test]
fn a_truncated_sum_that_is_exact_is_done_on_ints() {
    let source = "function f(a: int) { return (a + 4294967295) | 0 }";
    after(Gvn, source).has("truncate");
    after(Simplify, source).has("wrapping_add a, -1").lacks("truncate");
}

#[test]
fn a_product_that_may_have_been_rounded_is_not() {
    after(Simplify, "function f(a: int) { return (a * 4294967295) | 0 }")
        .has("truncate")
        .lacks("wrapping");
}

#[test]
fn nor_is_a_fraction() {
    after(Simplify, "function f(a: int) { return (a + 0.5) | 0 }")
        .has("truncate")
        .lacks("wrapping");
}
