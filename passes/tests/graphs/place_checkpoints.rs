//! Every guard has a frame state to resume, and the interpreter never does a write twice.

use nanojs_ir::graph::world::SpeculationLevel;
use nanojs_passes::Pass::PlaceCheckpoints;

use crate::after;
use crate::pretend::pretend;

#[test]
fn one_checkpoint_serves_until_a_write() {
    after(PlaceCheckpoints, "function f(n: int) { return (n + 1) * 2 }")
        .has_exactly(1, "checkpoint");
    after(PlaceCheckpoints, "function f(n: int, p) { p.x = n + 1; return n * 2 }")
        .below("set p.x")
        .above("int_mul")
        .has("checkpoint [n]");
}

#[test]
fn it_serves_both_arms_of_a_branch_but_not_the_join() {
    let source = "function f(n: int) { return (n < 0 ? n * 2 : n * 3) + 1 }";
    let dump = after(PlaceCheckpoints, source);
    dump.has_exactly(2, "checkpoint").below("int_mul n, 3").above("int_add").has("checkpoint");
}

#[test]
fn a_value_that_only_a_pruned_arm_uses_is_kept() {
    let world = pretend("function f(c, spare) { if (c) return null; return spare }");
    world.having_taken([true, false]).after(PlaceCheckpoints).has("checkpoint [c, spare]");
}

#[test]
fn a_native_call_is_not_made_again_if_its_result_fails_the_guard() {
    let dump = after(PlaceCheckpoints, "function f(n) { return n < 1 ? 0 : 1 + f(n - 1) }");
    let unchecked = dump.below("guard_result ").above("\n").0;
    dump.below("call f_n(").above("guard_result").has(&format!("checkpoint [{unchecked}]"));
}

#[test]
fn a_loop_has_one_before_it_for_the_guards_that_move_there() {
    after(PlaceCheckpoints, "function f(p) { g(); while (p.more) {} }")
        .below("call g")
        .above("jump loop")
        .has("checkpoint [p]");
}

#[test]
fn a_function_without_guards_has_none() {
    let world = pretend("function f(n: int) { while (n) n--; }");
    world.at_level(SpeculationLevel::NoGuards).after(PlaceCheckpoints).lacks("checkpoint");
}
