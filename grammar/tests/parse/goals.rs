//! What each goal allows, and what the tree records for later passes.

use nanojs_grammar::{EvalContext, Goal, dynamic_function_source, parse};
use nanojs_ir::ast::{DirectEval, Function, Program, StatementKind};
use nanojs_ir::stand_ins::{source_from_utf16, source_to_utf16};

/// The source is wrong as a script, but right for this goal.
#[track_caller]
fn check(source: &str, goal: Goal) -> Program {
    assert!(parse(source, Goal::Script).is_err());
    parse(source, goal).unwrap()
}

fn first_function(source: &str) -> Function {
    match parse(source, Goal::Script).unwrap().body.remove(0).kind {
        StatementKind::Function(function) => *function,
        other => panic!("expected a function, found {other:?}"),
    }
}

#[test]
fn a_commonjs_file_is_a_function_body() {
    check("return new.target", Goal::CommonJs);
}

#[test]
fn a_module_is_strict_and_may_await() {
    let program = check("for await (a of import.meta) ;", Goal::Module);
    assert!(program.is_strict && program.has_top_level_await);
    assert!(!check("export default async () => await a", Goal::Module).has_top_level_await);
}

#[test]
fn eval_code_may_do_what_its_caller_may() {
    let private_names = vec!["#a".into()];
    let method = EvalContext { allows_super_member: true, private_names, ..EvalContext::default() };
    check("super.f(this.#a)", Goal::Eval(method.clone()));
    assert!(parse("super()", Goal::Eval(method)).is_err());
}

#[test]
fn eval_code_keeps_lone_surrogates() {
    let units = [0x27, 0xD800, 0x61, 0xDBFF, 0xDFFF, 0x27];
    let source = source_from_utf16(&units);
    assert_eq!(source_to_utf16(&source), units);
    let program = parse(&source, Goal::Eval(EvalContext::default())).unwrap();
    assert_eq!(program.to_string(), "\"\\u{d800}a\\u{10ffff}\";\n");
}

#[test]
fn each_part_of_a_dynamic_function_stands_alone() {
    let source = dynamic_function_source("function*", "a // b", "yield a").unwrap();
    assert_eq!(source, "(function* anonymous(a // b\n) {\nyield a\n})");
    assert!(dynamic_function_source("function", "/*", "*/) {").is_err());
    assert!(dynamic_function_source("function", "a) { if (a", "}").is_err());
    assert!(dynamic_function_source("function", "", "}); (function () {").is_err());
}

#[test]
fn a_function_knows_its_strictness_and_its_text() {
    let function = first_function(" async function f() { 'use strict' } ;");
    assert!(function.is_strict);
    assert_eq!(function.span.range(), 1..36);
}

#[test]
fn a_function_knows_where_it_calls_eval() {
    let none = DirectEval::default();
    let calls = |source| first_function(source).direct_eval;
    assert_eq!(calls("function f() { (eval)(a) }"), DirectEval { in_body: true, ..none });
    assert_eq!(calls("function f(a = eval(b)) {}"), DirectEval { in_parameters: true, ..none });
    assert_eq!(
        calls("function f() { () => () => eval(a) }"),
        DirectEval { in_nested: true, ..none }
    );
    assert_eq!(calls("function f() { eval?.(a); (0, eval)(a) }"), none);
}
