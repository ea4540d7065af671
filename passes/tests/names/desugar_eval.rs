use nanojs_passes::Pass;

use super::{check_text, dump, eval_code};

#[test]
fn only_a_function_with_eval_pays_for_it() {
    let source = "function f(a) { return a; } function g(b) { eval('b'); }";
    assert_eq!(dump(Pass::DesugarEval, source), "function f(a) { return a }");
}

#[test]
fn the_calls_in_one_block_share_its_getters() {
    let text =
        dump(Pass::DesugarEval, "function f() { let x = 1; eval(a); { eval(b); } eval(c); }");
    assert_eq!(text.matches("return x }").count(), 1, "{text}");
}

#[test]
fn eval_code_passes_on_its_callers_getters_unwrapped() {
    check_text(
        &eval_code(Pass::DesugarEval, "strict, special this, let a", "eval(s)"),
        &["[\"let a\", scope[2], scope[3]]"],
        &["arrow"],
    );
}
