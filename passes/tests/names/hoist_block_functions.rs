use nanojs_passes::Pass;

use super::check;

#[test]
fn a_function_in_a_sloppy_block_gets_a_var() {
    check(
        Pass::HoistBlockFunctions,
        "function f() { { function g() {} } }",
        &["var g = g"],
        &["maybe"],
    );
    check(
        Pass::HoistBlockFunctions,
        "function f() { try {} catch (g) { { function g() {} } } }",
        &["var g = g"],
        &[],
    );
}

#[test]
fn it_gets_none_where_a_var_would_clash() {
    check(
        Pass::HoistBlockFunctions,
        "function f() { { { function g() {} } let g; } }",
        &[],
        &["var"],
    );
    check(Pass::HoistBlockFunctions, "function f(g) { { function g() {} } }", &[], &["var"]);
    check(
        Pass::HoistBlockFunctions,
        "function f() { 'use strict'; { function g() {} } }",
        &[],
        &["var"],
    );
}

#[test]
fn a_let_of_an_outer_function_is_no_clash() {
    check(
        Pass::HoistBlockFunctions,
        "let g; function f() { { function g() {} } }",
        &["var g = g"],
        &[],
    );
}
