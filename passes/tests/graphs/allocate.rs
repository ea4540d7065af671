//! `allocate` spills only when it must, and takes its hints. The symbolic checker judges every test's allocation.

use nanojs_ir::assembly::Target::{self, X86_64};
use nanojs_passes::Pass::Allocate;
use nanojs_passes::Pipeline;

use super::{machine, machine_with};

const CROWDED: &str = "function f(a: int) {
    const b = a >> 1, c = a >> 2, d = a >> 3, e = a >> 4, g = a >> 5;
    return (e ^ g ^ d ^ c ^ b) & a;
}";

#[test]
fn with_registers_to_spare_nothing_is_spilled() {
    Target::ALL.into_iter().for_each(|target| _ = machine(target, Allocate, CROWDED).lacks("slot"));
}

#[test]
fn the_value_that_is_needed_latest_is_spilled_first() {
    let text = machine_with(
        Pipeline { target: X86_64, registers: 3, ..Pipeline::default() },
        Allocate,
        CROWDED,
    );
    text.has("b@slot").lacks("e@slot").lacks("g@slot");
}

#[test]
fn a_value_that_outlives_a_call_gets_a_register_that_calls_keep() {
    let text =
        machine(X86_64, Allocate, "function f(a: int, g) { const b = a >> 1; g(); return b ^ 1 }");
    text.has("b@rbx = sar").has("xor.i32 b@rbx, 1");
}

#[test]
fn a_result_is_computed_where_it_is_to_be_returned() {
    let text = machine(X86_64, Allocate, "function f(a: int, b: int) { return a ^ b }");
    text.above("fn f on").has("@rax = xor").lacks("<-");
}

#[test]
fn a_loop_variable_stays_in_one_register() {
    let text = machine(
        X86_64,
        Allocate,
        "function f(n: int) { let x = 99; while (n < x) x = x >> 1; return x }",
    );
    text.below("sar.i32").above("after:").lacks("<-");
}

#[test]
fn a_count_and_a_dividend_go_where_x86_64_wants_them() {
    machine(X86_64, Allocate, "function f(a: int, b: int) { return a << b }").has(", b@rcx");
    machine(X86_64, Allocate, "function f(a: int, b: int) { return a % b }").has("idiv.i32 a@rax");
}

#[test]
fn values_that_are_never_live_together_share_a_slot() {
    let round = "{ const b = a >> 1, c = a >> 2, d = a >> 3, e = a >> 4; a = e ^ d ^ c ^ b ^ a }";
    let source = format!("function f(a: int) {{ {} return a }}", round.repeat(20));
    let passes = Pipeline { target: X86_64, registers: 3, ..Pipeline::default() };
    machine_with(passes, Allocate, &source).has("slot0").lacks("slot4");
}
