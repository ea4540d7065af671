//! Work is dropped only if it has certainly been done, and nothing can have changed since.

use nanojs_passes::Pass::{self, Gvn};

use crate::after;

#[test]
fn a_repeated_product_is_computed_once() {
    let source = "function f(a: int, b: int) { return a * b + a * b }";
    after(Pass::Box, source).has_exactly(2, "int_mul");
    after(Gvn, source).has_exactly(1, "int_mul");
}

#[test]
fn a_copy_on_one_path_does_not_count() {
    after(Gvn, "function f(a: int, b: int, c) { return (c ? a * b : 1) + a * b }")
        .has_exactly(2, "int_mul");
}

#[test]
fn a_store_answers_a_load_unless_a_call_comes_between() {
    let with =
        |between| format!("function f(a) {{ let n; g(() => n); n = a; {between} return n }}");
    after(Pass::Box, &with("")).has("load n.value");
    after(Gvn, &with("")).lacks("load n.value");
    after(Gvn, &with("g();")).has("load n.value");
}

#[test]
fn a_store_later_in_a_loop_reaches_a_load_earlier_in_it() {
    after(Gvn, "function f(a) { let n; g(() => n); n = a; while (n) n = null }")
        .below("loop:")
        .has("load n.value");
}

#[test]
fn what_may_run_the_programs_code_is_done_each_time() {
    after(Gvn, "function f(p) { return [p.x, p.x] }").has_exactly(2, "get p.x");
}
