//! Each direct call gives way to its callee's body; and then what that left is dropped, and types are inferred again.

use nanojs_ir::graph::{Basic, CallPart, Compiler, Function, Inlined, Start};
use nanojs_passes::Pass::{EarlyDce, Inline, Reinfer, Tco};
use nanojs_passes::Pipeline;

use crate::{after, unrun};

#[test]
fn the_body_takes_the_place_of_the_direct_call_alone() {
    let dump = after(Inline, "function g(x) { return x * x } function f(n) { return g(n) + 1 }");
    dump.lacks(" as fn ").below("is g, fn g").has("mul n, n");
    dump.below("unexpected").has("call g(n)");
}

#[test]
fn every_return_goes_to_one_join() {
    let source = "function g(x) { if (x) return 1; return 2 } function f(n) { return g(n) + 1 }";
    after(Inline, source).has("join(1)").has("join(2)").lacks("join.2");
}

#[test]
fn each_round_inlines_what_the_last_brought_in_up_to_a_depth() {
    let link = |at: usize| format!("function g{at}(p) {{ p.x{at}; g{}(p) }}", at + 1);
    let chain: String = (1..=10).map(link).collect();
    after(Inline, &format!("{chain} function f(p) {{ g1(p) }}")).has("p.x8").lacks("p.x9");
}

#[test]
fn the_callers_handler_covers_the_inlined_body() {
    let source = "function g(p) { return p.x } function f(p) { try { g(p) } catch { return 0 } }";
    let dump = after(Inline, source).above("get p.x");
    let heading = dump.0.lines().rfind(|line| line.ends_with(':')).unwrap();
    assert!(heading.contains("on throw catch"), "{heading}");
}

#[test]
fn a_tail_call_in_the_body_stays_one_only_at_a_tail_call() {
    let callee = "'use strict'; function g(h) { return h() }";
    after(Inline, &format!("{callee} function f(h) {{ return g(h) }}")).has("tail-call h(");
    after(Inline, &format!("{callee} function f(h) {{ return g(h) + 1 }}"))
        .has("call h(")
        .lacks("tail-call");
}

#[test]
fn early_dce_drops_the_closure_of_an_inlined_call() {
    let source = "function f(n) { return ((x) => x * x)(n) + 1 }";
    after(Inline, source).has("closure");
    after(EarlyDce, source).lacks("closure").has("mul n, n");
}

#[test]
fn early_dce_keeps_what_may_have_an_effect() {
    after(EarlyDce, "function f(p) { (() => 0)(); p + 1; p === 2 }").has("add p, 1").lacks("eq");
}

#[test]
fn reinfer_gives_a_copy_the_types_of_its_one_caller() {
    let source = "function g(x) { return x * 2 } function f(n) { return g(n | 0) + 1 } g(0.5)";
    after(Inline, source).has("float = mul");
    after(Reinfer, source).has("int = mul").has("int = add");
}

#[test]
fn a_function_with_nothing_to_inline_is_left_alone() {
    let source = "function f(n, p) { p === 2; return n ? f(n - 1, p) : p.g() }";
    assert_eq!(after(Reinfer, source).0, after(Tco, source).0);
}

#[test]
fn a_resumed_graph_keeps_its_speculations_when_it_is_compiled_again() {
    let body = "this.x++;".repeat(200);
    let world = &unrun(&format!("function G() {{ {body} }} function f() {{ return new G() }}"));
    let passes = Pipeline { verifies: true, ..Pipeline::default() };
    let compile = |plain| passes.optimize(plain, Start::Loop, world).ok().unwrap().inlined;
    let ops = |it: &Function<Inlined>| Vec::from_iter(it.instructions().map(|it| it.op.clone()));

    let first = compile(world.function("f").unwrap());
    assert!(ops(&first).contains(&Basic::CallPart(CallPart::ConstructorBody)));
    assert_eq!(ops(&compile(first.clone().into_resumable())), ops(&first));
}
