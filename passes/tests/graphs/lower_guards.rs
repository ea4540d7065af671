//! Guards become branches to blocks that deoptimize.

use nanojs_passes::Pass::{LowerGuards, LowerOperations};

use crate::after;

#[test]
fn the_guards_of_one_frame_state_share_a_cold_block() {
    after(LowerGuards, "function f(a: int, b: int, c: int) { return a + b + c }")
        .has_exactly(2, ", deopt, next")
        .has_exactly(1, "(cold)")
        .has("tail-deoptimize [a, b, c]")
        .lacks("frame_state")
        .lacks("guard");
}

#[test]
fn a_frame_state_after_a_write_has_a_block_of_its_own() {
    let source = "function f(a: int, g) { a += 1; g(a); return a * a }";
    after(LowerGuards, source).has("deopt: (cold)").has("deopt.2: (cold)");
}

#[test]
fn an_unchecked_result_is_passed_with_its_status() {
    let dump = after(LowerGuards, "function f(n) { return n < 2 ? n : f(n - 1) + 1 }");
    let is_such = |block: &&str| block.contains("= second") && block.contains("tail-deoptimize");
    assert_eq!(dump.0.split("(cold)").skip(1).filter(is_such).count(), 1, "{}", dump.0);
}

#[test]
fn a_function_without_guards_is_left_alone() {
    let source = "function f(x: float) { return x * 2 }";
    assert_eq!(after(LowerGuards, source).0, after(LowerOperations, source).0);
}
