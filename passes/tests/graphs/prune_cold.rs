//! Code goes only if something says that it is cold, and only if the function may deoptimize.

use nanojs_ir::graph::world::SpeculationLevel;
use nanojs_passes::Pass::{Inline, PruneCold};

use crate::after;
use crate::pretend::pretend;

const BRANCH: &str = "function f(c, p) { if (c) return p.first; return p.second }";

#[test]
fn an_arm_that_never_ran_becomes_a_guard() {
    let having_taken = |arms| pretend(BRANCH).having_taken(arms).after(PruneCold);
    having_taken([true, false]).has("guard c").has("p.first").lacks("p.second").lacks("branch");
    having_taken([false, true]).has("guard_not c").has("p.second").lacks("p.first");
}

#[test]
fn arms_that_both_ran_stay() {
    pretend(BRANCH).having_taken([true, true]).after(PruneCold).has("branch c").lacks("guard");
}

#[test]
fn without_feedback_nothing_changes() {
    assert_eq!(after(PruneCold, BRANCH).0, after(Inline, BRANCH).0);
}

#[test]
fn the_arm_for_a_wrong_callee_is_cold() {
    let source = "function g(x) { return x * x } function f(n: int) { return g(n) + 1 }";
    after(Inline, source).has("unexpected").has("call g");
    after(PruneCold, source).has("guard %1").lacks("unexpected").lacks("call g");
}

#[test]
fn a_handler_that_never_ran_deoptimizes() {
    let source = "function f(p) { try { g() } catch { return p.fallback } }";
    pretend(source).having_taken([true, true]).after(PruneCold).has("deoptimize").lacks("fallback");
}

#[test]
fn a_function_that_may_not_deoptimize_keeps_its_cold_arms() {
    let world = pretend(BRANCH).having_taken([true, false]).at_level(SpeculationLevel::NoGuards);
    world.after(PruneCold).has("p.second").lacks("guard");
}

#[test]
fn so_does_one_with_too_many_live_values() {
    let with = |count: usize| {
        let names = Vec::from_iter((0..count).map(|it| format!("a{it}"))).join(", ");
        let source = format!("function f(c, {names}) {{ if (c) return [{names}]; return null }}");
        pretend(&source).having_taken([true, false]).after(PruneCold)
    };
    with(100).has("guard c");
    with(300).has("branch c").lacks("guard");
}
