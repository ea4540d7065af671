//! Guesses choose operations, and every guard has a place to exit to.

use nanojs_ir::graph::world::SpeculationLevel;
use nanojs_passes::Pass::PlaceCheckpoints as Specialize;

use crate::unrun;
use crate::{after, after_in};

#[test]
fn the_operands_choose_the_addition() {
    after(Specialize, "function f(a: int, b: int) { return a + b }").has("int_add a, b");
    after(Specialize, "function f(a: int, b: float) { return a + b }").has("float_add");
    after(Specialize, "function f(a, b) { return a + b }").has("= add a, b");
}

#[test]
fn a_write_ends_a_checkpoint() {
    after(Specialize, "function f(n: int) { return (n + 1) * 2 }").has_exactly(1, "checkpoint");
    after(Specialize, "function f(n: int, p) { p.x = n + 1; return n * 2 }")
        .below("set p.x")
        .above("int_mul")
        .has("checkpoint [n]");
}

#[test]
fn the_arm_for_a_wrong_callee_becomes_a_guard() {
    after(Specialize, "function g(x) { return x * x } function f(n: int) { return g(n) + 1 }")
        .has("fn g")
        .has("guard_")
        .lacks("call")
        .lacks("branch");
}

#[test]
fn a_function_calls_its_own_native_version_and_checks_the_result() {
    after(Specialize, "function f(n) { return n < 1 ? 0 : 1 + f(n - 1) }")
        .below("call f_n(")
        .has("guard_result");
}

#[test]
fn without_speculation_nothing_can_deoptimize() {
    let world =
        unrun("function f(n: int) { return n + 1 }").speculation_level(SpeculationLevel::NoGuards);
    after_in(&world, Specialize).has("= add n, 1").lacks("checkpoint").lacks("native(");
}
