use nanojs_passes::Pass;

use super::{check_text, eval_code};

#[test]
fn only_a_new_var_is_added_to_the_object() {
    check_text(
        &eval_code(Pass::DeclareEvalVars, "variables, var a", "var a, b; function a() {}"),
        &["\"b\" in scope[0]", "scope[2](function a"],
        &["\"a\" in"],
    );
}

#[test]
fn a_var_cannot_pass_a_let() {
    check_text(
        &eval_code(Pass::DeclareEvalVars, "variables, let a", "var a"),
        &["already been declared"],
        &[],
    );
    check_text(
        &eval_code(Pass::DeclareEvalVars, "let a, variables", "var a"),
        &["\"a\" in"],
        &["already been declared"],
    );
}

#[test]
fn outside_every_function_they_are_globals() {
    check_text(&eval_code(Pass::DeclareEvalVars, "let b", "var a"), &["with global vars"], &[]);
}
