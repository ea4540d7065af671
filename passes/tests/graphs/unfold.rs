//! The array methods that take a callback become loops, behind a test; other calls stay as they are.

use nanojs_passes::Pass::{Generators, Inline, Unfold};

use crate::after;

fn calling(call: &str) -> String {
    format!("function f(xs, g) {{ return 1 + {call} }}")
}

#[test]
fn each_method_becomes_a_loop_and_keeps_its_call() {
    for method in ["forEach", "map", "filter", "reduce", "some", "every", "find", "findIndex"] {
        let unfolded = after(Unfold, &calling(&format!("xs.{method}(g)")));
        unfolded.has_exactly(1, "is_array_method").has_exactly(2, "call ");
        unfolded.below("each(").has("call g(").has("jump each(");
    }
}

#[test]
fn the_callback_can_then_be_inlined() {
    after(Inline, &calling("xs.map((x) => x * 3)")).below("each(").has("mul ");
}

#[test]
fn other_calls_are_left_alone() {
    for call in ["xs.sort(g)", "xs.map(g, this)", "xs.map()", "new xs.map(g)", "g(xs.map)"] {
        assert_eq!(after(Unfold, &calling(call)).0, after(Generators, &calling(call)).0);
    }
}

#[test]
fn a_tail_call_stays_one_where_the_method_is_the_programs_own() {
    after(Unfold, "function f(xs, g) { 'use strict'; return xs.map(g) }")
        .has("each(")
        .has_exactly(1, "tail-call");
}

#[test]
fn only_find_and_its_twin_see_holes() {
    after(Unfold, &calling("xs.some(g)")).has("hole");
    after(Unfold, &calling("xs.find(g)")).lacks("hole");
}
