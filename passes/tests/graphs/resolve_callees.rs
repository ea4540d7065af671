//! A call of a small function becomes a direct one, in a way that is right whatever the callee turns out to be.

use nanojs_ir::graph::{DirectOp, Function, Looped, Terminator};
use nanojs_ir::{Dump, Remarks};
use nanojs_passes::Pass::{Inline, ResolveCallees, Tco};
use nanojs_passes::Passes;

use crate::{after, remarks, unrun};

const SQUARE: &str = "function g(x) { return x * x } function f(n) { return g(n) + 1 }";

#[test]
fn a_likely_callee_is_tested_and_the_plain_call_stays() {
    let dump = after(ResolveCallees, SQUARE);
    dump.lacks("mul").below("is g, fn g").has("call g(n) as fn g");
    dump.below("unexpected").has("call g(n)").lacks(" as fn ");
}

#[test]
fn a_closure_made_on_the_spot_needs_no_test() {
    after(ResolveCallees, "function f(n) { return ((x) => x * x)(n) + 1 }")
        .has_exactly(1, "call ")
        .has(" as fn ")
        .lacks("branch");
}

#[test]
fn new_makes_its_object_and_looks_at_the_result() {
    after(ResolveCallees, "function G(x) { this.x = x } function f(n) { return new G(n) }")
        .below("create_this G")
        .below("as fn G")
        .below("is_object")
        .has("new G(n)");
}

#[test]
fn a_large_constructor_is_taken_apart_and_still_called() {
    let body = "this.x++;".repeat(200);
    after(ResolveCallees, &format!("function G() {{ {body} }} function f() {{ return new G() }}"))
        .has("create_this G")
        .lacks(" as fn ");
}

#[test]
fn recursive_and_large_callees_are_left_alone() {
    let large = format!("function g(p) {{ {} }} function f(p) {{ g(p) }}", "p.x++;".repeat(200));
    let recursive = "function f(n) { return n ? 1 + f(n - 1) : 0 }";
    for (source, reason) in [(recursive, "it is recursive"), (&large, "it is too large")] {
        remarks(Inline, source).has(reason);
        assert_eq!(after(ResolveCallees, source).0, after(Tco, source).0);
    }
}

#[test]
fn a_caller_does_not_grow_without_bound() {
    let body = "p.x = p.y;".repeat(7);
    let source = format!("function g(p) {{ {body} }} function f(p) {{ {} }}", "g(p);".repeat(200));
    remarks(Inline, &source).has("`g` is inlined").has("its caller has grown too large");
}

#[test]
fn the_verifier_wants_a_direct_call_at_the_end_of_its_block() {
    let (world, passes, remarks) = (&unrun(SQUARE), Passes::default(), &mut Remarks::default());
    let typed = (passes.infer)(world.function("f").unwrap(), world, remarks);
    let looped: Function<Looped> = typed.with_native_version(None).into();
    let mut direct = (passes.resolve_callees)(looped, world, remarks);
    assert_eq!(direct.verify(), Ok(()));

    let is_direct = |op: &DirectOp| matches!(op, DirectOp::DirectCall(_));
    let mut blocks = direct.blocks.values_mut();
    let block = blocks.find(|it| it.instructions.iter().any(|it| is_direct(&it.op))).unwrap();
    block.terminator = Terminator::Return(block.instructions[0].result);
    drop(blocks);
    assert!(direct.verify().unwrap_err().message.contains("does not end its block"));
}
