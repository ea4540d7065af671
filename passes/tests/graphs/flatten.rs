//! Variables become values, and control becomes edges.

use nanojs_passes::Pass::{Dce, Flatten, Infer, Reinfer};

use crate::after;

#[test]
fn a_join_takes_only_the_variables_that_differ() {
    after(Flatten, "function f(c) { let x = 1, y = g(); if (c) x = 2; return x + y }")
        .has("branch c, join(2), join(1)")
        .has("join(x):");
}

#[test]
fn a_loop_takes_only_the_variables_that_it_assigns() {
    after(Flatten, "function f(n) { let i = 0; while (i < n) i++; return i }").has("loop(i):");
}

#[test]
fn a_handler_sees_each_variable_as_it_was_at_the_throw() {
    let source = "function f() { let s = 0; try { s = 1; g(); s = 2; g() } catch { return s } }";
    after(Flatten, source).has("on throw catch(1)").has("on throw catch(2)").lacks("catch(0)");
}

#[test]
fn a_condition_makes_branches_and_no_value() {
    after(Flatten, "function f(a, b) { if (a && !b) return 1; return 2 }")
        .has_exactly(2, "branch")
        .lacks(" = ");
}

#[test]
fn tail_calls_follow_the_rule_of_the_language() {
    after(Flatten, "function f(c) { 'use strict'; return c ? g() : h() }")
        .has_exactly(2, "tail-call");
    after(Flatten, "function f(n) { return f(n) }").has("tail-call");
    after(Flatten, "function f() { return g() }").lacks("tail-call");
    after(Flatten, "function f() { 'use strict'; try { return g() } catch {} }").lacks("tail-call");
}

#[test]
fn a_block_with_very_many_variables_keeps_them_in_a_record() {
    let function = |count| {
        let steps: String = (0..count).map(|index| format!("var v{index} = g();")).collect();
        format!("function f() {{ try {{ {steps} }} catch {{ return v0 }} }}")
    };
    after(Flatten, &function(400)).has("catch(v0").lacks("store");
    after(Flatten, &function(600)).has("on throw catch:").has("store").lacks("catch(");
}

#[test]
fn short_lived_variables_stay_values_however_many_there_are() {
    let steps: String =
        (0..600).map(|index| format!("let v{index} = g(); if (v{index}) s = v{index};")).collect();
    after(Flatten, &format!("function f(g) {{ let s; {steps} return s }}")).lacks("store");
}

#[test]
fn an_unused_instruction_stays_until_dce() {
    let source = "function f(a) { const unused = typeof a; [a]; return a }";
    for pass in [Flatten, Infer, Reinfer] {
        after(pass, source).has("type_of a").has("array [a]");
    }
    after(Dce, source).lacks("type_of").lacks("array");
}

#[test]
fn a_variable_that_nothing_reads_is_no_parameter() {
    after(Flatten, "function f(c) { let x = 0; while (c()) x = g(); return 1 }").has("loop:");
}
