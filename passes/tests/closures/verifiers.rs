//! Each test breaks one rule in a good table.

use nanojs_ir::operation::Suspension;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{Label, LabelId, VariableId};
use nanojs_ir::storage::Storage;
use nanojs_ir::tree::ClosedTable;
use nanojs_ir::tree::{Closed, Core, Node, Stored};
use nanojs_ir::{Dump, Span};
use nanojs_passes::support::code::Code;
use nanojs_passes::support::output::Output;

use super::*;

/// What a new body for `g` can mention.
struct Names {
    own: VariableId,
    outer: VariableId,
    label: LabelId,
}

#[track_caller]
fn check(message: &str, body: impl FnOnce(Code<Closed>, Names) -> Node) {
    let source = "function f(outer) { return function g(own) {} }";
    let mut table: ClosedTable = compile(Pass::LayoutEnv, Closures::Flat, source).into_ir();
    let [outer, own] = [1, 2].map(|index| table.functions[index].inputs[0].1);
    let label = table.script.labels.alloc(Label { name: "out".into() });
    let g = &mut table.functions[2];
    let out = Output::new(table.script.clone());
    g.body = body(out.at(Span::default()), Names { own, outer, label });
    g.tree = out.take_tree();
    let fault = table.verify().expect_err("the verifier refuses it");
    assert_eq!(fault.function, "g");
    assert!(fault.message.contains(message), "{fault}");
}

#[test]
fn a_closed_function_cannot_use_an_outer_variable() {
    check("`outer` is used outside its scope", |code, names| code.read(names.outer));
}

#[test]
fn a_variable_is_bound_once() {
    check("`own` is bound in two places", |code, names| {
        code.block([code.bind(names.own, code.undefined())])
    });
}

#[test]
fn a_let_stands_in_a_block() {
    check("directly in a block", |code, names| code.bind(names.own, code.undefined()));
}

#[test]
fn a_node_has_one_parent() {
    check("two parents", |code, names| {
        let shared = code.read(names.own);
        code.apply(Primitive::Add, [shared, shared])
    });
}

#[test]
fn operands_are_counted() {
    check("`add` is given 0 operands; it takes 2", |code, _| code.apply(Primitive::Add, []));
}

#[test]
fn an_exit_is_inside_its_label() {
    check("`out` is not around this exit", |code, names| code.leave(names.label));
}

#[test]
fn only_a_resumable_function_suspends() {
    check("cannot suspend", |code, _| code.add(Core::Suspend(Suspension::Yield, code.undefined())));
}

#[test]
fn a_capture_is_one_that_the_closure_holds() {
    check("capture 0 is not `x`", |code, names| {
        let closure = code.read(names.own);
        let capture = Storage::Capture { index: 0, name: "x".into() };
        code.add(Stored(capture, [closure].into_iter().collect()))
    });
}

#[test]
fn the_excerpt_picks_out_the_node() {
    let source = "function f(outer) { return function g(own) {} }";
    let mut table: ClosedTable = compile(Pass::LayoutEnv, Closures::Flat, source).into_ir();
    let [outer, own] = [1, 2].map(|index| table.functions[index].inputs[0].1);
    let out = Output::<Closed>::new(table.script.clone());
    let code = out.at(Span::default());
    table.functions[2].body = code.block([code.read(own), code.read(outer), code.read(own)]);
    table.functions[2].tree = out.take_tree();
    let excerpt = table.verify().unwrap_err().excerpt.expect("the tree can be printed");
    assert_eq!(&excerpt.text[excerpt.labels[0].0.range()], "outer");
}
