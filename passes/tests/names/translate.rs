use nanojs_ir::operation::{CallKind, Operation};
use nanojs_ir::tree::{Core, Program, Translated};
use nanojs_passes::Pass;

use super::{check, script};

#[test]
fn names_are_still_text() {
    check(Pass::Translate, "function f(a) { return a != b; }", &["return !(a == b)"], &["global"]);
}

#[test]
fn only_a_function_that_mentions_arguments_has_it() {
    check(Pass::Translate, "function f() { return () => arguments; }", &["with arguments"], &[]);
    check(
        Pass::Translate,
        "function f() { return function () { arguments; }; }",
        &["function f() {"],
        &[],
    );
}

#[test]
fn of_two_functions_with_one_name_only_the_last_is_made() {
    check(
        Pass::Translate,
        "function f() { function g() { first; } function g() { second; } }",
        &["second"],
        &["first"],
    );
}

#[test]
fn calls_are_proper_in_strict_code_in_lambdas_and_of_a_function_by_itself() {
    let kind = |source| {
        let program: Program<Translated> = script(Pass::Translate, source).into_ir();
        program.tree().all::<Core>().find_map(|form| match form {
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
