//! `liveness` follows a value round a loop, and leaves holes. Its verifier, which every test runs, holds the ranges to
//! a second method.

use nanojs_ir::assembly::Target::X86_64;
use nanojs_passes::Pass::Liveness;

use super::{Text, machine};

/// How many values are live after the first line that has this in it, or are used there.
fn live_at(text: &Text, code: &str) -> usize {
    text.below(code)
        .0
        .lines()
        .next()
        .unwrap()
        .split_whitespace()
        .filter(|&it| it == "|" || it == "*")
        .count()
}

#[test]
fn what_a_loop_tests_is_live_all_the_way_round() {
    let text = machine(
        X86_64,
        Liveness,
        "function f(n: int) { let x = 99; while (n < x) x = x >> 1; return x }",
    );
    // Besides `x`, which is shifted here, there is `n`.
    assert_eq!(live_at(&text, "sar.i32 x, 1"), 2);
}

#[test]
fn a_value_that_only_one_arm_needs_is_dead_in_the_other() {
    let text = machine(
        X86_64,
        Liveness,
        "function f(a: int, b: int) { if (a < 0) return a ^ 5; return b ^ 6 }",
    );
    assert_eq!([live_at(&text, "cmp.i32 a, 0"), live_at(&text, "xor.i32 a, 5")], [2, 1]);
}

#[test]
fn the_picture_of_a_crowded_function_is_cut_short() {
    let names = Vec::from_iter((0..40).map(|index| format!("v{index}")));
    let declarations = String::from_iter(names.iter().map(|it| format!("const {it} = g();")));
    let source = format!("function f(g) {{ {declarations} return [{}] }}", names.join(", "));
    machine(X86_64, Liveness, &source).has(" more\n");
}
