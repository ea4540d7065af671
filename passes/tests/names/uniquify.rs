use nanojs_passes::Pass;

use super::check;

#[test]
fn a_use_finds_the_innermost_declaration_even_before_it() {
    check(
        Pass::Uniquify,
        "function f(x) { { g(x); let x; } return x; }",
        &["global.g(x#2)", "return x }"],
        &[],
    );
}

#[test]
fn a_write_to_a_constant_fails_after_its_value() {
    check(
        Pass::Uniquify,
        "function f() { const a = 1; a = g(); }",
        &["global.g()", "constant variable"],
        &["a = global"],
    );
}

#[test]
fn strict_code_asks_first_unless_the_script_declares_the_global() {
    check(
        Pass::Uniquify,
        "var own; function f() { 'use strict'; own = 1; other = 2; }",
        &["has_global(\"other\")"],
        &["\"own\""],
    );
}

#[test]
fn a_functions_own_name_is_kept_only_if_it_is_read() {
    check(Pass::Uniquify, "(function f() { return f; })", &["itself as f"], &[]);
    check(Pass::Uniquify, "(function f() { return g; })", &[], &["itself"]);
}
