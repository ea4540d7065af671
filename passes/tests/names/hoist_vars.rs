use nanojs_passes::Pass;

use super::check;

#[test]
fn a_var_in_a_block_leaves_an_assignment() {
    check(
        Pass::HoistVars,
        "function f() { { var a = 1, b; } var a; }",
        &["{ var a, b { a = 1 }"],
        &["a#2"],
    );
}

#[test]
fn a_var_is_a_plain_parameter_but_a_copy_of_any_other() {
    check(Pass::HoistVars, "function f(a) { var a = 1; }", &["a = 1"], &["var", "a#2"]);
    check(Pass::HoistVars, "function f(a = 0) { var a; }", &["var a#2", "let a#2 = a"], &[]);
}

#[test]
fn a_function_of_the_same_name_leaves_no_room_for_the_copy() {
    check(
        Pass::HoistVars,
        "function f(a = 0) { var a; function a() {} }",
        &["hoisted a#2"],
        &["a#2 = a"],
    );
}

#[test]
fn a_var_in_a_lambda_belongs_to_the_function_around_it() {
    check(
        Pass::HoistVars,
        "function f() { g(lambda() { var x = 1; }); }",
        &["var x", "lambda", "x = 1"],
        &[],
    );
}
