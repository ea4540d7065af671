//! A loop that may run for long asks whether the run is to end. Which loops are spared depends on feedback, so
//! that is tested in the root package's `tests/feedback.rs`.

use nanojs_passes::Pass::PlaceInterruptChecks;

use crate::after;

#[test]
fn a_loop_that_may_never_end_is_checked_in_its_latch() {
    let dump = after(PlaceInterruptChecks, "function f(n: int) { while (n !== 1) n >>= 1 }");
    dump.has_exactly(1, "check_interrupt").below("check_interrupt").has("jump loop(");
}

#[test]
fn each_loop_of_a_nest_is_checked() {
    let nest = "function f(n: int) { for (let i = 0; i < n; i++) for (let j = 0; j < n; j++); }";
    after(PlaceInterruptChecks, nest).has_exactly(2, "check_interrupt");
}

#[test]
fn a_self_tail_call_is_a_loop_too() {
    after(PlaceInterruptChecks, "'use strict'; function f(n: int) { return f(n ^ 1) }")
        .has("check_interrupt");
}

#[test]
fn a_function_without_a_loop_is_not_checked() {
    after(PlaceInterruptChecks, "function f(a) { return a ? a() + 1 : 0 }")
        .lacks("check_interrupt");
}
