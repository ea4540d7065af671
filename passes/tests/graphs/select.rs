//! `select` takes as much into one instruction as its target allows, and no more.

use nanojs_ir::assembly::Target::{Aarch64, X86_64};
use nanojs_passes::Pass::Select;

use super::machine;

#[test]
fn a_comparison_is_fused_with_its_branch() {
    let source = "function f(a: int, b: int, g) { if (a < b) g(); return 0 }";
    machine(X86_64, Select, source).has("cmp.i32 a, b\n    jl then").lacks("set");
    machine(Aarch64, Select, source).has("cmp.i32 a, b\n    b.lt then").lacks("cset");
}

#[test]
fn a_comparison_whose_answer_is_kept_sets_a_register() {
    machine(X86_64, Select, "function f(a: int, b: int) { return a < b }").has("= setl.i8");
}

#[test]
fn an_overflow_is_read_from_the_flags() {
    let source = "function f(a: int, b: int) { return a + b }";
    machine(X86_64, Select, source).has("add.i32 a, b\n    jo deopt");
    machine(Aarch64, Select, source).has("adds.i32 a, b\n    b.vs deopt");
}

#[test]
fn an_immediate_that_does_not_fit_gets_a_register() {
    let (small, large) =
        ("function f(a: int) { return a + 4095 }", "function f(a: int) { return a + 4097 }");
    machine(Aarch64, Select, small).has("adds.i32 a, 4095");
    machine(Aarch64, Select, large).has("= mov.i32 4097");
    machine(X86_64, Select, large).has("add.i32 a, 4097");
}

#[test]
fn only_x86_64_compares_with_memory() {
    let source = "function f(g) { return g() + 1 }";
    machine(X86_64, Select, source).has("cmp.i8 [g + 4], ");
    machine(Aarch64, Select, source).has("= ldrb.i8 [g + 4]").lacks("cmp.i8");
}

#[test]
fn less_than_on_floats_is_turned_round_for_the_sake_of_nan() {
    let source = "function f(a: float, b: float) { return a < b }";
    machine(X86_64, Select, source).has("ucomisd.f64 b, a").has("seta.i8");
}

#[test]
fn arguments_beyond_the_registers_wait_in_the_vm() {
    let source = "function f(a: int, b: int, c: int, d: int, e: int, g: int, h: int) { return a ^ b ^ c ^ d ^ e ^ g ^ h }";
    let text = machine(X86_64, Select, source);
    text.above("fn f on").has("h = mov.i32 [");
    text.below("fn f on").has("pass_extra");
}
