//! Speculated types and feedback choose operations, and what one rule makes certain serves the next.

use nanojs_ir::graph::world::SpeculationLevel;
use nanojs_passes::Pass::PickOperations;

use crate::after;
use crate::pretend::pretend;

#[test]
fn the_operands_choose_the_addition() {
    after(PickOperations, "function f(a: int, b: int) { return a + b }").has("int_add a, b");
    after(PickOperations, "function f(a: int, b: float) { return a + b }").has("float_add");
    after(PickOperations, "function f(a, b) { return a + b }").has("= add a, b");
}

#[test]
fn the_test_of_an_inlined_callee_becomes_a_guard_on_its_code() {
    after(PickOperations, "function g(x) { return x * x } function f(n: int) { return g(n) + 1 }")
        .below("guard_code")
        .has("fn g")
        .lacks("call")
        .lacks("branch");
}

#[test]
fn a_function_calls_its_own_native_version_and_checks_the_result() {
    after(PickOperations, "function f(n) { return n < 1 ? 0 : 1 + f(n - 1) }")
        .below("call f_n(")
        .has("guard_result");
}

#[test]
fn each_shape_but_the_last_is_tested_and_the_last_is_guarded() {
    let dump =
        pretend("function f(p) { return p.x }").having_met(&["x", "y, x"]).after(PickOperations);
    dump.has_exactly(2, "load_slot").has_exactly(1, "has_shape").has_exactly(1, "guard_shape");
}

#[test]
fn a_known_shape_needs_no_dispatch_until_a_call() {
    let with = |between| {
        let source = format!("function f(a) {{ const p = {{x: a}}; {between} return p.x }}");
        pretend(&source).having_met(&["x", "y, x"]).after(PickOperations)
    };
    with("").has_exactly(1, "load_slot").lacks("has_shape");
    with("g(p);").has("has_shape");
}

#[test]
fn a_branch_on_what_has_become_certain_loses_an_arm() {
    pretend("function f(a) { const p = {x: a}; return p === null ? a.never : 1 }")
        .after(PickOperations)
        .lacks("branch")
        .lacks("never");
}

#[test]
fn without_guards_every_operation_stays_generic() {
    let world = pretend("function f(n: int) { return n + 1 }").at_level(SpeculationLevel::NoGuards);
    world.after(PickOperations).has("= add n, 1").lacks("native(");
}
