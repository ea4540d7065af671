use nanojs_passes::Pass;

use super::check;

#[test]
fn it_aliases_only_if_the_program_could_tell() {
    check(
        Pass::AliasArguments,
        "function f(a) { return arguments[0] + arguments.length; }",
        &["with arguments"],
        &[],
    );
    check(
        Pass::AliasArguments,
        "function f(a) { a = 1; return arguments[0]; }",
        &["with aliasing arguments"],
        &["may_meet_getter"],
    );
    check(
        Pass::AliasArguments,
        "function f(a) { g(arguments); }",
        &["with aliasing arguments"],
        &[],
    );
    check(
        Pass::AliasArguments,
        "function f(a) { arguments[0](); }",
        &["with aliasing arguments"],
        &[],
    );
    check(
        Pass::AliasArguments,
        "function f(a) { 'use strict'; g(arguments); }",
        &["with arguments"],
        &[],
    );
}

#[test]
fn a_peek_with_a_computed_key_can_alias_late() {
    check(
        Pass::AliasArguments,
        "function f(a, unread) { return a + arguments[k]; }",
        &["let alias = arrow", "return a }", "may_meet_getter"],
        &["return unread"],
    );
    check(Pass::AliasArguments, "function f(a) { return arguments.length; }", &[], &["alias"]);
}
