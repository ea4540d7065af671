//! A function takes and gives what its calling convention says.

use nanojs_passes::Pass::Lower;

use crate::after;

const FIB: &str = "function f(n) { return n < 2 ? n : f(n - 1) + f(n - 2) }";

#[test]
fn a_native_version_comes_with_a_boxed_one_that_calls_it() {
    let dump = after(Lower, FIB);
    dump.has("fn f_n(n: i32) -> (i32, status)");
    dump.below("fn f(callee").has("call native(").has("reject").lacks("add_overflowing");
}

#[test]
fn the_runtime_is_called_only_from_cold_blocks() {
    let dump = after(Lower, FIB);
    let mut is_cold = false;
    for line in dump.has("call runtime.").0.lines() {
        if !line.starts_with("    ") {
            is_cold = line.ends_with("(cold)");
        }
        assert!(is_cold || !line.contains("call runtime."), "`{line}` is hot in\n{}", dump.0);
    }
}

#[test]
fn a_worker_unboxes_what_the_interpreter_gives_it() {
    let worker = after(Lower, "function f(a: int, b: int) { return a + b }").above("fn f(");
    worker
        .lacks("tail-")
        .below("= deoptimize [a, b]")
        .above("other: (cold)")
        .has("narrow")
        .has("pair");
}

#[test]
fn a_function_that_gives_an_item_deoptimizes_in_its_own_place() {
    after(Lower, "function f(a: int, b: int) { return [a + b] }")
        .has("tail-deoptimize [")
        .lacks("pair");
}

#[test]
fn further_arguments_are_read_before_an_array_is_made() {
    let dump = after(Lower, "function f(a, b, c, d, ...rest) { return [d, rest] }");
    dump.above("call runtime.rest(").has("select");
}

#[test]
fn only_a_function_that_calls_checks_the_stack() {
    after(Lower, FIB).has("stack_pointer");
    after(Lower, "function f(x: float) { return x * 2 }").lacks("stack_pointer");
}
