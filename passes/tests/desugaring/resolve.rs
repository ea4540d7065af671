use nanojs_ir::operation::{CallKind, Operation};
use nanojs_ir::tree::{Core, Program, Resolved};
use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::Resolve, source, present, absent);
}

#[test]
fn a_variable_is_bound_where_it_is_declared() {
    check(
        "function f() { g(); const a = 1; var b = a; }",
        &["g()", "let a = 1", "let b = a"],
        &["hole"],
    );
}

#[test]
fn only_an_early_use_is_checked() {
    let source = "function f() { const early = () => x; let x = 1; return x; }";
    check(source, &["let x = hole", "initialized(x)", "x = 1", "return x"], &[]);
}

#[test]
fn a_function_that_calls_itself_needs_no_check() {
    check(
        "function f() { const g = () => g(); }",
        &["let g = hole", "g = arrow"],
        &["initialized"],
    );
}

#[test]
fn a_function_is_made_just_before_its_first_use() {
    let source = "function f() { const n = 1; g(); h(); function g() { return n; } }";
    check(source, &["let n = 1", "let g = function", "g() global.h()"], &["hole", "initialized"]);
}

#[test]
fn a_hoisted_function_that_may_run_early_checks_its_variables() {
    check(
        "function f() { g(); let n; function g() { n; } }",
        &["let n = hole", "initialized(n)"],
        &[],
    );
}

#[test]
fn a_case_cannot_rely_on_an_earlier_one() {
    let source = "function f(k) { switch (k) { case 0: let x = 1; a(x); case 1: b(x); } }";
    check(source, &["a(x)", "b(initialized(x))"], &[]);
}

#[test]
fn a_var_in_a_lambda_belongs_to_the_function_around_it() {
    check(
        "function f() { g(lambda() { var x = 1; }); return x; }",
        &["let x = undefined", "lambda"],
        &["global.x"],
    );
}

#[test]
fn with_costs_only_the_names_that_it_could_hide() {
    let source = "function f(o, a) { a; with (o) { let b = 1; b; a; } }";
    check(source, &["with_has(scope, \"a\")"], &["\"b\""]);
}

#[test]
fn only_a_function_with_eval_pays_for_it() {
    let source = "function f(a) { return a; } function g(b) { eval('b'); }";
    assert_eq!(super::dump(Pass::Resolve, source), "function f(a) { return a }");
}

#[test]
fn the_evals_of_one_scope_share_its_getters() {
    let text =
        super::dump(Pass::Resolve, "function f() { let x = 1; eval(a); { eval(b); } eval(c); }");
    assert_eq!(text.matches("return x }").count(), 1, "{text}");
}

#[test]
fn arguments_aliases_only_if_the_program_could_tell() {
    check("function f(a) { return arguments[0] + arguments.length; }", &["with arguments"], &[]);
    check("function f(a) { a = 1; return arguments[0]; }", &["with aliasing arguments"], &[]);
    check("function f(a) { g(arguments); }", &["with aliasing arguments"], &[]);
    check("function f(a) { 'use strict'; g(arguments); }", &["with arguments"], &[]);
}

#[test]
fn calls_are_proper_in_strict_code_in_lambdas_and_of_a_function_by_itself() {
    let kind = |source| {
        let program: Program<Resolved> = super::compile(Pass::Resolve, source).into_ir();
        program.tree().all().find_map(|form| match form {
            Core::Apply(Operation::Call(call), _) => Some(call.kind),
            _ => None,
        })
    };
    assert_eq!(kind("function f() { return g(); }"), Some(CallKind::Plain));
    assert_eq!(kind("function f() { return f(); }"), Some(CallKind::Proper));
    assert_eq!(kind("function f() { 'use strict'; return g(); }"), Some(CallKind::Proper));
    assert_eq!(kind("lambda f() { g() }"), Some(CallKind::Proper));
    assert_eq!(kind("function* f() { 'use strict'; return g(); }"), Some(CallKind::Plain));
}
